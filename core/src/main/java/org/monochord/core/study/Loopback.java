package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What came back when a known signal was played out of the interface and into its inputs.
 *
 * @param time when, in UTC
 * @param output the device that played it
 * @param inputs those of the rig's inputs that heard it
 * @param faults what is wrong with them, in sentences
 */
@API(status = API.Status.INTERNAL)
public record Loopback(String time, String output, List<Input> inputs, List<String> faults) {
  public Loopback {
    Objects.requireNonNull(time);
    inputs = List.copyOf(inputs);
    faults = List.copyOf(faults);
  }

  /**
   * One input. Inputs and outputs count from 1.
   *
   * @param output the output that it hears best
   * @param gainDb its level against that output's
   * @param rateHz the rate that the signal was resampled through, or else the line's own
   * @param bits the word length of the smallest step between its samples, up to 24
   * @param delayFrames how much later than the median input it hears the signal
   * @param noiseDb its noise and distortion against the signal
   * @param otherOutput the output that it hears next best, if that rises above the noise
   * @param crosstalkDb the level of that one against the first
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Input(
      int number,
      int output,
      double gainDb,
      int rateHz,
      int bits,
      double delayFrames,
      double noiseDb,
      @Nullable Integer otherOutput,
      @Nullable Double crosstalkDb) {}
}
