package org.monochord.acquisition.device;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.monochord.core.InputException;
import org.monochord.core.io.Json;

/** PipeWire's graph at one moment, as {@code pw-dump} gives it. */
final class PipeWireDump {
  private static final int MOST_TRIES = 5;
  private static final Pattern LISTS = Pattern.compile("(?m)^(?=\\[)");

  /** A device or a stream. Its channels and its rate are 0 until it has agreed on a format. */
  record Node(int id, String name, int rateHz, int bits, int channels, boolean throughPulse) {}

  /**
   * One port of a node.
   *
   * @param channel its place among the node's channels, from 0; negative if it is a mix of them
   */
  record Port(int id, int node, int channel) {}

  /** A link between a device and this process's line. */
  record Link(Port device, Port line) {}

  private final Map<Integer, JsonNode> objects = new HashMap<>();

  /** An object that goes during the dump adds a list of its own, in which it has only an id. */
  PipeWireDump(String text) {
    LISTS
        .splitAsStream(text)
        .flatMap(list -> elements(Json.parse(list, "pw-dump")))
        .forEach(object -> objects.put(object.path("id").asInt(), object));
  }

  /** There is none if {@code pw-dump} gives none, or if this process is no client of PipeWire. */
  static Optional<PipeWireDump> now() {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      String text = SoundServer.outputOf("pw-dump", "--no-colors");
      try {
        if (!text.isBlank()) {
          return Optional.of(new PipeWireDump(text))
              .filter(dump -> dump.all("Client").anyMatch(PipeWireDump::isOurs));
        }
      } catch (InputException cutShort) {
        // The next try may be whole.
      }
    }
    return Optional.empty();
  }

  /** Returns this process's newest stream, or a node without channels. */
  Node line(Direction direction) {
    String kind = direction == Direction.CAPTURE ? "Stream/Input/Audio" : "Stream/Output/Audio";
    return node(
        all("Node")
            .filter(node -> property(node, "media.class").asText().equals(kind))
            // Through PipeWire's own plug-in, only the client says whose a stream is.
            .filter(node -> isOurs(object(property(node, "client.id").asInt(-1))))
            .max(Comparator.comparingLong(node -> property(node, "object.serial").asLong()))
            .map(node -> node.path("id").asInt())
            .orElse(-1));
  }

  Node node(int id) {
    JsonNode format = format(id);
    return new Node(
        id,
        property(object(id), "node.name").asText(),
        format.path("rate").asInt(),
        Converter.bitsOf(format.path("format").asText()),
        format.path("channels").asInt(),
        property(object(id), "client.api").asText().equals("pipewire-pulse"));
  }

  List<Link> links(Node line, Direction direction) {
    String near = direction == Direction.CAPTURE ? "input" : "output";
    String far = direction == Direction.CAPTURE ? "output" : "input";
    return all("Link")
        .map(link -> link.path("info"))
        .filter(link -> link.path(near + "-node-id").asInt() == line.id())
        .map(
            link -> new Link(port(link.path(far + "-port-id")), port(link.path(near + "-port-id"))))
        .toList();
  }

  /** Returns the ports that face the same way on the same node as one, in the channels' order. */
  List<Port> portsBeside(Port one) {
    JsonNode facing = property(object(one.id()), "port.direction");
    return all("Port")
        .filter(port -> property(port, "port.direction").equals(facing))
        .map(port -> port(port.path("id")))
        .filter(port -> port.node() == one.node() && port.channel() >= 0)
        .sorted(Comparator.comparingInt(Port::channel))
        .toList();
  }

  /** The graph runs at the rate that is forced, or else at a device's if that is allowed. */
  int rateHz(Node device) {
    int forced = setting("clock.force-rate").asInt();
    if (forced > 0) {
      return forced;
    }
    return setting("clock.allowed-rates").toString().matches(".*\\b" + device.rateHz() + "\\b.*")
        ? device.rateHz()
        : setting("clock.rate").asInt(device.rateHz());
  }

  private Port port(JsonNode id) {
    JsonNode port = object(id.asInt(-1));
    int node = property(port, "node.id").asInt(-1);
    List<String> names = elements(format(node).path("position")).map(JsonNode::asText).toList();
    String name = property(port, "audio.channel").asText();
    boolean unnamed = names.isEmpty() || Collections.frequency(names, name) > 1;
    return new Port(
        id.asInt(), node, unnamed ? property(port, "port.id").asInt(-1) : names.indexOf(name));
  }

  private JsonNode setting(String key) {
    return all("Metadata")
        .flatMap(metadata -> elements(metadata.path("metadata")))
        .filter(entry -> entry.path("key").asText().equals(key))
        .map(entry -> entry.path("value"))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private Stream<JsonNode> all(String type) {
    return objects.values().stream()
        .filter(object -> object.path("type").asText().equals("PipeWire:Interface:" + type));
  }

  private JsonNode object(int id) {
    return objects.getOrDefault(id, MissingNode.getInstance());
  }

  private JsonNode format(int node) {
    return object(node).at("/info/params/Format/0");
  }

  private static boolean isOurs(JsonNode client) {
    return property(client, "application.process.id").asLong() == ProcessHandle.current().pid();
  }

  private static JsonNode property(JsonNode object, String name) {
    return object.at("/info/props").path(name);
  }

  private static Stream<JsonNode> elements(JsonNode list) {
    return StreamSupport.stream(list.spliterator(), false);
  }
}
