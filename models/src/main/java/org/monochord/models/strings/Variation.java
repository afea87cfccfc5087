package org.monochord.models.strings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.Pickup;
import org.monochord.models.file.Provenance;

/**
 * A change to a string: factors on its own values, and new places for its pickups.
 *
 * <p>Everything that is given as a fraction of the length stays that fraction, and a pluck's height
 * grows with the length too.
 *
 * @param mass on the mass of a metre
 * @param stiffness on the bending stiffness EI
 * @param damping on every decay rate
 * @param pickups a position for each pickup, or none to leave them where they are
 */
@API(status = API.Status.INTERNAL)
public record Variation(
    double tension,
    double length,
    double mass,
    double stiffness,
    double damping,
    List<Double> pickups) {
  public static final Variation NONE = new Variation(1, 1, 1, 1, 1, List.of());

  private static final String SOURCE = "varied_from";

  /** One of the five factors, with its range. */
  public enum Factor {
    TENSION(0.1, 10),
    LENGTH(0.1, 10),
    MASS(0.1, 10),
    STIFFNESS(0, 100),
    DAMPING(0.01, 100);

    private final double least;
    private final double most;

    Factor(double least, double most) {
      this.least = least;
      this.most = most;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }

    private void require(double factor) {
      if (!(factor >= least && factor <= most)) {
        throw new InputException(
            Text.format(
                "A %s factor of %s is out of range. Give one from %s to %s, where 1 is the string"
                    + " as it is.",
                this, plain(factor), plain(least), plain(most)));
      }
    }
  }

  public Variation {
    Factor.TENSION.require(tension);
    Factor.LENGTH.require(length);
    Factor.MASS.require(mass);
    Factor.STIFFNESS.require(stiffness);
    Factor.DAMPING.require(damping);
    pickups = List.copyOf(pickups);
    for (double position : pickups) {
      if (!(position > 0 && position < 1)) {
        throw new InputException(
            "The pickup position "
                + plain(position)
                + " is not between 0 and 1. Give fractions of the string's length, such as 0.2.");
      }
    }
  }

  public static Variation of(ToDoubleFunction<Factor> factors, List<Double> pickups) {
    return new Variation(
        factors.applyAsDouble(Factor.TENSION),
        factors.applyAsDouble(Factor.LENGTH),
        factors.applyAsDouble(Factor.MASS),
        factors.applyAsDouble(Factor.STIFFNESS),
        factors.applyAsDouble(Factor.DAMPING),
        pickups);
  }

  public double factor(Factor which) {
    return switch (which) {
      case TENSION -> tension;
      case LENGTH -> length;
      case MASS -> mass;
      case STIFFNESS -> stiffness;
      case DAMPING -> damping;
    };
  }

  /** Returns the factor on F0 = √(T / μ) / 2L. */
  public double pitch() {
    return Math.sqrt(tension / mass) / length;
  }

  /** Returns the factor on B = π² EI / T L². */
  public double inharmonicity() {
    return stiffness / (tension * length * length);
  }

  /** Returns the factor on the glide: a pluck adds the same force to a tension that has changed. */
  public double glide() {
    return 1 / tension;
  }

  /**
   * Returns the pickups at their new places. Their gains are per pluck height, and so scale too.
   */
  public List<Pickup> appliedTo(List<Pickup> own) {
    if (!pickups.isEmpty() && pickups.size() != own.size()) {
      throw new InputException(
          Text.format(
              "The model has %s, and %s given. Give one for each.",
              Text.count(own.size(), "pickup"),
              Text.count(pickups.size(), "position") + (pickups.size() == 1 ? " was" : " were")));
    }
    return IntStream.range(0, own.size())
        .mapToObj(
            p -> {
              Pickup old = own.get(p);
              return new Pickup(
                  pickups.isEmpty() ? old.position() : pickups.get(p),
                  old.gain() * length,
                  old.aperture(),
                  old.resonanceHz(),
                  old.quality());
            })
        .toList();
  }

  /** Returns the changes in words, such as "tension × 1.21". */
  public String inWords() {
    Stream<String> factors =
        Arrays.stream(Factor.values())
            .filter(which -> factor(which) != 1)
            .map(which -> which + " × " + plain(factor(which)));
    Stream<String> places =
        pickups.isEmpty()
            ? Stream.empty()
            : Stream.of(
                pickups.stream()
                    .map(Variation::plain)
                    .collect(Collectors.joining(" ", "pickups at ", "")));
    String words = Stream.concat(factors, places).collect(Collectors.joining(", "));
    return words.isEmpty() ? "no change" : words;
  }

  /**
   * Adds this change to a model's history, after any earlier one.
   *
   * @param source names the model that was changed
   */
  public Provenance recordedIn(Provenance provenance, String source) {
    Map<String, String> settings = new TreeMap<>(provenance.settings());
    settings.merge(
        SOURCE, source + ": " + inWords(), (earlier, later) -> earlier + "; then " + later);
    return new Provenance(
        provenance.recipe(),
        settings,
        provenance.seed(),
        provenance.programVersion(),
        provenance.takes());
  }

  /** Returns a warning for whoever sets a varied model against recordings, or none. */
  public static List<String> warningsFor(Provenance provenance) {
    return Stream.ofNullable(provenance.settings().get(SOURCE))
        .map(
            history ->
                "The model was varied from "
                    + history
                    + ". It is no longer the one that was fitted, even to the takes that are called"
                    + " fitted.")
        .toList();
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
