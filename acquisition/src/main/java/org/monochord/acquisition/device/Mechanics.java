package org.monochord.acquisition.device;

import java.util.List;
import java.util.function.Predicate;
import org.apiguardian.api.API;

/**
 * What moves on a string rig. Positions are fractions of the string's length. A move returns when
 * the carriage is at rest, and runs {@code meanwhile} again and again until then.
 */
@API(status = API.Status.INTERNAL)
public interface Mechanics extends AutoCloseable {
  /** Says what is connected. */
  String description();

  boolean hasSlide();

  boolean hasPlucker();

  /** Returns what keeps the controller from working, as far as that shows without a move. */
  @API(status = API.Status.INTERNAL)
  default List<String> faults() {
    return List.of();
  }

  /** Tells whether the controller has asked to be homed, which is no fault. */
  default boolean asksForHoming() {
    return false;
  }

  /** Returns where the rig will not do just as its file says. */
  @API(status = API.Status.INTERNAL)
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Has the operator confirm where an unhomed rig stands, unless that is known. It comes before
   * {@link #prepare}.
   */
  @API(status = API.Status.INTERNAL)
  default void confirmPlace(Predicate<String> operator) {}

  /** Makes the rig ready to move. */
  default void prepare(Runnable meanwhile) {}

  void moveSlide(double position, Runnable meanwhile);

  /** Does nothing if the plucker is fixed. */
  void movePlucker(double position, Runnable meanwhile);

  /**
   * Stops a string that is open at a pitch at a fret, and tells whether the rig could do that
   * itself.
   */
  default boolean stop(double openHz, int fret, int velocity) {
    return false;
  }

  void pluck();

  /** Leaves the rig safe, wherever the link still allows. */
  @Override
  default void close() {}
}
