package org.monochord.viewer.html;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apiguardian.api.API;
import org.monochord.core.io.Json;
import org.monochord.core.signal.Signal;

/**
 * A take and a model's version of it, on one timeline, for a page to show down to the sample.
 *
 * @param lane what a channel is called, such as "Pickup"
 * @param timeLabel the name of the time axis, which is in milliseconds
 * @param zeroSeconds where that axis has its zero
 * @param attackFromSeconds with {@code attackToSeconds}, what is in view at first
 */
@API(status = API.Status.INTERNAL)
public record Waveforms(
    Signal measured,
    Signal model,
    String lane,
    String timeLabel,
    double zeroSeconds,
    double attackFromSeconds,
    double attackToSeconds) {
  private static final double BEFORE_ATTACK_SECONDS = 0.005;
  private static final double ATTACK_SECONDS = 0.05;

  /** What the page's script is handed. */
  record Packed(
      int rateHz,
      int frames,
      double zeroSeconds,
      double attackFromSeconds,
      double attackToSeconds,
      List<Double> steps,
      String data) {}

  /** A note whose time counts from the start of its signals. */
  public static Waveforms ofNote(Signal measured, Signal model, double onsetSeconds) {
    double from = Math.max(0, onsetSeconds - BEFORE_ATTACK_SECONDS);
    return new Waveforms(measured, model, "Channel", "Time (ms)", 0, from, from + ATTACK_SECONDS);
  }

  int channels() {
    return Math.min(measured.channelCount(), model.channelCount());
  }

  /**
   * Returns a script that delivers the samples. Each trace is rounded to 16 bits of its own peak.
   * Its second differences are small, so they are stored, with the sign folded into the lowest bit,
   * all low bytes before all high ones, and deflated.
   */
  String script() {
    int frames = Math.min(measured.frames(), model.frames());
    List<Double> steps = new ArrayList<>();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater();
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (int c = 0; c < channels(); c++) {
        for (Signal trace : List.of(measured.select(c), model.select(c))) {
          double step = Math.max(Float.MIN_NORMAL, trace.peak() / Short.MAX_VALUE);
          steps.add(step);
          out.write(differences(trace.channel(0), frames, step));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    String data = Base64.getEncoder().encodeToString(packed.toByteArray());
    return "document.currentScript.deliver("
        + Json.toText(
            new Packed(
                measured.rateHz(),
                frames,
                zeroSeconds,
                attackFromSeconds,
                attackToSeconds,
                steps,
                data))
        + ");\n";
  }

  private static byte[] differences(double[] samples, int frames, double step) {
    byte[] bytes = new byte[2 * frames];
    int last = 0;
    int slope = 0;
    for (int i = 0; i < frames; i++) {
      int count = (int) Math.round(samples[i] / step);
      int change = (short) (count - last - slope);
      int folded = change << 1 ^ change >> 31;
      bytes[i] = (byte) folded;
      bytes[frames + i] = (byte) (folded >> 8);
      slope = count - last;
      last = count;
    }
    return bytes;
  }
}
