package org.monochord.acquisition.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.monochord.acquisition.device.PipeWireDump.Link;
import org.monochord.acquisition.device.PipeWireDump.Node;
import org.monochord.acquisition.device.PipeWireDump.Port;
import org.monochord.core.InputException;

/**
 * How PipeWire joins this process's newest line to a device. The session manager links ports by
 * their names, so only the links tell which of the device's channels is which of the line's.
 */
final class PipeWireRoute {
  private static final Duration LINKING = Duration.ofSeconds(10);
  private static final long POLL_NANOS = 100_000_000;

  /** Samples cross the graph as floats. */
  private static final int GRAPH_BITS = 24;

  /**
   * At other widths ALSA's PulseAudio plug-in gives some channels a loudspeaker's name and calls
   * the rest AUX, and PipeWire 0.3.65 then silences the rest.
   */
  private static final Set<Integer> WHOLLY_NAMED_WIDTHS = Set.of(1, 2, 4, 5, 6, 8);

  private final PipeWireDump dump;
  private final Direction direction;
  private final Node line;
  private final List<Link> links;
  private final Node device;

  private PipeWireRoute(PipeWireDump dump, Direction direction) {
    this.dump = dump;
    this.direction = direction;
    line = dump.line(direction);
    links = dump.links(line, direction);
    device = dump.node(links.isEmpty() ? -1 : links.get(0).device().node());
  }

  static Optional<PipeWireRoute> now(Direction direction) {
    return PipeWireDump.now().map(dump -> new PipeWireRoute(dump, direction));
  }

  /** Waits for the session manager to link a new line, and adds the links that it leaves out. */
  static Optional<Converter> settled(Direction direction) {
    long started = System.nanoTime();
    List<Link> before = List.of();
    while (true) {
      PipeWireRoute route = now(direction).orElse(null);
      if (route == null) {
        return Optional.empty();
      }
      Optional<Converter> converter = route.converter();
      boolean late = System.nanoTime() - started > LINKING.toNanos();
      if (converter.isPresent() && (late || !route.lacksLinks())) {
        return converter;
      }
      if (late) {
        throw new InputException(
            "PipeWire has linked no device to Monochord. Connect the interface, choose it in the"
                + " sound settings, and see that WirePlumber runs.");
      }
      if (converter.isPresent() && route.links.equals(before)) {
        route.linkTheRest();
      }
      before = route.links;
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** There is none until both ends have agreed on their formats. */
  Optional<Converter> converter() {
    if (device.channels() == 0 || line.channels() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Converter(
            SoundServer.PIPEWIRE.toString(),
            device.name(),
            device.rateHz() == line.rateHz() ? dump.rateHz(device) : device.rateHz(),
            Math.min(GRAPH_BITS, device.bits()),
            device.channels(),
            bestWidth(),
            isOneToOne() && !lacksLinks() ? slots() : List.of(),
            "Take away the links that another program has made to Monochord, or set device to the"
                + " interface's own input, named plughw in `monochord devices`."));
  }

  /** A line need not be as wide as its device here, since a link never mixes. */
  private int bestWidth() {
    return line.throughPulse() && !WHOLLY_NAMED_WIDTHS.contains(device.channels())
        ? Collections.max(WHOLLY_NAMED_WIDTHS)
        : device.channels();
  }

  private List<Integer> slots() {
    List<Integer> slots =
        new ArrayList<>(Collections.nCopies(device.channels(), Converter.UNREACHED));
    links.forEach(link -> slots.set(link.device().channel(), link.line().channel()));
    return slots;
  }

  private boolean lacksLinks() {
    return isOneToOne() && links.size() < Math.min(device.channels(), line.channels());
  }

  private boolean isOneToOne() {
    return line.channels() == bestWidth()
        && eachOnce(Link::device, device)
        && eachOnce(Link::line, line);
  }

  private boolean eachOnce(Function<Link, Port> end, Node node) {
    return links.size()
        == links.stream()
            .map(end)
            .filter(
                port ->
                    port.node() == node.id()
                        && port.channel() >= 0
                        && port.channel() < node.channels())
            .distinct()
            .count();
  }

  /** Where some names match and others do not, WirePlumber leaves ports of both ends free. */
  private void linkTheRest() {
    List<Port> ofDevice = free(Link::device);
    List<Port> ofLine = free(Link::line);
    for (int i = 0; i < Math.min(ofDevice.size(), ofLine.size()); i++) {
      Port from = direction == Direction.CAPTURE ? ofDevice.get(i) : ofLine.get(i);
      Port to = direction == Direction.CAPTURE ? ofLine.get(i) : ofDevice.get(i);
      SoundServer.outputOf("pw-link", Integer.toString(from.id()), Integer.toString(to.id()));
    }
  }

  private List<Port> free(Function<Link, Port> end) {
    List<Port> ports = new ArrayList<>(dump.portsBeside(end.apply(links.get(0))));
    ports.removeAll(links.stream().map(end).toList());
    return ports;
  }
}
