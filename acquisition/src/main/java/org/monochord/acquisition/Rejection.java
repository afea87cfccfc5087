package org.monochord.acquisition;

/** An attempt at a take came to nothing; the message says why. */
final class Rejection extends Exception {
  private static final long serialVersionUID = 1L;
  private final boolean unheard;

  Rejection(String reason) {
    this(reason, false);
  }

  Rejection(String reason, boolean unheard) {
    super(reason);
    this.unheard = unheard;
  }

  /** Tells whether the input worked, and nothing sounded. */
  boolean isUnheard() {
    return unheard;
  }
}
