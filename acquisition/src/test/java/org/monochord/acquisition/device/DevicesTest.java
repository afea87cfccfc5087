package org.monochord.acquisition.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevicesTest {
  private static final List<Device> DEVICES =
      List.of(
          new Device(1, "UMC1820 [plughw:2,0]", "USB"),
          new Device(2, "Mic", "built in"),
          new Device(3, "Mic (2)", "webcam"));

  @Test
  void aDeviceIsChosenByNumberNameOrPart() {
    assertThat(
            Stream.of("2", "mic", "umc", "WEBCAM")
                .map(choice -> Devices.choose(DEVICES, choice, "input").number()))
        .containsExactly(2, 2, 1, 3);
    assertThatThrownBy(() -> Devices.choose(DEVICES, "mi", "input"))
        .hasMessage(
            "More than one input matches \"mi\". Choose by number or name from: 2 Mic; 3 Mic (2).");
    assertThatThrownBy(() -> Devices.choose(DEVICES, "18", "input"))
        .hasMessageStartingWith("No input matches");
  }

  @Test
  void whatWindowsAlwaysListsIsNotTheOnlyPort() {
    List<Device> ports =
        List.of(
            new Device(1, "Mappeur MIDI Microsoft", "Windows MIDI_MAPPER"),
            new Device(2, "Microsoft GS Wavetable Synth", "Internal software synthesizer"),
            new Device(3, "Disklavier", "External MIDI Port"));
    assertThat(Devices.choosePort(ports, "default").number()).isEqualTo(3);
    assertThat(Devices.choosePort(ports, "1").number()).isEqualTo(1);
    assertThatThrownBy(() -> Devices.choosePort(ports.subList(0, 2), "default"))
        .hasMessageStartingWith("No MIDI port was found");
  }

  @Test
  void theTwoNamesOfAPortOnMacOsAreOnePort() {
    assertThat(
            Devices.onePerPort(
                List.of("/dev/cu.usbmodem1", "/dev/tty.usbmodem1", "/dev/ttyUSB0"), path -> path))
        .containsExactly("/dev/cu.usbmodem1", "/dev/ttyUSB0");
    assertThat(Devices.callOutName("/dev/tty.usbmodem1")).isEqualTo("/dev/cu.usbmodem1");
  }

  @Test
  void theKernelTellsACardsOwnFormat(@TempDir Path proc) throws IOException {
    Path stream = Files.createDirectories(proc.resolve("asound/card2/pcm0c/sub0"));
    Files.writeString(stream.resolve("status"), "state: PREPARED\nowner_pid   : 77\n");
    Files.writeString(
        stream.resolve("hw_params"),
        "access: MMAP_INTERLEAVED\n"
            + "format: S16_LE\n"
            + "subformat: STD\n"
            + "channels: 2\n"
            + "rate: 44100 (44100/1)\n");
    assertThat(AlsaCards.ofOpenLine(proc, 2)).as("another program's stream").isEmpty();
    Files.createDirectories(proc.resolve("self/task/77"));
    Converter card = AlsaCards.ofOpenLine(proc, 1).orElseThrow();
    assertThat(List.of(card.rateHz(), card.bits(), card.channels())).containsExactly(44_100, 16, 2);
    assertThat(card.slots()).isEmpty();
  }

  @Test
  void anInputThatGoesAwayIsAnError() {
    TargetDataLine line =
        (TargetDataLine)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TargetDataLine.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "getFormat" -> new AudioFormat(8000, 16, 2, true, false);
                      case "getBufferSize", "available" -> 32_000;
                      case "read" -> 0;
                      default -> null;
                    });
    try (LineInput input = new LineInput(line, "card", List.of(1))) {
      assertThatThrownBy(input::read)
          .isInstanceOf(RigException.class)
          .hasMessageContaining("\"card\" has stopped");
    }
  }
}
