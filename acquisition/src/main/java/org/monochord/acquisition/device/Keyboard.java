package org.monochord.acquisition.device;

import java.util.List;
import org.apiguardian.api.API;

/** The keys of a piano. */
@API(status = API.Status.INTERNAL)
public interface Keyboard extends AutoCloseable {
  /** Says what is connected. */
  String description();

  /** Strikes keys together, and holds them. */
  void press(List<Integer> notes, int velocity);

  /** Lets go of the held keys. */
  void release();

  /** Moves the sustain pedal. */
  void pedal(boolean down);

  /** Releases keys and pedals, wherever the link still allows. */
  @Override
  default void close() {}
}
