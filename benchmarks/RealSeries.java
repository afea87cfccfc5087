import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.StudyWriter;

/** The pitch and B of real notes, which are not told: DATA SCRATCH PART. */
final class RealSeries {
  private record Known(Path file, int note) {}

  /** A way to spoil a note, given another real one. */
  private record Spoiler(String name, Function<Signal[], Signal> spoil) {}

  private static final List<Spoiler> SPOILERS =
      List.of(
          new Spoiler("as recorded", notes -> notes[0]),
          new Spoiler("buzzing hum at -15 dB, no lead-in", notes -> withHum(notes[0], 0, -15)),
          new Spoiler("buzzing hum at -15 dB, 0.1 s lead-in", notes -> withHum(notes[0], 0.1, -15)),
          new Spoiler("cut to 0.3 s, hum at -25 dB", notes -> withHum(cut(notes[0], 0.3), 0, -25)),
          new Spoiler("dying at 15/s, hum at -30 dB", notes -> withHum(dying(notes[0], 15), 0, -30)),
          new Spoiler("another real note at -12 dB", notes -> plus(notes[0], notes[1], -12)));

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<Known> frets = new ArrayList<>();
    for (String instrument : List.of("emily", "growly", "strat")) {
      frets.addAll(listed(data.resolve("strings-frets/" + instrument + ".csv")));
    }
    switch (args[2]) {
      case "pitch" -> {
        plucks("strings-notes", named(data.resolve("strings-notes")), SPOILERS);
        plucks("strings-frets", frets, SPOILERS.subList(0, 1));
        plucks("strings-frets, a take of each", frets.stream().filter(take -> take.file().toString().endsWith("-2.flac")).toList(), SPOILERS.subList(1, SPOILERS.size()));
        keys(data.resolve("salamander"));
        keys(data.resolve("headroom"));
      }
      default -> repeats(frets, Path.of(args[1]));
    }
  }

  private static void plucks(String name, List<Known> all, List<Spoiler> spoilers) {
    for (Spoiler spoiler : spoilers) {
      Map<String, Integer> counts = new TreeMap<>();
      for (int k = 0; k < all.size(); k++) {
        Signal[] notes = {read(all.get(k)), read(all.get((k + all.size() / 3) % all.size()))};
        String outcome = outcome(spoiler.spoil().apply(notes), all.get(k).note());
        counts.merge(outcome.replaceFirst(":.*", ""), 1, Integer::sum);
        if (!outcome.startsWith("right")) {
          say("  %s %s", all.get(k).file().getFileName(), outcome);
        }
      }
      say("%s, %s: %s", name, spoiler.name(), counts);
    }
  }

  private static String outcome(Signal take, int note) {
    try {
      PluckSound sound = PluckSound.of(take);
      boolean right = Math.abs(Notes.cents(sound.pitchHz(), Notes.frequencyHz(note))) < 60;
      return Text.format(
          "%s%s: %.1f Hz for %.1f",
          right ? "right" : "wrong",
          sound.series().doubt().isPresent() ? " in doubt" : "",
          sound.pitchHz(),
          Notes.frequencyHz(note));
    } catch (NoPluck e) {
      return "refused: " + e.getMessage();
    }
  }

  private static void keys(Path folder) throws IOException {
    List<Known> all = listed(folder.resolve("notes.csv"));
    List<MeasuredNote> right =
        all.stream()
            .flatMap(
                key ->
                    Stream.of(MeasuredNote.of(PianoNote.of("", 0, 64, read(key))))
                        .filter(measured -> measured.series().isPitchOf(key.note())))
            .toList();
    say(
        "%s: %d of %d right, %d of them in doubt",
        folder.getFileName(),
        right.size(),
        all.size(),
        right.stream().filter(measured -> measured.doubt().isPresent()).count());
  }

  /** Each take is analysed by itself. A B that is not shown counts as disagreeing. */
  private static void repeats(List<Known> takes, Path scratch) throws IOException {
    Map<String, List<StringSummary>> frets = new TreeMap<>();
    for (Known take : takes) {
      try (StudyWriter writer = StudyWriter.begin(Files.createTempDirectory(scratch, "fret"), Instrument.STRING)) {
        writer.add("take", "take", read(take));
        frets
            .computeIfAbsent(take.file().getFileName().toString().replaceFirst("-\\d\\.flac", ""), fret -> new ArrayList<>())
            .add(StringAnalysis.of(writer.commit(null).study(), Progress.NONE).summary());
      }
    }
    int close = 0;
    int agreeing = 0;
    for (Map.Entry<String, List<StringSummary>> fret : frets.entrySet()) {
      List<StringSummary> own = fret.getValue();
      close += own.stream().allMatch(a -> own.stream().allMatch(b -> isClose(a, b))) ? 1 : 0;
      if (own.stream().allMatch(a -> own.stream().allMatch(b -> isClose(a, b) || overlaps(a, b)))) {
        agreeing++;
      } else {
        say("  %s %s", fret.getKey(), own.stream().map(a -> a.inharmonicity() + " ± " + a.inharmonicityError()).toList());
      }
    }
    say(
        "Of %d frets, the repeats agree on B within 15%% on %d, and within that or two errors on %d; the median error is %.1f%%",
        frets.size(),
        close,
        agreeing,
        Statistics.median(
            frets.values().stream().flatMap(List::stream).toList(),
            a -> a.inharmonicityError() == null ? Double.NaN : 100 * a.inharmonicityError() / a.inharmonicity()));
  }

  private static boolean isClose(StringSummary a, StringSummary b) {
    return a.inharmonicity() <= 1.15 * b.inharmonicity();
  }

  private static boolean overlaps(StringSummary a, StringSummary b) {
    return a.inharmonicityError() != null
        && b.inharmonicityError() != null
        && a.inharmonicity() - b.inharmonicity() <= 2 * Math.hypot(a.inharmonicityError(), b.inharmonicityError());
  }

  /** Thirty harmonics of a grid that runs a little fast, as a single-coil pickup hears it. */
  private static Signal withHum(Signal note, double leadSeconds, double levelDb) {
    int lead = (int) (leadSeconds * note.rateHz());
    Random random = new Random(note.frames() + (long) (1e6 * note.peak()));
    double mainsHz = random.nextBoolean() ? 50.04 : 60.05;
    double[] hum = new double[lead + note.frames()];
    for (int h = 1; h <= 30; h++) {
      double step = 2 * Math.PI * h * mainsHz / note.rateHz();
      double phase = random.nextDouble(2 * Math.PI);
      double level = random.nextDouble(0.3, 1) / Math.sqrt(h);
      Arrays.setAll(hum, t -> hum[t] + level * Math.sin(step * t + phase));
    }
    Signal buzz = Signal.of(note.rateHz(), hum);
    return note.slice(-lead, hum.length).plus(buzz.times(gain(note, buzz, levelDb)));
  }

  private static Signal plus(Signal note, Signal other, double levelDb) {
    Signal alike = other.resampled(note.rateHz()).slice(0, note.frames());
    return note.plus(alike.times(gain(note, alike, levelDb)));
  }

  private static double gain(Signal note, Signal other, double levelDb) {
    return Math.pow(10, levelDb / 20) * cut(note, 0.1).rms() / cut(other, 0.1).rms();
  }

  private static Signal cut(Signal note, double seconds) {
    return note.slice(0, Math.min(note.frames(), (int) (seconds * note.rateHz())));
  }

  private static Signal dying(Signal note, double perSecond) {
    double[] samples = cut(note, 1.5).channel(0);
    Arrays.setAll(samples, t -> samples[t] * Math.exp(-perSecond * t / note.rateHz()));
    return Signal.of(note.rateHz(), samples);
  }

  /** From 10 ms before the first loud sample. */
  private static Signal read(Known take) {
    Signal sound = AudioFiles.read(take.file()).select(0);
    double loud = 0.1 * sound.peak();
    int onset = 0;
    while (Math.abs(sound.channel(0)[onset]) < loud) {
      onset++;
    }
    int from = Math.max(0, onset - sound.rateHz() / 100);
    return sound.slice(from, Math.min(sound.frames() - from, 4 * sound.rateHz()));
  }

  private static List<Known> listed(Path csv) throws IOException {
    return Files.readAllLines(csv).stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(cells -> new Known(csv.resolveSibling(cells[0]), Notes.parse(cells[1])))
        .toList();
  }

  /** The names of these files are not all their sounding notes. */
  private static List<Known> named(Path folder) {
    String notes =
        """
        cycfi-1a-Low-E E2,cycfi-3a-D D3,cycfi-6a-High-E E4,cycfi-6c-High-E-24th E6,emily-c4_f_rr1 C4,\
        emily-d6_mf_rr1 D6,emily-e2_f_rr1 E2,emily-eb3_mp_rr1 Eb3,emily-eb5_f_rr1 Eb5,\
        emily-gb4_p_rr1 Gb4,ergo-A1_1_mf A1,growly-a2_f_rr1 A1,growly-c4_ff_rr1 C3,\
        growly-db2_f_rr1 Db1,growly-e2_ff_rr1 E1,growly-e2_pp_rr1 E1,growly-eb3_p_rr1 Eb2,\
        nylon-E2 E2,nylon-G3 G3,strat-A_C3_1 C3,strat-B_C4_1 C4,strat-D_E3_1 E3,strat-E2_A3_1 A3,\
        strat-E4_E5_1 E5,strat-E4_F4_1 F4,swag-a2_fff_rr1 A1,swag-a3_p_rr1 A2,swag-c2_f_rr1 C1""";
    return Arrays.stream(notes.split(","))
        .map(pair -> pair.split(" "))
        .map(pair -> new Known(folder.resolve(pair[0] + ".flac"), Notes.parse(pair[1])))
        .toList();
  }

  private static void say(String pattern, Object... values) {
    System.out.println(Text.format(pattern, values));
  }
}
