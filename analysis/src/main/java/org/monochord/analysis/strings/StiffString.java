package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.Line;
import org.monochord.core.notes.Pitches;

/** The stiff-string law, f(n) = n · F0 · √(1 + B n²). */
public record StiffString(double f0Hz, double inharmonicity) {
  /** Fits the law, which is a line in n² for (f / n)²; each weight is a partial's certainty. */
  static StiffString fit(int[] partials, double[] frequenciesHz, double[] weights) {
    double[] squares = Arrays.stream(partials).mapToDouble(n -> (double) n * n).toArray();
    double[] pitches =
        IntStream.range(0, partials.length)
            .mapToDouble(i -> Math.pow(frequenciesHz[i] / partials[i], 2))
            .toArray();
    Line line = Line.rising(squares, pitches, weights);
    return new StiffString(Math.sqrt(line.intercept()), line.slope() / line.intercept());
  }

  public double frequencyHz(int partial) {
    return Pitches.partialHz(partial, f0Hz, inharmonicity);
  }
}
