package org.monochord.analysis.strings;

import org.monochord.core.notes.Pitches;

/** The stiff-string law, f(n) = n · F0 · √(1 + B n²). */
public record StiffString(double f0Hz, double inharmonicity) {

  public double frequencyHz(int partial) {
    return Pitches.partialHz(partial, f0Hz, inharmonicity);
  }
}
