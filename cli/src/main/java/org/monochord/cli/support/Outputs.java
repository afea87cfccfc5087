package org.monochord.cli.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.FileErrors;
import org.monochord.core.io.OwnFiles;
import org.monochord.core.study.Study;
import org.monochord.core.study.TakeFolders;
import org.monochord.models.file.ModelFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Checks, before any work, that what a command will write destroys nothing that it was given. */
@API(status = API.Status.INTERNAL)
public final class Outputs {

  private Outputs() {}

  /**
   * Refuses a WAV file to write that would replace a model, or whose name promises another format.
   */
  public static void requireWav(CommandSpec command, Path output) {
    requireFile(command, output);
    if (Files.isRegularFile(output) && ModelFile.looksLikeOne(output)) {
      throw new InputException(
          output + " is a model or a zip file, which audio would replace. Name a .wav file.");
    }
    if (holdsSomething(output) && !output.toString().matches("(?is).*\\.wav") && !isAudio(output)) {
      throw new InputException(
          output + " exists and is not audio. Choose another name, such as one that ends in .wav.");
    }
    if (output.toString().matches("(?is)-|.*\\.(mp3|flac|ogg|aiff?|m4a|midi?)")) {
      throw new InputException(
          "Cannot write "
              + output
              + ": the output is always a WAV file. Give a name that ends in .wav.");
    }
  }

  /** Refuses a model file to write that would replace any other kind of file. */
  public static void requireModel(CommandSpec command, Path output) {
    requireFile(command, output);
    if (holdsSomething(output)
        && !output.toString().matches("(?is).*\\.model")
        && !isModel(output)) {
      throw new InputException(
          output
              + " exists and is not a model. Choose another name, such as one that ends in"
              + " .model.");
    }
  }

  private static boolean holdsSomething(Path file) {
    return Files.isRegularFile(file) && file.toFile().length() > 0;
  }

  /** A table or an array is a measurement, whatever it holds. */
  private static boolean isAudio(Path file) {
    try {
      return AudioFiles.info(file).format().matches("WAV|RF64|AIFF|FLAC|Ogg Vorbis");
    } catch (InputException e) {
      return false;
    }
  }

  private static boolean isModel(Path file) {
    try {
      ModelFile.read(file);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** Refuses an output file that is another of the command's paths, or a study's index or take. */
  private static void requireFile(CommandSpec command, Path output) {
    OptionSpec own = command.findOption("--output");
    for (ArgSpec argument : command.args()) {
      Object value = argument.equals(own) ? null : argument.getValue();
      for (Object each :
          value instanceof Collection<?> several ? several : Collections.singleton(value)) {
        if (each instanceof Path input && isSameFile(output, input)) {
          throw new InputException(
              "Writing "
                  + output
                  + " would replace this command's own input. Choose another output.");
        }
      }
    }
    Path real = resolved(output);
    Path folder = real.getParent();
    if (folder != null
        && (TakeFolders.include(folder) || (real.endsWith("study.json") && Study.exists(folder)))) {
      throw insideStudy(output);
    }
  }

  /** Refuses an output folder that cannot be one, or in which a file to be written is an input. */
  public static void requireFolder(CommandSpec command, Path output, List<String> written) {
    if (TakeFolders.include(resolved(output))) {
      throw insideStudy(output);
    }
    written.forEach(name -> requireFile(command, output.resolve(name)));
    requireCreatable(output);
    if (written.contains("index.html")) {
      new OwnFiles(output).requirePage("index.html");
    }
  }

  /** Looks at the nearest part of the path that exists, so that a refused call creates nothing. */
  private static void requireCreatable(Path folder) {
    Path parent = folder.toAbsolutePath().getParent();
    if (!Files.exists(folder) && parent != null) {
      requireCreatable(parent);
    } else if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. Give a folder to write into, new or not.");
    } else if (!Files.isWritable(folder)) {
      throw new InputException("Cannot write into " + folder + ". Choose another folder.");
    }
  }

  private static InputException insideStudy(Path output) {
    return new InputException(
        output
            + " belongs to a study, whose takes and index are never overwritten. Choose another"
            + " output.");
  }

  private static boolean isSameFile(Path output, Path input) {
    try {
      return Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input);
    } catch (IOException e) {
      throw FileErrors.reading(input, e);
    }
  }

  /** The path with its links followed, as far as it exists. */
  private static Path resolved(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    try {
      return Files.exists(absolute) || parent == null
          ? absolute.toRealPath()
          : resolved(parent).resolve(absolute.getFileName()).normalize();
    } catch (IOException e) {
      throw FileErrors.writing(path, e);
    }
  }
}
