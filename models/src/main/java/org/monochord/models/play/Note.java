package org.monochord.models.play;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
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

  /** A change of volume takes about this long, so that it does not click. */
  private static final double VOLUME_SECONDS = 0.005;

  private static final Strike SILENCE = Strike.of(Sound.of(new double[0]));
  private final Strike[] strikes;
  private final Voice[] voices;
  private final boolean[] ownSounds;
  private int hopsDone;
  private long framesDone;
  private boolean noisy = true;
  private volatile boolean ended;
  private final DoubleSupplier wantedVolume;
  private final double volumeKept;
  private double volume;
  private boolean held = true;
  private boolean choked;

  /** Which of the mix's grids it is on. */
  int grid;

  /** The MIDI note. */
  int key;

  Note(List<Strike> channels, DoubleSupplier wantedVolume, int rateHz) {
    this.wantedVolume = wantedVolume;
    volume = wantedVolume.getAsDouble();
    volumeKept = Math.exp(-1 / (VOLUME_SECONDS * rateHz));
    strikes = channels.toArray(Strike[]::new);
    voices = channels.stream().map(strike -> new Voice(strike.own(), rateHz)).toArray(Voice[]::new);
    ownSounds = new boolean[voices.length];
    Arrays.fill(ownSounds, true);
  }

  /** Lets the damper fall, or with a rate of 0 lifts it. */
  void damp(double decayPerSecond) {
    if (choked) {
      return;
    }
    held = decayPerSecond == 0;
    for (Voice voice : voices) {
      voice.damp(decayPerSecond);
    }
  }

  /** Damps it for good, whatever its key and the pedals do. */
  void choke(double decayPerSecond) {
    damp(decayPerSecond);
    choked = true;
  }

  /** Tells whether it still rings undamped. */
  boolean isHeld() {
    return held && !ended;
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
        modes.addTo(frames[c], voices[c].gain(), voices[c].lossPerFrame() * hop, volume);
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
                  Math.pow(volume * voices[c].gain(), 2),
                  densities[c]);
    }
    noisy = more;
  }

  /** Adds what it plays by itself, and tells whether any of it still sounds. */
  boolean addOwn(double[][] out, double[] scratch, int frames) {
    boolean sounding = false;
    double wanted = wantedVolume.getAsDouble();
    for (int c = 0; c < voices.length; c++) {
      ModeBank modes = strikes[c].modes();
      if (ownSounds[c]) {
        ownSounds[c] = voices[c].read(scratch, frames);
        applyVolume(scratch, frames, wanted);
        Blocks.add(scratch, out[c], frames);
      } else {
        voices[c].pass(frames);
      }
      sounding |=
          ownSounds[c] || (modes != null && !modes.isSilent() && voices[c].gain() > SILENT_GAIN);
    }
    double left = (volume - wanted) * Math.pow(volumeKept, frames);
    volume = Math.abs(left) < SILENT_GAIN ? wanted : wanted + left;
    framesDone += frames;
    return sounding;
  }

  private void applyVolume(double[] samples, int frames, double wanted) {
    double left = volume - wanted;
    for (int i = 0; i < frames && (volume != 1 || wanted != 1); i++) {
      left *= volumeKept;
      samples[i] *= wanted + left;
    }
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
