package org.monochord.core.audio;

import java.io.IOException;

/** What is wrong with a file, worded to follow its name. */
final class BadAudioException extends IOException {
  private static final long serialVersionUID = 1L;

  BadAudioException(String predicate) {
    super(predicate);
  }

  static BadAudioException cutShort(String detail) {
    return new BadAudioException("is cut short: " + detail + ". Copy or export it again.");
  }

  static BadAudioException damaged(String detail) {
    return new BadAudioException("is damaged: " + detail + ". Copy or export it again.");
  }

  static BadAudioException unsupported(String encoding) {
    return new BadAudioException(
        "uses " + encoding + ", which is not supported. Export it as integer or float WAV.");
  }

  static BadAudioException notAudio(String detail) {
    return new BadAudioException(
        "is not audio that Monochord reads: "
            + detail
            + ". Give a WAV, W64, AIFF, CAF, FLAC or Ogg file, a table of numbers, or a MAT, HDF5,"
            + " NPY or NPZ file.");
  }
}
