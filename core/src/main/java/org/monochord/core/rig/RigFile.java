package org.monochord.core.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.io.FileErrors;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;

/** Reads rig files (TOML). An unknown key or a bad value is refused with its line. */
public final class RigFile {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_CHANNELS = 64;

  private RigFile() {}

  /** Reads what a study keeps of a string rig. The pickups' positions alone are enough. */
  public static Rig read(Path file) {
    RigSetup.StringRig string = load(file).string();
    if (string == null) {
      throw new InputException(file + " describes a piano. Give a string rig.");
    }
    return string.rig();
  }

  /** Reads a rig file. If there is none at this path, a shipped rig of that name is taken. */
  public static RigSetup load(Path file) {
    Path found = find(file);
    return parse(TextFiles.read(found), found.toString());
  }

  /** Returns the file that {@link #load} reads for a path. */
  @API(status = API.Status.INTERNAL)
  public static Path find(Path file) {
    return Files.exists(file)
        ? file
        : shipped().stream().filter(rig -> isNamed(rig, file)).findFirst().orElse(file);
  }

  /** Reads the text of a rig file; {@code source} names it in an error. */
  public static RigSetup parse(String text, String source) {
    RigTable root = RigTable.parse(text, source);
    int version = root.whole("format_version", 1, Integer.MAX_VALUE, FORMAT_VERSION);
    if (version > FORMAT_VERSION) {
      throw root.wrong(
          "format_version",
          "is "
              + version
              + ", and this Monochord reads up to version "
              + FORMAT_VERSION
              + ". Upgrade Monochord");
    }
    String instrument = root.text("instrument", root.has("midi") ? "piano" : "string");
    return switch (instrument.toLowerCase(Locale.ROOT)) {
      case "string" ->
          string(allowing(root, "string", "pickups", "passes", "serial", "slide", "plucker"));
      case "piano" -> piano(allowing(root, "midi", "piano"));
      default -> throw root.wrong("instrument", "must be \"string\" or \"piano\"");
    };
  }

  /** Returns the rig files that come with Monochord, in order of name. */
  public static List<Path> shipped() {
    Path folder = Home.rigs();
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".toml")).sorted().toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  private static boolean isNamed(Path rig, Path given) {
    return rig.endsWith(given) || rig.endsWith(given + ".toml");
  }

  private static RigTable allowing(RigTable root, String... tables) {
    Stream<String> common =
        Stream.of(
            "format_version",
            "name",
            "instrument",
            "input",
            "trigger",
            "take",
            "plan",
            "simulation");
    return root.allowing(Stream.concat(common, Stream.of(tables)).toArray(String[]::new));
  }

  private static RigSetup string(RigTable root) {
    RigSetup.StringRig string = StringTables.string(root);
    int pickups = string.rig().pickupCount();
    int channels = string.hasSlidingPickup() ? 2 : pickups;
    RigSetup.Input input = input(root, channels);
    if (input.channels().size() != channels) {
      throw inputTable(root)
          .wrong(
              "channels",
              string.hasSlidingPickup()
                  ? "must list two channels: the sliding pickup's, then the reference's"
                  : "must list one channel for each of the " + pickups + " pickups' positions");
    }
    RigSetup.Serial serial = StringTables.serial(root, string);
    boolean byHand = serial == null || serial.pulseSeconds() == null;
    return new RigSetup(
        string.rig().name(),
        input,
        trigger(root, byHand ? 30 : 2),
        takes(root, 1.5, input.rateHz() * Math.max(channels, pickups)),
        string,
        null,
        serial,
        null,
        simulation(root));
  }

  private static RigSetup piano(RigTable root) {
    RigSetup.Input input = input(root, 1);
    return new RigSetup(
        root.text("name", ""),
        input,
        trigger(root, 2),
        takes(root, 10, input.rateHz() * input.channels().size()),
        null,
        PianoTables.piano(root),
        null,
        root.has("simulation") ? null : PianoTables.midi(root),
        simulation(root));
  }

  private static RigTable inputTable(RigTable root) {
    return root.table("input", "device", "rate_hz", "bits", "channels", "device_channels");
  }

  private static RigSetup.Input input(RigTable root, int channels) {
    RigTable table = inputTable(root);
    int bits = table.whole("bits", 16, 32, 24);
    if (bits % 8 != 0) {
      throw table.wrong("bits", "must be 16, 24 or 32");
    }
    List<Integer> kept =
        table.distinct(
            "channels", 1, MOST_CHANNELS, IntStream.rangeClosed(1, channels).boxed().toList());
    return new RigSetup.Input(
        table.text("device", RigSetup.DEFAULT_DEVICE),
        table.whole("rate_hz", 8000, 192_000, 48_000),
        bits,
        kept,
        table.has("device_channels")
            ? table.whole("device_channels", Collections.max(kept), MOST_CHANNELS, MOST_CHANNELS)
            : null);
  }

  private static RigSetup.Trigger trigger(RigTable root, double waitSeconds) {
    RigTable table =
        root.table("trigger", "threshold_db", "wait_seconds", "quiet_db", "quiet_wait_seconds");
    return new RigSetup.Trigger(
        table.number("threshold_db", -120, 0, -50),
        table.number("wait_seconds", 0.1, 3600, waitSeconds),
        table.number("quiet_db", -140, 0, -70),
        table.number("quiet_wait_seconds", 1, 600, 40));
  }

  private static RigSetup.Takes takes(RigTable root, double seconds, int samplesPerSecond) {
    RigTable table = root.table("take", "lead_in_seconds", "seconds", "attempts");
    RigSetup.Takes takes =
        new RigSetup.Takes(
            table.number("lead_in_seconds", 0.05, 2, 0.25),
            table.number("seconds", 0.5, 120, seconds),
            table.whole("attempts", 1, 100, 3));
    double mostSeconds = (double) Signal.MAX_SAMPLES / samplesPerSecond - takes.leadInSeconds();
    if (takes.seconds() >= mostSeconds) {
      throw table.wrong(
          "seconds",
          Text.format(
              "is too long: a take holds up to %d s of these channels at this rate",
              (int) mostSeconds));
    }
    return takes;
  }

  private static RigSetup.@Nullable Simulation simulation(RigTable root) {
    RigTable table = root.table("simulation", "speed", "seed", "fault");
    for (String link : List.of("serial", "midi")) {
      if (table.exists() && root.has(link)) {
        throw root.wrong(link, "cannot be part of a simulated rig. Remove it, or [simulation]");
      }
    }
    return table.exists()
        ? new RigSetup.Simulation(
            table.number("speed", 0.1, 1000, 1),
            table.whole("seed", 0, Integer.MAX_VALUE, 1),
            table.has("fault") ? fault(table) : null)
        : null;
  }

  private static RigSetup.Fault fault(RigTable table) {
    return Stream.of(RigSetup.Fault.values())
        .filter(
            fault -> fault.word().equalsIgnoreCase(table.text("fault", "").replaceAll("[-_]", " ")))
        .findFirst()
        .orElseThrow(() -> table.wrong("fault", "must be \"noisy pickup\", \"hum\" or \"rattle\""));
  }
}
