package org.monochord.acquisition.device;

/** Which way a line's sound goes. */
enum Direction {
  CAPTURE,
  PLAYBACK
}
