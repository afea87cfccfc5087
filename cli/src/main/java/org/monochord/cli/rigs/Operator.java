package org.monochord.cli.rigs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.monochord.cli.support.Console;

/** Puts a question to whoever is at the standard input. */
final class Operator {
  /** A script's answer is there at once; an open pipe that nobody writes to is not waited for. */
  private static final int PIPE_SECONDS = 10;

  private Operator() {}

  @SuppressWarnings("SystemConsoleNull") // Where a pipe has a console too, the wait is only longer.
  static boolean confirms(String question, Console console) {
    console.err().println(question + " Type yes to go on.");
    CompletableFuture<String> answer =
        CompletableFuture.supplyAsync(
            Operator::readLine,
            job -> {
              Thread thread = new Thread(job, "answer");
              thread.setDaemon(true);
              thread.start();
            });
    if (System.console() == null && !Boolean.getBoolean("monochord.terminal")) {
      answer.completeOnTimeout("", PIPE_SECONDS, TimeUnit.SECONDS);
    }
    return answer.join().strip().matches("(?i)y|yes");
  }

  private static String readLine() {
    try {
      return Objects.requireNonNullElse(
          new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
    } catch (IOException closed) {
      return "";
    }
  }
}
