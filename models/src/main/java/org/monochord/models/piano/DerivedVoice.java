package org.monochord.models.piano;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.monochord.models.file.NumericArray;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/**
 * A key that was not fitted, to be scored like one that was.
 *
 * @param move what is done to the source at each velocity
 * @param channels the same key by each microphone
 */
record DerivedVoice(
    KeyVoice source, DoubleFunction<Transposition> move, IntFunction<KeyVoice> channels)
    implements KeyVoice {
  @Override
  public int rateHz() {
    return source.rateHz();
  }

  @Override
  public double[] render(Part part, double velocity, int frames) {
    return play(Set.of(part), velocity, Transposition.NONE, rateHz()).take(frames);
  }

  @Override
  public Sound play(Set<Part> parts, double velocity, Transposition moved, int rateHz) {
    if (!moved.equals(Transposition.NONE)) {
      throw new IllegalArgumentException("Keys are derived from fitted ones only");
    }
    return source.play(parts, velocity, move.apply(velocity), rateHz);
  }

  @Override
  public double onsetSeconds(double velocity) {
    return source.onsetSeconds(velocity) / move.apply(velocity).speed();
  }

  @Override
  public double[] partialsHz(double velocity) {
    return Arrays.stream(source.partialsHz(velocity))
        .map(move.apply(velocity)::frequencyHz)
        .toArray();
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return Map.of();
  }

  @Override
  public boolean playsSeparatedParts() {
    return source.playsSeparatedParts();
  }

  @Override
  public int channelCount() {
    return source.channelCount();
  }

  @Override
  public KeyVoice channel(int index) {
    return channels.apply(index);
  }
}
