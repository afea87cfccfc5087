package org.monochord.acquisition.device;

import org.apiguardian.api.API;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/** A stream of samples whose channels share one clock. Frames are counted from its opening. */
@API(status = API.Status.INTERNAL)
public interface AudioInput extends AutoCloseable {
  /** How many blocks make a second, to the nearest frame. */
  int BLOCKS_PER_SECOND = 100;

  Capture.Format format();

  /** Waits for the next block of the kept channels. */
  Signal read();

  /** Returns how many blocks of sound that has already passed are waiting to be read. */
  default int backlog() {
    return 0;
  }

  /** Returns the frame up to which {@link #lostFrames} can answer; it grows as blocks are read. */
  default long checkedFrames() {
    return Long.MAX_VALUE;
  }

  /** Tells whether the device may have dropped samples between two frames. */
  default boolean lostFrames(long from, long to) {
    return false;
  }

  /** Throws if the system has changed what the channels carry since they were opened. */
  default void requireSameRoute() {}

  @Override
  default void close() {}
}
