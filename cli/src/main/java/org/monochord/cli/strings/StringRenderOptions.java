package org.monochord.cli.strings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.RenderOptions;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.strings.StringModel;
import picocli.CommandLine.Option;

/** {@code render} for a string. */
@API(status = API.Status.INTERNAL)
public final class StringRenderOptions implements RenderOptions.OfInstrument {
  @Option(
      names = "--pluck",
      paramLabel = "POSITION",
      description = "For a string: where to pluck, as a fraction of the length.")
  private @Nullable Double position;

  @Option(
      names = "--amplitude",
      paramLabel = "A",
      description = "The pluck's height; 1, the default, is the mean of the fitted plucks.")
  private double amplitude = 1;

  @Option(
      names = "--angle",
      paramLabel = "DEGREES",
      description =
          "The pluck's direction: 0 is in the string's first plane, and 90 in its second (default:"
              + " the nearest fitted pluck's).")
  private @Nullable Double angle;

  @Option(
      names = "--width",
      paramLabel = "W",
      description =
          "The width of the finger or pick, as a fraction of the length (default: as fitted).")
  private @Nullable Double width;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description =
          "triangle (the default); bump, a local rise of that width at the position; or heights at"
              + " equally spaced points between the ends, such as 0.5,1,0.2.")
  private String shape = "triangle";

  @Override
  public void run(ModelFile model, RenderOptions options, Console console) {
    run(StringModel.of(model), options, console);
  }

  public void run(StringModel model, RenderOptions options, Console console) {
    Pluck usual = model.pluckAt(0.5);
    boolean bump = shape.equalsIgnoreCase("bump");
    Pluck pluck =
        new Pluck(
            outline(),
            amplitude * usual.amplitude(),
            width == null || bump ? usual.width() : width,
            angle);
    if (angle != null
        && angle != 0
        && model.voice().planes(usual, model.description().pickups().get(0)).size() == 1) {
      console.warn(
          "This model has one plane, so --angle only leaves out the part of the pluck that is"
              + " across it.");
    }
    AtomicFiles.prepare(options.output());
    Signal sound =
        model.render(pluck, options.seconds(), options.rateHz(model.description().rateHz()));
    AudioFiles.write(options.output(), sound);
    console.line(
        "Wrote %s: %s, %.2f s at %d Hz.",
        options.output(),
        Text.count(sound.channelCount(), "channel"),
        sound.seconds(),
        sound.rateHz());
  }

  private Pluck.Outline outline() {
    return switch (shape.toLowerCase(Locale.ROOT)) {
      case "triangle" -> Pluck.Outline.triangle(position());
      case "bump" -> Pluck.Outline.bump(position(), Objects.requireNonNullElse(width, 0.2));
      default -> Pluck.Outline.through(heights());
    };
  }

  private double position() {
    if (position == null) {
      throw new InputException(
          "A string model needs --pluck POSITION, a fraction of the length such as 0.2.");
    }
    return position;
  }

  private double[] heights() {
    try {
      return Arrays.stream(shape.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new InputException(
          "The shape '"
              + shape
              + "' is unknown. Give triangle, bump, or heights such as 0.5,1,0.2.",
          e);
    }
  }
}
