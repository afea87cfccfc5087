package org.monochord.cli;

import java.io.File;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apiguardian.api.API;
import org.monochord.acquisition.device.RigException;
import org.monochord.cli.export.ExportCommand;
import org.monochord.cli.listening.LdaCommand;
import org.monochord.cli.listening.ListeningCommand;
import org.monochord.cli.play.PlayCommand;
import org.monochord.cli.rigs.CheckCommand;
import org.monochord.cli.rigs.DevicesCommand;
import org.monochord.cli.rigs.ExcludeCommand;
import org.monochord.cli.rigs.RecordCommand;
import org.monochord.cli.support.Console;
import org.monochord.core.InputException;
import org.monochord.core.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code monochord} command. Exit codes: 0 done, 2 wrong input or call, 1 anything else. */
@Command(
    name = "monochord",
    footer = {"%nExample:", "  monochord demo"},
    description =
        "Fits playable models to recordings of a string, a guitar or a piano, and shows how close"
            + " they are.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionText.class)
@API(status = API.Status.INTERNAL)
public final class Main {
  private static final int WRONG_INPUT = 2;
  private static final int FAILED = 1;
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          InfoCommand.class,
          DevicesCommand.class,
          CheckCommand.class,
          RecordCommand.class,
          ImportCommand.class,
          ExcludeCommand.class,
          AnalyzeCommand.class,
          FitCommand.class,
          VaryCommand.class,
          RenderCommand.class,
          PlayCommand.class,
          CompareCommand.class,
          ScoreCommand.class,
          ViewCommand.class,
          ExportCommand.class,
          ListeningCommand.class,
          LdaCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    if (args.length == 0 || !args[0].equals("view")) {
      // Plots are drawn off screen, so a DISPLAY that cannot be reached must not stop them.
      System.setProperty("java.awt.headless", "true");
    }
    Console console =
        new Console(
            writer(System.out, WindowsConsole.OUTPUT), writer(System.err, WindowsConsole.ERROR));
    System.exit(run(console, WINDOWS ? WindowsPaths.expanded(args) : args));
  }

  /** Runs one command, and returns its exit code. */
  public static int run(Console console, String... args) {
    CommandLine command =
        commands(args)
            .setOut(console.out())
            .setErr(console.err())
            .setParameterExceptionHandler((e, given) -> wrongCall(e, console))
            .setExecutionExceptionHandler((e, line, parsed) -> report(e, console));
    try {
      return command.execute(WrongCalls.withHelpLast(args));
    } catch (OutOfMemoryError e) {
      console
          .err()
          .println("monochord: out of memory. Allow more, for example with JAVA_OPTS=-Xmx4g.");
      return FAILED;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  /** Returns the parser for a call. Reading every command's options would slow each start. */
  static CommandLine commands(String... args) {
    List<Class<?>> called =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine root = new CommandLine(new Main());
    (called.isEmpty() ? COMMANDS : called).forEach(root::addSubcommand);
    return WrongCalls.withConverters(root)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
  }

  private static int wrongCall(CommandLine.ParameterException e, Console console) {
    console.err().println("monochord: " + WrongCalls.describe(e));
    console
        .err()
        .println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return WRONG_INPUT;
  }

  private static int report(Exception e, Console console) {
    if (e instanceof CancellationException) {
      console.err().println("monochord: stopped.");
      return FAILED;
    }
    boolean expected =
        e instanceof InputException
            || e instanceof UncheckedIOException
            || e instanceof RigException;
    console
        .err()
        .println(
            "monochord: "
                + (expected
                    ? e.getMessage()
                    : "failed with " + e + ". Set MONOCHORD_DEBUG=1 to see where."));
    if (System.getenv("MONOCHORD_DEBUG") != null) {
      e.printStackTrace(console.err());
    }
    return e instanceof InputException ? WRONG_INPUT : FAILED;
  }

  /** Files and pipes get UTF-8 on every system. */
  private static PrintWriter writer(OutputStream stream, int windowsHandle) {
    Optional<Writer> window = WINDOWS ? WindowsConsole.behind(windowsHandle) : Optional.empty();
    return new PrintWriter(
        window.orElseGet(() -> new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Monochord " + Version.current()};
    }
  }
}
