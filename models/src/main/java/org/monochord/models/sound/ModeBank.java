package org.monochord.models.sound;

import java.util.Arrays;
import org.apiguardian.api.API;

/** The modes of one sounding note, which add themselves to a spectrum at each hop. */
@API(status = API.Status.INTERNAL)
public final class ModeBank {
  private static final int LANES = ModePlan.LANES;

  /**
   * A mode is dropped 100 dB below the strongest at the start, or 70 dB below the strongest now.
   */
  private static final double BELOW_START = 1e-10;

  private static final double BELOW_NOW = 1e-7;
  private static final int HOPS_BETWEEN_DROPS = 24;

  /** Too faint to hear, it keeps a dead mode from ending as a slow denormal number. */
  private static final float FLOOR = 1e-12f;

  private final int[] bins;
  private final float[][] real;
  private final float[][] imaginary;
  private final float[][] stepReal;
  private final float[][] stepImaginary;
  private final float[][] offBin;
  private final float[] sumReal;
  private final float[] sumImaginary;
  private int count;
  private int hopsDone;
  private double leastPower;
  private double power;
  private double extraDecay;

  /**
   * Starts the modes.
   *
   * @param amplitudes the real and imaginary part of each in turn
   * @param firstHop the time of the first hop after that of the amplitudes, in hops
   */
  public ModeBank(ModePlan plan, double[] amplitudes, double firstHop) {
    count = plan.bins.length;
    bins = plan.bins.clone();
    real = new float[LANES][count];
    imaginary = new float[LANES][count];
    sumReal = new float[count];
    sumImaginary = new float[count];
    stepReal = copy(plan.stepReal);
    stepImaginary = copy(plan.stepImaginary);
    offBin = copy(plan.offBin);
    for (int i = 0; i < amplitudes.length; i += 2) {
      leastPower =
          Math.max(
              leastPower,
              BELOW_START
                  * (amplitudes[i] * amplitudes[i] + amplitudes[i + 1] * amplitudes[i + 1]));
    }
    for (int lane = 0; lane < LANES; lane++) {
      for (int group = 0; group < count; group++) {
        int mode = plan.modes[lane][group];
        if (mode >= 0) {
          start(
              lane,
              group,
              amplitudes[2 * mode],
              amplitudes[2 * mode + 1],
              plan.decays[mode],
              plan.turns[mode],
              firstHop);
        }
      }
    }
  }

  private void start(
      int lane, int group, double re, double im, double decay, double turn, double firstHop) {
    double off = offBin[lane][group];
    double size =
        Math.exp(-decay * firstHop - GaussianFrames.VARIANCE / 2 * (decay * decay - off * off));
    double angle = turn * firstHop + GaussianFrames.VARIANCE * decay * off;
    angle -= 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
    double cosine = size * Math.cos(angle);
    double sine = Math.copySign(Math.sqrt(Math.max(0, size * size - cosine * cosine)), angle);
    real[lane][group] = (float) (re * cosine - im * sine);
    imaginary[lane][group] = (float) (re * sine + im * cosine);
  }

  /**
   * Adds one hop, and moves on to the next.
   *
   * @param damping by how many nepers a hop the gain is falling
   * @param volume a further gain, which may rise again, so that no mode is dropped for it
   */
  public void addTo(GaussianFrames frames, double gain, double damping, double volume) {
    if (hopsDone++ % HOPS_BETWEEN_DROPS == 0) {
      dropNegligible(gain);
    }
    double limited = Math.min(GaussianFrames.MOST_DECAY_PER_HOP, damping);
    if (limited != extraDecay) {
      for (int lane = 0; lane < LANES; lane++) {
        turn(
            real[lane],
            imaginary[lane],
            offBin[lane],
            (float) (GaussianFrames.VARIANCE * (limited - extraDecay)),
            count);
      }
      extraDecay = limited;
    }
    Arrays.fill(sumReal, 0, count, 0);
    Arrays.fill(sumImaginary, 0, count, 0);
    for (int lane = 0; lane < LANES; lane++) {
      step(
          real[lane],
          imaginary[lane],
          stepReal[lane],
          stepImaginary[lane],
          sumReal,
          sumImaginary,
          count);
    }
    scatter(
        frames.open(),
        volume
            * (limited == 0
                ? gain
                : gain * Math.exp(-GaussianFrames.VARIANCE / 2 * limited * limited)));
  }

  private void scatter(double[] spectrum, double level) {
    for (int group = 0; group < count; group++) {
      int place = 2 * bins[group];
      spectrum[place] += level * sumReal[group];
      spectrum[place + 1] += level * sumImaginary[group];
    }
  }

  public boolean isSilent() {
    return count == 0;
  }

  /** About its mean square, lately, before any gain. */
  public double power() {
    return power;
  }

  private static void step(
      float[] real,
      float[] imaginary,
      float[] stepReal,
      float[] stepImaginary,
      float[] sumReal,
      float[] sumImaginary,
      int count) {
    for (int i = 0; i < count; i++) {
      float re = real[i];
      float im = imaginary[i];
      sumReal[i] += re;
      sumImaginary[i] += im;
      real[i] = re * stepReal[i] - im * stepImaginary[i];
      imaginary[i] = re * stepImaginary[i] + im * stepReal[i];
    }
  }

  /**
   * A faster decay changes the constant factor of a sine that lies off its bin. This undoes that.
   */
  private static void turn(
      float[] real, float[] imaginary, float[] offBin, float scale, int count) {
    for (int i = 0; i < count; i++) {
      float angle = scale * offBin[i];
      float square = angle * angle;
      float cosine = 1 - square * (0.5f - square * (1 / 24f));
      float sine = angle * (1 - square * (1 / 6f));
      float re = real[i];
      float im = imaginary[i];
      real[i] = re * cosine - im * sine;
      imaginary[i] = re * sine + im * cosine;
    }
  }

  private void dropNegligible(double gain) {
    Arrays.fill(sumReal, 0, count, 0);
    for (int lane = 0; lane < LANES; lane++) {
      addPowers(real[lane], imaginary[lane], sumReal, count);
    }
    float strongest = 0;
    power = 0;
    for (int group = 0; group < count; group++) {
      strongest = sumReal[group] > strongest ? sumReal[group] : strongest;
      power += sumReal[group] / 2;
    }
    double least =
        Math.max(leastPower / (gain * gain), BELOW_NOW * strongest) + 1e3 * FLOOR * FLOOR;
    for (int group = count - 1; group >= 0; group--) {
      if (!(sumReal[group] > least)) {
        move(--count, group);
      }
    }
  }

  private static void addPowers(float[] real, float[] imaginary, float[] powers, int count) {
    for (int i = 0; i < count; i++) {
      powers[i] += real[i] * real[i] + imaginary[i] * imaginary[i];
      real[i] += FLOOR;
    }
  }

  private void move(int from, int to) {
    bins[to] = bins[from];
    for (int lane = 0; lane < LANES; lane++) {
      real[lane][to] = real[lane][from];
      imaginary[lane][to] = imaginary[lane][from];
      stepReal[lane][to] = stepReal[lane][from];
      stepImaginary[lane][to] = stepImaginary[lane][from];
      offBin[lane][to] = offBin[lane][from];
    }
  }

  private static float[][] copy(float[][] lanes) {
    float[][] copy = new float[LANES][];
    Arrays.setAll(copy, lane -> lanes[lane].clone());
    return copy;
  }
}
