package org.monochord.models.play;

import java.util.Arrays;
import java.util.List;
import org.monochord.models.sound.Blocks;
import org.monochord.models.sound.GaussianFrames;
import org.monochord.models.sound.ModeBank;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Strike;
import org.monochord.models.sound.Voice;

/**
 * A sounding note, with a part for each channel. One thread plays it; any other may move its damper
 * meanwhile.
 */
final class Note {
  /** A note ends 100 dB down. */
  private static final double SILENT_GAIN = 1e-5;

  private static final Strike SILENCE = Strike.of(Sound.of(new double[0]));
  private final Strike[] strikes;
  private final Voice[] voices;
  private final boolean[] ownSounds;
  private int hopsDone;
  private long framesDone;
  private boolean noisy = true;
  private volatile boolean ended;

  /** Which of the mix's grids it is on. */
  int grid;

  Note(List<Strike> channels, int rateHz) {
    strikes = channels.toArray(Strike[]::new);
    voices = channels.stream().map(strike -> new Voice(strike.own(), rateHz)).toArray(Voice[]::new);
    ownSounds = new boolean[voices.length];
    Arrays.fill(ownSounds, true);
  }

  /** Lets the damper fall, or with a rate of 0 lifts it. */
  void damp(double decayPerSecond) {
    for (Voice voice : voices) {
      voice.damp(decayPerSecond);
    }
  }

  void fadeOut() {
    for (Voice voice : voices) {
      voice.fadeOut();
    }
  }

  boolean isFading() {
    return voices[0].isFading();
  }

  boolean hasEnded() {
    return ended;
  }

  double power() {
    double power = 0;
    for (int c = 0; c < voices.length; c++) {
      ModeBank modes = strikes[c].modes();
      power +=
          (ownSounds[c] ? voices[c].power() : 0)
              + (modes == null ? 0 : modes.power() * voices[c].gain() * voices[c].gain());
    }
    return power;
  }

  /** Adds the hop that lies some hops ahead. */
  void addModes(GaussianFrames[] frames, int hopsAhead, int hop) {
    for (int c = 0; c < strikes.length; c++) {
      ModeBank modes = strikes[c].modes();
      if (modes != null && hopsDone + hopsAhead >= strikes[c].firstHop()) {
        modes.addTo(frames[c], voices[c].gain(), voices[c].lossPerFrame() * hop);
      }
    }
    hopsDone++;
  }

  void addNoise(double[][] densities, int framesAhead, int rateHz) {
    boolean more = false;
    for (int c = 0; noisy && c < strikes.length; c++) {
      more |=
          strikes[c]
              .noise()
              .addTo(
                  (double) (framesDone + framesAhead) / rateHz,
                  voices[c].gain() * voices[c].gain(),
                  densities[c]);
    }
    noisy = more;
  }

  /** Adds what it plays by itself, and tells whether any of it still sounds. */
  boolean addOwn(double[][] out, double[] scratch, int frames) {
    boolean sounding = false;
    for (int c = 0; c < voices.length; c++) {
      ModeBank modes = strikes[c].modes();
      if (ownSounds[c]) {
        ownSounds[c] = voices[c].read(scratch, frames);
        Blocks.add(scratch, out[c], frames);
      } else {
        voices[c].pass(frames);
      }
      sounding |=
          ownSounds[c] || (modes != null && !modes.isSilent() && voices[c].gain() > SILENT_GAIN);
    }
    framesDone += frames;
    return sounding;
  }

  /** Ends it at once, and lets go of its memory. */
  void stop() {
    ended = true;
    Arrays.fill(strikes, SILENCE);
    for (Voice voice : voices) {
      voice.stop();
    }
  }
}
