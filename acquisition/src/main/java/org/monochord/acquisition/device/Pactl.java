package org.monochord.acquisition.device;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a PulseAudio server says through {@code pactl} of this process's line. */
final class Pactl {
  private static final Pattern SPECIFICATION = Pattern.compile("(\\S+) (\\d{1,3})ch (\\d{1,7})Hz");

  private Pactl() {}

  static Optional<Converter> behindLine(Direction direction) {
    boolean capture = direction == Direction.CAPTURE;
    String kind = capture ? "Source" : "Sink";
    String pid = Long.toString(ProcessHandle.current().pid());
    return list(capture ? "source-outputs" : "sink-inputs")
        .filter(stream -> Converter.field(stream, "application.process.id").equals(pid))
        .reduce((earlier, later) -> later)
        .flatMap(
            stream ->
                list(capture ? "sources" : "sinks")
                    .filter(
                        device ->
                            device.startsWith(kind + " #" + Converter.field(stream, kind) + "\n"))
                    .findFirst()
                    .flatMap(device -> converter(device, stream)));
  }

  /**
   * The server pairs channels by their loudspeakers' names, and mixes those that find no partner.
   */
  private static Optional<Converter> converter(String device, String stream) {
    Matcher format = SPECIFICATION.matcher(Converter.field(device, "Sample Specification"));
    if (!format.find()) {
      return Optional.empty();
    }
    List<String> own = List.of(Converter.field(device, "Channel Map").split(",", -1));
    List<String> ours = List.of(Converter.field(stream, "Channel Map").split(",", -1));
    boolean paired = own.size() == ours.size() && own.containsAll(ours);
    return Optional.of(
        new Converter(
            SoundServer.PULSE_AUDIO.toString(),
            Converter.field(device, "Name"),
            Integer.parseInt(format.group(3)),
            Converter.bitsOf(format.group(1)),
            own.size(),
            own.size(),
            paired
                ? own.stream().map(ours::indexOf).toList()
                : own.size() == 1 && ours.size() == 1 ? List.of(0) : List.of(),
            "Set device to the interface's own input, named plughw in `monochord devices`, or give"
                + " the source the channel map "
                + String.join(",", ours)
                + "."));
  }

  private static Stream<String> list(String what) {
    return Pattern.compile("\n(?=Source |Sink )")
        .splitAsStream(SoundServer.outputOf("pactl", "list", what));
  }
}
