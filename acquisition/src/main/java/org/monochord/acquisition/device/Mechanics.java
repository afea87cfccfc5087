package org.monochord.acquisition.device;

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

  /** Makes the rig ready to move. */
  default void prepare(Runnable meanwhile) {}

  void moveSlide(double position, Runnable meanwhile);

  /** Does nothing if the plucker is fixed. */
  void movePlucker(double position, Runnable meanwhile);

  void pluck();

  /** Leaves the rig safe, wherever the link still allows. */
  @Override
  default void close() {}
}
