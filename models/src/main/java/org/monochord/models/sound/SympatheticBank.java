package org.monochord.models.sound;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * A resonator for each partial of every open string, driven by the sound of all the notes:
 *
 * <pre>y = g · (h ∗ x), with h(t) = Σ ± exp(−σt) cos(2πft)</pre>
 *
 * <p>It works hop by hop. One FFT of the sound drives all resonators, and {@link GaussianFrames}
 * plays them, so the ring follows its cause by eight hops. Nothing is fed back, so it cannot howl.
 * One thread plays it, without allocating; any other may move the dampers.
 */
@API(status = API.Status.INTERNAL)
public final class SympatheticBank {
  /** A rule for an open string: this much, and as much again for each kilohertz. */
  private static final double DECAY_PER_SECOND = 0.5;

  private static final int WINDOW_HOPS = 4;

  /** After all sound is turned off, what is still on its way must not start the ring again. */
  private static final int DEAF_HOPS = 3 * Grid.REACH;

  private static final double SILENT_POWER = 1e-18;

  private final List<OpenStrings.Key> keys;
  private final int hop;
  private final double hopSeconds;
  private final double coupling;
  private final double[] window;
  private final double[] spectrum;
  private final Fourier transform;
  private final Resonators[] resonators;
  private final OwnSound own;

  /** By channel: the last hops of the sound, the frames of the ring, and its coming hop. */
  private final double[][] heard;

  private final GaussianFrames[] frames;
  private final double[][] coming;
  private final AtomicBoolean silenced = new AtomicBoolean();
  private volatile double[] contacts = new double[Notes.MIDI_MAX + 1];
  private int position;
  private int deafHops;

  public SympatheticBank(OpenStrings strings, int channels, int rateHz) {
    keys = strings.couplingPerSecond() > 0 ? strings.keys() : List.of();
    hop = Grid.hopAt(rateHz);
    hopSeconds = (double) hop / rateHz;
    coupling = strings.couplingPerSecond();
    window = new double[WINDOW_HOPS * hop];
    // The windows of all hops add up to 1, and the sum over samples stands for an integral.
    Arrays.setAll(
        window, i -> Math.pow(Math.sin(Math.PI * i / window.length), 2) * 2 / WINDOW_HOPS / rateHz);
    spectrum = new double[2 * window.length];
    transform = new Fourier(spectrum.length);
    resonators = keys.stream().map(key -> new Resonators(key, channels)).toArray(Resonators[]::new);
    own = new OwnSound(keys);
    heard = new double[channels][window.length];
    frames =
        IntStream.range(0, channels)
            .mapToObj(c -> new GaussianFrames(hop))
            .toArray(GaussianFrames[]::new);
    coming = new double[channels][hop];
    Arrays.fill(contacts, 1);
  }

  /** Returns the ring alone that one note causes with the pedal down. */
  public static Signal ringOf(OpenStrings strings, int note, Signal sound) {
    SympatheticBank bank = new SympatheticBank(strings, sound.channelCount(), sound.rateHz());
    bank.damp(new double[Notes.MIDI_MAX + 1]);
    double[] powers = new double[Notes.MIDI_MAX + 1];
    powers[note] = 1;
    double[][] both = new double[sound.channelCount()][];
    Arrays.setAll(both, c -> sound.channel(c).clone());
    for (int done = 0; done < sound.frames(); done += bank.hop) {
      bank.addRing(both, done, Math.min(bank.hop, sound.frames() - done), powers);
    }
    return Signal.of(sound.rateHz(), both).minus(sound);
  }

  public boolean hasStrings() {
    return !keys.isEmpty();
  }

  /** Takes, for each MIDI note, how much of its full effect the damper has. The array is kept. */
  public void damp(double[] contactByNote) {
    contacts = contactByNote;
  }

  /** Stops the ring at once. */
  public void silence() {
    silenced.set(true);
  }

  /**
   * Hears some frames of the notes, which must not reach past the end of a hop, and adds the ring.
   *
   * @param powerByNote how loud each key's own notes are
   */
  public void addRing(double[][] sound, int from, int count, double[] powerByNote) {
    for (int c = 0; c < heard.length; c++) {
      System.arraycopy(sound[c], from, heard[c], window.length - hop + position, count);
      for (int i = 0; i < count; i++) {
        sound[c][from + i] += coming[c][position + i];
      }
    }
    position += count;
    if (position == hop) {
      position = 0;
      advance(powerByNote);
    }
  }

  private void advance(double[] powerByNote) {
    double[] contactByNote = contacts;
    deafHops = silenced.getAndSet(false) ? DEAF_HOPS : Math.max(0, deafHops - 1);
    own.hear(powerByNote);
    for (int c = 0; c < heard.length; c++) {
      boolean analysed = false;
      for (int k = 0; k < resonators.length; k++) {
        double contact = contactByNote[keys.get(k).note()];
        if (deafHops > 0) {
          resonators[k].stop(c);
        } else if (contact < 1 || resonators[k].ringing[c]) {
          if (!analysed) {
            analyse(heard[c]);
            analysed = true;
          }
          resonators[k].step(c, contact, own.othersShares(k));
        }
      }
      coming[c] = frames[c].advance();
      System.arraycopy(heard[c], hop, heard[c], 0, window.length - hop);
    }
  }

  /**
   * The window's middle goes to the start, so that a bin has the phase of any frequency near it.
   */
  private void analyse(double[] samples) {
    Arrays.fill(spectrum, 0);
    for (int i = 0; i < window.length; i++) {
      spectrum[(i - window.length / 2) & (spectrum.length - 1)] = window[i] * samples[i];
    }
    transform.forward(spectrum);
  }

  /** The partials of one key. Steps and states are real and imaginary parts in turn. */
  private final class Resonators {
    private final double damperDecayPerHop;
    private final int[] heardBins;
    private final int[] playedBins;
    private final double[] steps;

    /** By channel: the sign, with the constant that {@link GaussianFrames} wants divided out. */
    private final double[][] gains;

    private final double[][] states;
    private final boolean[] ringing;

    Resonators(OpenStrings.Key key, int channels) {
      damperDecayPerHop = key.damperDecayPerSecond() * hopSeconds;
      int count =
          (int)
              Arrays.stream(key.partialsHz())
                  .filter(hz -> hz * hopSeconds < (hop - 1) / 2.0)
                  .count();
      heardBins = new int[count];
      playedBins = new int[count];
      steps = new double[2 * count];
      gains = new double[channels][count];
      states = new double[channels][2 * count];
      ringing = new boolean[channels];
      for (int p = 0; p < count; p++) {
        double hz = key.partialsHz()[p];
        double turn = 2 * Math.PI * hz * hopSeconds;
        double decay = DECAY_PER_SECOND * (1 + hz / 1000) * hopSeconds;
        heardBins[p] = 2 * (int) Math.max(1, Math.round(turn / Math.PI * WINDOW_HOPS));
        playedBins[p] = 2 * (int) Math.round(turn / Math.PI);
        steps[2 * p] = Math.exp(-decay) * Math.cos(turn);
        steps[2 * p + 1] = Math.exp(-decay) * Math.sin(turn);
        double offBin = turn - Math.PI * playedBins[p] / 2;
        double size = coupling * Math.exp(GaussianFrames.VARIANCE / 2 * offBin * offBin);
        SplittableRandom signs = new SplittableRandom(1000L * key.note() + p);
        for (double[] gain : gains) {
          gain[p] = signs.nextBoolean() ? size : -size;
        }
      }
    }

    void step(int channel, double contact, double[] shares) {
      double[] state = states[channel];
      double[] gain = gains[channel];
      double[] played = frames[channel].open();
      double kept = Math.exp(-contact * damperDecayPerHop);
      double power = 0;
      for (int p = 0; p < heardBins.length; p++) {
        double drive = (1 - contact) * shares[p] * gain[p];
        double re = state[2 * p];
        double im = state[2 * p + 1];
        double nextRe =
            kept * (re * steps[2 * p] - im * steps[2 * p + 1]) + drive * spectrum[heardBins[p]];
        double nextIm =
            kept * (re * steps[2 * p + 1] + im * steps[2 * p]) + drive * spectrum[heardBins[p] + 1];
        state[2 * p] = nextRe;
        state[2 * p + 1] = nextIm;
        played[playedBins[p]] += nextRe;
        played[playedBins[p] + 1] += nextIm;
        power += nextRe * nextRe + nextIm * nextIm;
      }
      ringing[channel] = true;
      if (power < SILENT_POWER) {
        stop(channel);
      }
    }

    void stop(int channel) {
      Arrays.fill(states[channel], 0);
      ringing[channel] = false;
    }
  }
}
