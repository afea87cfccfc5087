package org.monochord.models.sound;

import org.apiguardian.api.API;

/**
 * A sounding note with its damper. One thread plays it; any other may move the damper meanwhile.
 */
@API(status = API.Status.INTERNAL)
public final class Voice {
  /** Blocks of this length keep a voice's state in the cache while it is worked on. */
  public static final int MOST_FRAMES = 4096;

  /** The felt settles on the string over this time, and then damps it at a steady rate. */
  private static final double SETTLING_SECONDS = 0.03;

  private static final double FADE_SECONDS = 0.005;

  /** Longer than a period of the lowest note, and than the wait for an attack. */
  private static final double LEVEL_SECONDS = 0.04;

  /** A voice ends 100 dB below its loudest. */
  private static final double SILENT_POWER = 1e-10;

  private static final Sound SILENCE = Sound.of(new double[0]);

  private final int rateHz;

  private volatile double damperDecayPerSecond;
  private Sound sound;
  private double contact;
  private double gain = 1;
  private double fadePerFrame;
  private double power;
  private double loudestPower;

  /** Computes the attack at once, so that the voice has a level before it starts. */
  public Voice(Sound sound, int rateHz) {
    double[] attack = sound.take((int) (LEVEL_SECONDS * rateHz));
    this.sound = sound.after(attack);
    this.rateHz = rateHz;
    power = energy(attack, attack.length) / attack.length;
  }

  /** Lets the damper fall, or with a rate of 0 lifts it. */
  public void damp(double decayPerSecond) {
    damperDecayPerSecond = decayPerSecond;
  }

  /** Ends the voice as quickly as can be done without a click. */
  public void fadeOut() {
    fadePerFrame = Math.max(Double.MIN_NORMAL, gain / (FADE_SECONDS * rateHz));
  }

  public boolean isFading() {
    return fadePerFrame > 0;
  }

  /** Returns the mean square of the last few hundredths of a second. */
  public double power() {
    return power;
  }

  /** Returns what the damper and a fade have left of the level. */
  @API(status = API.Status.INTERNAL)
  public double gain() {
    return gain;
  }

  /** Returns by how many nepers a frame the level is falling. */
  @API(status = API.Status.INTERNAL)
  public double lossPerFrame() {
    return contact * damperDecayPerSecond / rateHz;
  }

  /** Moves the damper on by some frames, for a note whose sound is made elsewhere. */
  @API(status = API.Status.INTERNAL)
  public void pass(int frames) {
    double lossPerFrame = damperDecayPerSecond / rateHz;
    if (lossPerFrame == 0 && !isFading()) {
      contact = 0;
      return;
    }
    double settling =
        lossPerFrame == 0 ? 0 : Math.min(frames, (1 - contact) * SETTLING_SECONDS * rateHz);
    double after =
        lossPerFrame == 0 ? 0 : Math.min(1, contact + settling / (SETTLING_SECONDS * rateHz));
    gain =
        Math.max(
            0,
            gain * Math.exp(-lossPerFrame * (settling * (contact + after) / 2 + frames - settling))
                - frames * fadePerFrame);
    contact = after;
  }

  /** Ends the voice at once, and lets go of its memory. */
  public void stop() {
    sound = SILENCE;
  }

  /**
   * Puts the next frames at the start of an array.
   *
   * @return false once the voice has ended
   */
  public boolean read(double[] block, int count) {
    boolean sounding = sound.read(block, 0, count);
    applyGain(block, count);
    double memory = LEVEL_SECONDS * rateHz;
    power = (power * memory + energy(block, count)) / (memory + count);
    loudestPower = Math.max(loudestPower, power);
    if (sounding && gain * gain > SILENT_POWER && power >= SILENT_POWER * loudestPower) {
      return true;
    }
    stop();
    return false;
  }

  /** Returns the whole note, let go after a number of frames. */
  public double[] play(int frames, int heldFrames, double decayPerSecond) {
    double[] samples = new double[frames];
    double[] part = new double[MOST_FRAMES];
    boolean sounding = true;
    for (int done = 0; done < frames && sounding; ) {
      int count =
          Math.min(MOST_FRAMES, (done < heldFrames ? Math.min(heldFrames, frames) : frames) - done);
      damp(done < heldFrames ? 0 : decayPerSecond);
      sounding = read(part, count);
      System.arraycopy(part, 0, samples, done, count);
      done += count;
    }
    return samples;
  }

  private void applyGain(double[] block, int count) {
    double lossPerFrame = damperDecayPerSecond / rateHz;
    contact = lossPerFrame == 0 ? 0 : contact;
    if (lossPerFrame == 0 && gain == 1 && !isFading()) {
      return;
    }
    double settlingPerFrame = lossPerFrame == 0 ? 0 : 1 / (SETTLING_SECONDS * rateHz);
    for (int i = 0; i < count; i++) {
      block[i] *= gain > 0 ? gain : 0;
      gain = gain * (1 - contact * lossPerFrame) - fadePerFrame;
      contact = contact + settlingPerFrame < 1 ? contact + settlingPerFrame : 1;
    }
    gain = Math.max(0, gain);
  }

  private static double energy(double[] samples, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += samples[i] * samples[i];
    }
    return sum;
  }
}
