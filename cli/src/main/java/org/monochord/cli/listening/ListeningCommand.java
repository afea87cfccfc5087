package org.monochord.cli.listening;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apiguardian.api.API;
import org.monochord.analysis.listening.Box;
import org.monochord.analysis.listening.CliffsDelta;
import org.monochord.analysis.listening.Friedman;
import org.monochord.analysis.listening.Listener;
import org.monochord.analysis.listening.ListeningResults;
import org.monochord.analysis.listening.TrialGroup;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.Text;
import org.monochord.viewer.listening.ListeningReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code monochord listening}. */
@Command(
    name = "listening",
    description =
        "Analyses the ratings of a webMUSHRA test, and writes a report that opens offline.",
    sortOptions = false,
    footer = {
      "%nExample:",
      "  monochord listening results/monochord/mushra.csv -o listening-report"
    })
@API(status = API.Status.INTERNAL)
public final class ListeningCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RESULTS.csv", description = "The mushra.csv that webMUSHRA wrote.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the report.")
  private Path output;

  @Option(
      names = "--ignore-trials",
      split = ",",
      paramLabel = "ID",
      description = "Trials that do not count, such as one for practice.")
  private Set<String> ignoredTrials = new LinkedHashSet<>();

  @Option(
      names = "--no-screening",
      description = "Keep every listener, however the hidden reference was rated.")
  private boolean unscreened;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Override
  public void run() {
    Console console = Console.of(spec);
    Outputs.requireFolder(spec, output, ListeningReport.FILES);
    ListeningResults results = ListeningResults.read(file, ignoredTrials, !unscreened);
    Path page = ListeningReport.write(results, output);
    results.warnings().forEach(console::warn);
    if (json) {
      console.json(results);
      return;
    }
    console.line(
        "Kept %d of %s.",
        results.keptListeners(), Text.count(results.listeners().size(), "listener"));
    results.listeners().stream()
        .filter(Listener::excluded)
        .forEach(
            listener ->
                console.line(
                    "  Excluded %s, who rated the hidden reference below 90 in %d of %s.",
                    listener.id(),
                    listener.missedReferences(),
                    Text.count(listener.trials(), "trial")));
    results.groups().forEach(group -> print(group, console));
    console.line("%nThe report is %s.", page);
  }

  private static void print(TrialGroup group, Console console) {
    console.line("%n%s (%d)", group.name(), group.trials().size());
    for (Box box : group.conditions()) {
      console.line(
          "  %-12s median %5.1f, quartiles %5.1f to %5.1f, mean %5.1f",
          box.condition(), box.median(), box.lowerQuartile(), box.upperQuartile(), box.mean());
    }
    print("trial", group.friedman(), console);
    print("listener", group.friedmanByListener(), console);
    for (CliffsDelta pair : group.cliffsDelta()) {
      console.line(
          "  Cliff's delta, %s against %s: %.3f (%s)",
          pair.first(), pair.second(), pair.delta(), pair.size());
    }
  }

  private static void print(String block, Friedman test, Console console) {
    console.line(
        "  Friedman by %s: chi-squared %.3f, df %d, p %s",
        block, test.chiSquared(), test.degreesOfFreedom(), ListeningReport.describeP(test.p()));
  }
}
