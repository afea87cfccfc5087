package org.monochord.core.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

class PianoImportTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void recordTwoNotes() {
    record("a.wav");
    record("Samples/Soft C4.wav");
  }

  private void record(String name) {
    double[] left = {0.5, 0.25, name.hashCode() % 100 / 128.0, 0};
    AudioFiles.write(folder.resolve(name), Signal.of(8000, left, new double[] {0.25, 0, 0, 0}));
  }

  private Path write(String name, String text) {
    AtomicFiles.writeText(folder.resolve(name), text);
    return folder.resolve(name);
  }

  private Study run(Path source, ChannelChoice channel) {
    return PianoImport.run(folder.resolve("study"), source, channel, Progress.NONE, warnings::add)
        .study();
  }

  private List<String> ids(Path source) {
    return run(source, ChannelChoice.FIRST).takes().stream().map(Take::id).toList();
  }

  private void assertRefused(Path source, String... words) {
    assertThatThrownBy(() -> ids(source))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
    assertThat(folder).isDirectoryNotContaining("regex:.*(study|\\.import.*)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file,note,velocity\na.wav,F#3,80\nSamples/Soft C4.wav,60,20\n",
        "\uFEFFsep=;\r\nVelocity;Note;File\r\n80,0;fs3;a.wav\r\n;;\r\n20;C4;samples\\soft c4.WAV",
        "My \"piano, 2026\n\n"
            + "file name\tMIDI note\tvel\n"
            + " a.wav \t54\t80\n"
            + "Samples/Soft C4.wav\t60\t20",
        "file, note, velocity, remark\n\"a.wav\", Gb3, 80, \"two\nlines\"\n# redo\n"
            + "file,note,velocity,remark\nSamples/Soft C4.wav,C4,20"
      })
  void readsTablesHoweverTheyWereSaved(String table) {
    assertThat(ids(write("list.csv", table))).containsExactly("Fs3-v80", "C4-v20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gone.wav,C4,80|gone.wav does not exist",
        "a.wav,H4,80|\"H4\" is not a note",
        "a.wav,C4,300|\"300\" is not a velocity",
        "a.wav,C4,0|\"0\" is not a velocity",
        "a.wav,C4|\"\" is not a velocity",
        "a.wav,60,5,80|4 cells",
        ",C4,80|No file is named",
        "list.csv,C4,80|is not audio",
        "a.wav,\"C4,80|quotation mark"
      })
  void badRowIsNamedAndNothingIsImported(String row, String cause) {
    assertRefused(write("list.csv", "file,note,velocity\na.wav,C4,40\n\n" + row), "row 4", cause);
  }

  @Test
  void refusesTablesThatAreAmbiguousOrEmpty() {
    assertRefused(write("list.csv", "a.wav,C4,80"), "no header");
    assertRefused(write("list.csv", "file,note,velocity\n"), "lists no notes");
    assertRefused(write("list.csv", "file,note,note,velocity\na.wav,1,2,3"), "two columns");
  }

  @ParameterizedTest
  @CsvSource({"1,0.5", "2,0.25", "MIX,0.375"})
  void keepsTheChosenChannel(String channel, double firstSample) {
    Study study =
        run(write("list.csv", "file,note,velocity\na.wav,C4,80"), ChannelChoice.parse(channel));
    Signal take = study.read(study.takes().get(0));
    assertThat(take.channelCount()).isEqualTo(1);
    assertThat(take.channel(0)[0]).isEqualTo(firstSample);
  }

  @Test
  void refusesAChannelThatIsNotThere() {
    Path table = write("list.csv", "file,note,velocity\na.wav,C4,80");
    assertThatThrownBy(() -> run(table, ChannelChoice.parse("3")))
        .hasMessageContainingAll("row 2", "no channel 3");
    assertThatThrownBy(() -> ChannelChoice.parse("0")).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "C4_v80.wav,60,80",
    "c#4-100.WAV,61,100",
    "Fs3v64.ogg,54,64",
    "060_080.flac,60,80",
    "note60_vel90_rr2.wav,60,90",
    "Piano.mf.Db3.aiff,49,80",
    "060-C4-075.wav,60,75",
    "Grand Bb2 velocity 33.wav,46,33",
    "v70_48.wav,48,70",
    "HALL LEVEL3 CLOSE 48.flac,48,3"
  })
  void readsFileNames(String name, int note, int velocity) {
    assertThat(NoteFileName.parse(Path.of(name)))
        .extracting(NoteFile::note, NoteFile::velocity)
        .containsExactly(note, velocity);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C4.wav", "C5_C4_v80.wav", "1_60_80.wav", "C4_v300.wav", "room.wav"})
  void refusesAFolderWithAnUnclearName(String name) {
    record("notes/D4_v80.wav");
    record("notes/" + name);
    assertRefused(folder.resolve("notes"), name);
  }

  @Test
  void spreadsLayerNumbersOverTheVelocitiesAndSaysSo() {
    record("notes/C4v1.wav");
    record("notes/C4v4.wav");
    write("notes/._C4v1.wav", "left by macOS");
    write("notes/licence.txt", "text");
    assertThat(ids(folder.resolve("notes"))).containsExactly("C4-v16", "C4-v111");
    assertThat(warnings).singleElement().asString().contains("[1, 4]", "[16, 111]");
  }

  @Test
  void readsSfzWithGroupsDefinesAndIncludes() {
    write("data/soft.inc", "<region> sample=$NAME C4.wav lokey=59 hikey=61 pitch_keycenter=c4");
    Path sfz =
        write(
            "piano.sfz",
            """
            /* <region> sample=commented.wav
            */ <control> default_path=samples\\
            <global> sw_default=c0 // a keyswitch
            <group> sw_last=13 <region> sample=retuned.wav key=60
            <group> #define $NAME Soft lovel=0 hivel=39 tune=-100 sw_last=12 #include "Data\\soft.inc"
            <group> trigger=release <region> sample=absent.wav key=60
            <group> locc64=64 <region> sample=pedal.wav key=60
            <control> default_path=
            <master> lovel=100
            <region>sample=a.wav key=f#3 offset=1 end=2
            <region>sample=a.wav lokey=55 hikey=56 pitch_keycenter=54 offset=1 end=2 lovel=41 hivel=99
            <curve> lovel=300
            """);
    assertThat(ids(sfz)).containsExactly("Cs4-v20", "Fs3-v84");
    assertThat(Study.open(folder.resolve("study")).takes().get(1).frames()).isEqualTo(2);
    assertThat(warnings).singleElement().asString().contains("3 regions");
  }

  @Test
  void badSfzIsRefusedByLine() {
    assertRefused(write("p.sfz", "\n<region> sample=gone.wav"), "line 2", "gone.wav");
    assertRefused(write("p.sfz", "<region> sample=a.wav hivel=300"), "line 1", "300");
    assertRefused(write("p.sfz", "<region> sample=a.wav key=h4"), "line 1", "h4");
    assertRefused(write("p.sfz", "#include \"p.sfz\""), "includes itself");
    assertRefused(write("p.sfz", "#define $A x\n" + "#define $A $A $A\n".repeat(40)), "16 MB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<control> prefix_sfz_path=samples/ <region> sample=Soft C4.wav",
        "<control> prefix_sfz_path=Samples default_path=./ <region> sample=Soft C4.wav",
        "<control> prefix_sfz_path=Samples/ default_path=Samples/ <region> sample=Soft C4.wav",
        "<control> default_path=\\samples\\ <region> sample=Soft C4.wav",
        "<control> default_path=/Samples <region> sample=/Soft C4.wav",
        "<control> default_path=Samples/So <region> sample=ft C4.wav",
        "<region> sample=\\Samples\\Soft C4.wav",
        "#include \"\\maps\\outer.inc\""
      })
  void sfzPathsAreFollowedAsPlayersDo(String start) {
    write("maps/outer.inc", "#include \"inner.inc\"");
    write("maps/inner.inc", "<region> sample=Samples/Soft C4.wav");
    assertThat(ids(write("p.sfz", start + " key=60"))).containsExactly("C4-v64");
  }
}
