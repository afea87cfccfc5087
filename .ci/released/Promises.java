import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.monochord.cli.Main;
import org.monochord.cli.support.Console;
import picocli.CommandLine;

/**
 * Prints the commands, flags and JSON fields of the Monochord on the class path, one to a line. Its
 * argument is the list of calls, and it runs in a copy of the fixtures that they name.
 */
public class Promises {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> FOUND = new TreeSet<>();

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Method commands = Main.class.getDeclaredMethod("commands", String[].class);
    commands.setAccessible(true);
    addCommand("monochord", (CommandLine) commands.invoke(null, (Object) new String[0]));
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        addCall(List.of(line.split(" > ")));
      }
    }
    // The simulated rigs reject no take, so no call shows these fields.
    for (var field : Class.forName("org.monochord.cli.rigs.RunLog$Rejected").getRecordComponents()) {
      FOUND.add("JSON field of a rejected take: ." + field.getName());
    }
    FOUND.forEach(System.out::println);
    System.exit(0);
  }

  private static void addCommand(String name, CommandLine command) {
    FOUND.add("command: " + name);
    for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        FOUND.add("flag: " + name + " " + flag);
      }
    }
    command.getSubcommands().forEach((word, below) -> addCommand(name + " " + word, below));
  }

  /** Runs a call, then notes the fields that it printed and those of the files named after it. */
  private static void addCall(List<String> callAndFiles) throws IOException {
    String call = callAndFiles.get(0);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new Console(new PrintWriter(out), new PrintWriter(err)), call.split(" "));
    if (code != 0) {
      throw new IllegalStateException("`monochord " + call + "` exits with " + code + ": " + err);
    }
    if (call.contains("--json")) {
      addFields("JSON field of `" + call + "`: ", JSON.readTree(out.toString()));
    }
    for (String file : callAndFiles.subList(1, callAndFiles.size())) {
      addFields("JSON field of " + file + ": ", JSON.readTree(Path.of(file).toFile()));
    }
  }

  private static void addFields(String path, JsonNode node) {
    if (node.isArray()) {
      node.forEach(element -> addFields(path + "[]", element));
    }
    for (var field : node.properties()) {
      FOUND.add(path + "." + field.getKey());
      addFields(path + "." + field.getKey(), field.getValue());
    }
  }
}
