package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a take was recorded.
 *
 * @param step the step of the plan that it fulfils
 * @param time when it was stored, in UTC
 * @param startFrame where it starts, in frames since the input was opened; absent for a take that
 *     was joined from passes
 * @param pluckPosition where the plan had the string plucked
 * @param passes one for each channel, if a sliding pickup made them
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Capture(
    String step,
    String time,
    Format input,
    @Nullable Long startFrame,
    @Nullable Double pluckPosition,
    @Nullable List<Pass> passes) {
  public Capture {
    Objects.requireNonNull(step);
    Objects.requireNonNull(input);
  }

  /**
   * The format in which the audio input was opened.
   *
   * @param keptChannels those of its channels that were kept, counted from 1
   * @param basis how far the rate and the word length are known to be the converter's own; absent
   *     for a simulated input, and in format 1
   * @param doubt what the samples show against them
   * @param loopback the last loopback check of these inputs before the take, if there was one
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Format(
      String device,
      boolean simulated,
      int rateHz,
      int bits,
      int channels,
      List<Integer> keptChannels,
      @Nullable Basis basis,
      @Nullable String doubt,
      @API(status = API.Status.INTERNAL) @Nullable Loopback loopback) {
    /** A format that no loopback has checked. */
    public Format(
        String device,
        boolean simulated,
        int rateHz,
        int bits,
        int channels,
        List<Integer> keptChannels,
        @Nullable Basis basis,
        @Nullable String doubt) {
      this(device, simulated, rateHz, bits, channels, keptChannels, basis, doubt, null);
    }

    /** A format with no word on its basis. */
    public Format(
        String device,
        boolean simulated,
        int rateHz,
        int bits,
        int channels,
        List<Integer> keptChannels) {
      this(device, simulated, rateHz, bits, channels, keptChannels, null, null);
    }

    @API(status = API.Status.INTERNAL)
    public Format withLoopback(Loopback checked) {
      return new Format(
          device, simulated, rateHz, bits, channels, keptChannels, basis, doubt, checked);
    }
  }

  /** Where a format's figures come from. */
  @API(status = API.Status.INTERNAL)
  public enum Basis {
    /** The system says that the device runs so. */
    REPORTED,
    /** They were asked for, and the system may have converted to them unseen. */
    REQUESTED
  }

  /**
   * How a pass was fitted to the first one.
   *
   * @param delayFrames how much later its pluck lay in its recording
   * @param gain what it was multiplied by
   * @param repeatabilityDb the first pass's reference signal over its difference from this one's;
   *     absent for the first pass
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Pass(
      double position, double delayFrames, double gain, @Nullable Double repeatabilityDb) {}
}
