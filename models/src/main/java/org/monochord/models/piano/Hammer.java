package org.monochord.models.piano;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.monochord.models.file.NumericArray;

/** What a key does at the velocities that were not recorded. */
@API(status = API.Status.INTERNAL)
public record Hammer(HammerLaw law, Touch touch) {
  public static final Hammer TYPICAL = new Hammer(HammerLaw.TYPICAL, Touch.TYPICAL);

  /** The name of its array among a key's. */
  public static final String ARRAY = "hammer";

  public static Hammer of(NumericArray array) {
    double[] numbers = array.values();
    if (numbers.length != HammerLaw.COUNT + Touch.COUNT
        || !Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 1000)) {
      throw new IllegalArgumentException("Not a hammer");
    }
    return new Hammer(
        HammerLaw.of(numbers),
        new Touch(Arrays.copyOfRange(numbers, HammerLaw.COUNT, numbers.length)));
  }

  public NumericArray array() {
    return NumericArray.of(
        DoubleStream.concat(Arrays.stream(law.numbers()), Arrays.stream(touch.numbers()))
            .toArray());
  }
}
