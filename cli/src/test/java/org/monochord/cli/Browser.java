package org.monochord.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.monochord.core.io.Json;

/** Headless Chromium from the PATH, driven through its DevTools protocol on a pipe. */
final class Browser implements AutoCloseable {
  /** Each exception, each error in the console, and each file that could not be loaded. */
  final List<String> faults = new ArrayList<>();

  final List<String> requests = new ArrayList<>();

  private final Process process;
  private final InputStream replies;
  private String session = "";
  private int calls;

  Browser(String program, Path profile) throws IOException {
    // Chromium reads descriptor 3 and writes 4, which only a shell can hand it.
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", "exec \"$@\" 3<&0 4>&1 0</dev/null 1>&2", "sh", program));
    command.addAll(
        List.of(
            "--headless",
            "--remote-debugging-pipe",
            "--user-data-dir=" + profile,
            "--no-first-run",
            "--mute-audio",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--disable-extensions",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    replies = new BufferedInputStream(process.getInputStream());
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).path("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .path("sessionId")
            .asText();
    for (String domain : List.of("Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  void setWindow(int width, int height, String theme) throws IOException {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    call(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
  }

  void open(Path page) throws IOException {
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    await(
        "document.readyState == 'complete' && location.pathname.endsWith('/"
            + page.getFileName()
            + "')");
  }

  JsonNode valueOf(String expression) throws IOException {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of(
                "expression",
                expression,
                "awaitPromise",
                true,
                "returnByValue",
                true,
                "userGesture",
                true));
    if (reply.has("exceptionDetails")) {
      throw new AssertionError(expression + ": " + reply);
    }
    return reply.at("/result/value");
  }

  void await(String condition) throws IOException {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!valueOf("Boolean(" + condition + ")").asBoolean()) {
      if (System.nanoTime() > end) {
        throw new AssertionError("Never true: " + condition + " " + faults);
      }
      LockSupport.parkNanos(30_000_000);
    }
  }

  /** Scrolls to an element, and does something with the mouse at a share of its width. */
  void mouse(String type, String selector, double across, Map<String, Object> more)
      throws IOException {
    JsonNode box =
        valueOf(
            "(e => (e.scrollIntoView({block: 'center'}),"
                + " e.getBoundingClientRect().toJSON()))(document.querySelector(`"
                + selector
                + "`))");
    Map<String, Object> event = new HashMap<>(more);
    event.put("type", type);
    event.put("x", box.get("x").asDouble() + across * box.get("width").asDouble());
    event.put("y", box.get("y").asDouble() + box.get("height").asDouble() / 2);
    call("Input.dispatchMouseEvent", event);
  }

  /** Presses the left button at one share of an element's width, and lets go at another. */
  void drag(String selector, double from, double to, int modifiers) throws IOException {
    Map<String, Object> left = Map.of("button", "left", "clickCount", 1, "modifiers", modifiers);
    mouse("mouseMoved", selector, from, Map.of());
    mouse("mousePressed", selector, from, left);
    if (to != from) {
      mouse("mouseMoved", selector, to, left);
    }
    mouse("mouseReleased", selector, to, left);
  }

  void click(String selector) throws IOException {
    drag(selector, 0.5, 0.5, 0);
  }

  JsonNode call(String method, Map<String, ?> parameters) throws IOException {
    Map<String, Object> request =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    if (!session.isEmpty()) {
      request.put("sessionId", session);
    }
    process.getOutputStream().write((Json.toText(request) + "\0").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    while (true) {
      JsonNode message = next();
      String event = message.path("method").asText();
      if (message.path("id").asInt() == calls) {
        return message.path("result");
      } else if (event.equals("Network.requestWillBeSent")) {
        requests.add(message.at("/params/request/url").asText().replaceFirst("^data:.*", "data:"));
      } else if (event.equals("Runtime.exceptionThrown")
          || message.at("/params/entry/level").asText().equals("error")
          || message.at("/params/type").asText().equals("error")) {
        faults.add(message.toString());
      }
    }
  }

  @Override
  public void close() throws IOException {
    // The browser ends when its pipe does, and must have let go of its profile before that is
    // deleted.
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join().destroyForcibly();
  }

  private JsonNode next() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int letter; (letter = replies.read()) != 0; message.write(letter)) {
      if (letter < 0) {
        throw new EOFException("Chromium has ended");
      }
    }
    return Json.parse(message.toString(StandardCharsets.UTF_8), "Chromium's reply");
  }
}
