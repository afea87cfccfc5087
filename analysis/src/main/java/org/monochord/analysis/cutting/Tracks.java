package org.monochord.analysis.cutting;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.audio.Contents;
import org.monochord.core.audio.OpenAudio;
import org.monochord.core.audio.Reading;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;

/** One recording: a file, or several files side by side. */
@API(status = API.Status.INTERNAL)
public final class Tracks implements AutoCloseable {
  /** Faster recordings, such as an oscilloscope's, are brought down to an audio rate. */
  private static final int HIGHEST_KEPT_HZ = 384_000;

  private static final int AUDIO_HZ = 96_000;

  /** A rate this near a whole number, 0.02 cents, is taken for it. */
  private static final double WHOLE = 1e-5;

  private static final int BLOCK_SAMPLES = 1 << 20;
  private static final int FILTER_REACH = 70;
  private final List<Path> paths;
  private final List<OpenAudio> files = new ArrayList<>();

  private Tracks(List<Path> paths) {
    this.paths = List.copyOf(paths);
  }

  public static Tracks open(List<Path> paths, Reading reading) {
    if (paths.isEmpty() || paths.size() > Rig.MAX_PICKUPS) {
      throw new InputException("Give 1 to " + Rig.MAX_PICKUPS + " tracks, one for each pickup.");
    }
    Tracks tracks = new Tracks(paths);
    try {
      paths.forEach(path -> tracks.files.add(OpenAudio.open(path, reading)));
      tracks.requireAlike();
      return tracks;
    } catch (RuntimeException e) {
      tracks.close();
      throw e;
    }
  }

  /** Names it in a message. */
  public String name() {
    return paths.size() == 1 ? paths.get(0).toString() : "The recording in " + source();
  }

  /** Names it in a study. */
  public String source() {
    return paths.stream()
        .map(path -> String.valueOf(path.getFileName()))
        .collect(Collectors.joining(", "));
  }

  /** Returns how it was read, if it is made of tables or workspaces. */
  Optional<Contents> contents() {
    List<Contents> all = files.stream().flatMap(file -> file.contents().stream()).toList();
    return all.size() < files.size()
        ? Optional.empty()
        : Optional.of(
            new Contents(
                all.stream().flatMap(each -> each.channels().stream()).toList(),
                all.stream().flatMap(each -> each.passedOver().stream()).distinct().toList(),
                all.get(0).rateFrom()));
  }

  public String stem() {
    return String.valueOf(paths.get(0).getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  public double ownRateHz() {
    return files.get(0).rateHz();
  }

  /** The rate of its takes. */
  public int rateHz() {
    return ownRateHz() > HIGHEST_KEPT_HZ ? AUDIO_HZ : (int) Math.rint(ownRateHz());
  }

  public boolean isResampled() {
    return Math.abs(rateHz() / ownRateHz() - 1) > WHOLE;
  }

  public int channels() {
    return files.stream().mapToInt(OpenAudio::channels).sum();
  }

  public long frames() {
    return files.stream().mapToLong(OpenAudio::frames).max().orElseThrow();
  }

  /** The most frames of so many channels that one take can hold. */
  long mostFrames(int channels) {
    return (long) Signal.MAX_SAMPLES / channels - 1;
  }

  /** Returns some channels, counted from 0, between two of its own frames, at the takes' rate. */
  public Signal take(long from, long to, List<Integer> channels) {
    double[][] samples = read(from, (int) (to - from), channels);
    if (!isResampled() || to == from) {
      return Signal.of(rateHz(), samples);
    }
    double step = ownRateHz() / rateHz();
    int margin = (int) (FILTER_REACH * Math.max(1, step));
    return Signal.of(rateHz(), samples)
        .map(
            channel -> {
              // The ends are held, or a bias would ring there like a click.
              double[] held = new double[channel.length + 2 * margin];
              Arrays.setAll(
                  held, i -> channel[Math.max(0, Math.min(channel.length - 1, i - margin))]);
              return Resampler.read(held, margin, step, (int) (channel.length / step));
            });
  }

  double[][] read(long from, int count, List<Integer> channels) {
    double[][] kept = new double[channels.size()][count];
    int block = Math.max(1, BLOCK_SAMPLES / channels());
    for (int done = 0; done < count; done += block) {
      double[][] all = read(from + done, Math.min(block, count - done));
      for (int c = 0; c < kept.length; c++) {
        System.arraycopy(all[channels.get(c)], 0, kept[c], done, all[0].length);
      }
    }
    return kept;
  }

  /** Recorders stop their tracks a moment apart, so shorter ones are padded rather than any cut. */
  double[][] read(long from, int count) {
    return files.stream()
        .flatMap(
            file ->
                Stream.of(
                    file.read(from, (int) Math.max(0, Math.min(count, file.frames() - from)))))
        .map(channel -> channel.length == count ? channel : Arrays.copyOf(channel, count))
        .toArray(double[][]::new);
  }

  @Override
  public void close() {
    files.forEach(OpenAudio::close);
  }

  private void requireAlike() {
    for (int i = 0; i < files.size(); i++) {
      OpenAudio track = files.get(i);
      if (Math.abs(track.rateHz() / ownRateHz() - 1) > WHOLE
          || frames() - track.frames() > 0.05 * frames()) {
        throw new InputException(
            Text.format(
                "%s has %d frames at %.0f Hz, and the longest track %d at %.0f Hz. The tracks of a"
                    + " pluck need one rate and length.",
                paths.get(i), track.frames(), track.rateHz(), frames(), ownRateHz()));
      }
      if (files.size() > 1 && track.channels() > 1) {
        throw new InputException(
            paths.get(i)
                + " has "
                + track.channels()
                + " channels, and a track is one pickup. "
                + Remedy.AS_PLUCKS);
      }
    }
  }
}
