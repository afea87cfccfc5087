package org.monochord.core.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;

/** Reads the struck notes of an SFZ instrument. */
final class SfzInstrument {
  private static final int MAX_REGIONS = 50_000;

  /** From the outermost in. A header clears the opcodes of its own level and those inside it. */
  private static final List<String> LEVELS =
      List.of("control", "global", "master", "group", "region");

  /** A value runs to the next header or opcode, since a sample's name may hold spaces. */
  private static final Pattern TOKEN = Pattern.compile("<(\\w++)>|(?<![^\\s>])(\\w++)\\s*+=");

  private final List<SfzRegion> regions = new ArrayList<>();
  private final List<Map<String, String>> scopes = new ArrayList<>();
  private Map<String, String> current = new HashMap<>();
  private String defaultPath = "";

  /** One recording, which several regions may play. */
  private record Sample(Path file, int note, int firstFrame, int lastFrame) {}

  /** A region with its sample, and the velocities at which it sounds. */
  private record Zone(SfzRegion region, Sample sample, double lowest, double highest, String turn) {
    int velocity() {
      return (int) Math.round((lowest + highest) / 2);
    }

    boolean soundsWith(Zone other) {
      return sample.note == other.sample.note
          && turn.equals(other.turn)
          && other.lowest <= velocity()
          && velocity() <= other.highest;
    }
  }

  private SfzInstrument() {
    LEVELS.forEach(level -> scopes.add(new HashMap<>()));
  }

  static List<NoteFile> read(Path file, Library library, Library.Ear ear) {
    Consumer<String> warnings = library.reading().warnings();
    SfzInstrument instrument = new SfzInstrument();
    SfzText.read(file, instrument::parse);
    List<SfzRegion> struck =
        instrument.regions.stream()
            .filter(region -> InputException.at(region.origin(), region::isStruckNote))
            .toList();
    if (struck.isEmpty()) {
      throw new InputException(
          file + " has no <region> that a key plays. Check that it is the instrument's main file.");
    }
    if (struck.size() < instrument.regions.size()) {
      warnings.accept(
          "Left out "
              + Text.count(instrument.regions.size() - struck.size(), "region")
              + " that a plain key press does not play, such as release and pedal sounds.");
    }
    FileFinder finder = new FileFinder(file);
    List<Zone> zones =
        struck.stream()
            .map(region -> InputException.at(region.origin(), () -> zoneOf(region, finder, ear)))
            .toList();
    return notesOf(
        Microphones.choose(
            zones, namings(zones), Zone::soundsWith, library.microphone(), warnings));
  }

  /**
   * A position shows in a label, a folder or a file's name; failing those, in the order of the
   * regions.
   */
  private static List<Function<Zone, String>> namings(List<Zone> zones) {
    Map<String, List<Path>> stacks = new HashMap<>();
    Function<Zone, String> blow =
        zone -> zone.sample.note + " " + zone.velocity() + " " + zone.turn;
    zones.forEach(
        zone ->
            stacks
                .computeIfAbsent(blow.apply(zone), key -> new ArrayList<>())
                .add(zone.sample.file));
    return List.of(
        zone -> zone.region.text("master_label").orElse(""),
        zone -> zone.region.text("group_label").orElse(""),
        zone ->
            FileFinder.nameOf(
                Objects.requireNonNull(zone.sample.file.toAbsolutePath().getParent())),
        zone -> Microphones.inName(FileFinder.nameOf(zone.sample.file)),
        zone ->
            String.valueOf(
                Objects.requireNonNull(stacks.get(blow.apply(zone))).indexOf(zone.sample.file)
                    + 1));
  }

  private static List<NoteFile> notesOf(List<Zone> zones) {
    return zones.stream()
        .collect(Collectors.groupingBy(Zone::sample, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(SfzInstrument::noteOf)
        .toList();
  }

  /** One sample, at the middle of all the velocities that play it. */
  private static NoteFile noteOf(List<Zone> zones) {
    int velocity =
        (int)
            Math.round(
                (zones.stream().mapToDouble(Zone::lowest).min().orElseThrow()
                        + zones.stream().mapToDouble(Zone::highest).max().orElseThrow())
                    / 2);
    SfzRegion playing =
        zones.stream()
            .filter(zone -> zone.lowest <= velocity && velocity <= zone.highest)
            .findFirst()
            .orElse(zones.get(0))
            .region;
    Sample sample = zones.get(0).sample;
    // An exported instrument's figures are rounded, and come to nothing within that.
    double gainDb = InputException.at(playing.origin(), () -> playing.gainDb(velocity));
    return new NoteFile(
        zones.get(0).region.origin(),
        sample.file,
        sample.note,
        velocity,
        sample.firstFrame,
        sample.lastFrame,
        Math.abs(gainDb) < 0.02 ? 0 : Math.rint(1000 * gainDb) / 1000);
  }

  private static Zone zoneOf(SfzRegion region, FileFinder finder, Library.Ear ear) {
    Path file = finder.findAny(spellings(region));
    int note =
        region.note(
            label -> {
              OptionalInt own = AudioFiles.rootNote(file);
              return own.isPresent() && own.getAsInt() > 0 && own.getAsInt() <= Notes.MIDI_MAX
                  ? own
                  : ear.noteOf(AudioFiles.read(file), label);
            });
    if (region.lowestVelocity() > region.highestVelocity()) {
      throw new InputException("lovel is above hivel. Swap them.");
    }
    Optional<Double> labelled = region.labelledVelocity().map(Integer::doubleValue);
    return new Zone(
        region,
        new Sample(
            file,
            note,
            (int) Math.max(0, region.number("offset", 0)),
            (int) region.number("end", Integer.MAX_VALUE)),
        labelled.orElse(region.lowestVelocity()),
        labelled.orElse(region.highestVelocity()),
        region.turn());
  }

  /**
   * Players differ. A path in front of the sample is a folder to some and a plain prefix to others,
   * and a leading slash may mean the instrument's own folder.
   */
  private static List<String> spellings(SfzRegion region) {
    String sample = region.text("sample").orElse("");
    String prefix = region.text("prefix_sfz_path").orElse("");
    String path = region.text("default_path").orElse("");
    return sample.isEmpty()
        ? List.of("")
        : Stream.of(
                asFolder(prefix) + asFolder(path) + sample, asFolder(prefix) + path + sample,
                asFolder(path) + sample, asFolder(prefix) + sample)
            .limit(prefix.isEmpty() ? 2 : 4)
            .flatMap(SfzText::rootedOrNot)
            .toList();
  }

  private static String asFolder(String path) {
    return path.matches("|.*[/\\\\]") ? path : path + "/";
  }

  private void parse(SfzText.Line line) {
    Matcher token = TOKEN.matcher(line.text());
    boolean found = token.find();
    while (found) {
      String header = token.group(1);
      String opcode = token.group(2);
      int valueStart = token.end();
      found = token.find();
      if (header != null) {
        open(header.toLowerCase(Locale.ROOT), line.origin());
      } else {
        int valueEnd = found ? token.start() : line.text().length();
        set(opcode.toLowerCase(Locale.ROOT), line.text().substring(valueStart, valueEnd).strip());
      }
    }
  }

  private void open(String header, String origin) {
    int level = LEVELS.indexOf(header);
    if (level < 0) {
      // The opcodes of <curve>, <effect> and the like say nothing about the recordings.
      current = new HashMap<>();
      return;
    }
    for (int inner = level; level > 0 && inner < scopes.size(); inner++) {
      scopes.set(inner, new HashMap<>());
    }
    current = scopes.get(level);
    if (header.equals("region")) {
      if (regions.size() == MAX_REGIONS) {
        throw new InputException(
            origin + ": more than " + MAX_REGIONS + " regions, the limit. Import a part of them.");
      }
      current.put("default_path", defaultPath);
      List<Map<String, String>> innermostFirst = new ArrayList<>(scopes);
      Collections.reverse(innermostFirst);
      regions.add(new SfzRegion(origin, innermostFirst));
    }
  }

  private void set(String opcode, String value) {
    String plain = value.matches("\".*\"") ? value.substring(1, value.length() - 1) : value;
    switch (opcode) {
      case "default_path" -> defaultPath = plain;
      case "key" -> List.of("lokey", "hikey", "pitch_keycenter").forEach(each -> set(each, plain));
      default -> current.put(opcode, plain);
    }
  }
}
