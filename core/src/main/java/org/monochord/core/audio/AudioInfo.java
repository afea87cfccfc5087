package org.monochord.core.audio;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * What an audio file holds. Peak and RMS are over all channels, with full scale at 1.
 *
 * @param read how a table or a workspace was read; absent for a sound file
 */
public record AudioInfo(
    String format,
    int rate,
    int channels,
    long frames,
    double seconds,
    double peak,
    double rms,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Contents read) {
  /** What a sound file holds. */
  public AudioInfo(
      String format, int rate, int channels, long frames, double seconds, double peak, double rms) {
    this(format, rate, channels, frames, seconds, peak, rms, null);
  }
}
