package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Image;
import java.awt.Robot;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.swing.JComponent;
import org.monochord.viewer.window.controls.Theme;

/** Checks the layout of what the window shows, and takes its picture. */
record Onlooker(Pilot pilot, Robot robot) {
  /**
   * Checks the view at the least size. If a folder for screenshots is named, it also keeps both
   * sizes in both themes, of all views or of those whose names match a pattern.
   */
  void look(String name) throws IOException {
    lookOnce(name);
    if (isPictured(name)) {
      for (String other : List.of("-dark", "-large-dark", "-large", "")) {
        Pilot.act(() -> (other.contains("dark") ? Theme.DARK : Theme.LIGHT).install());
        pilot.resize(
            other.contains("large") ? 1280 : Pilot.LEAST.width,
            other.contains("large") ? 800 : Pilot.LEAST.height);
        if (!other.isEmpty()) {
          lookOnce(name + other);
        }
      }
    }
  }

  private static boolean isPictured(String name) {
    return System.getenv("MONOCHORD_SCREENSHOTS") != null
        && name.matches("(" + System.getenv().getOrDefault("MONOCHORD_SCREENS", ".*") + ").*");
  }

  /** Checks that no button or label is cut off. */
  private void lookOnce(String name) throws IOException {
    Pilot.drain();
    String pictures = System.getenv("MONOCHORD_SCREENSHOTS");
    if (isPictured(name)) {
      robot.delay(250);
      List<Image> sizes =
          robot.createMultiResolutionScreenCapture(pilot.frame.getBounds()).getResolutionVariants();
      ImageIO.write(
          (BufferedImage) sizes.get(sizes.size() - 1),
          "png",
          Path.of(pictures, name + ".png").toFile());
    }
    assertThat(
            Pilot.read(
                () ->
                    Pilot.showing(JComponent.class).stream()
                        .filter(Layout::isCutOff)
                        .map(part -> part.getAccessibleContext().getAccessibleName())
                        .toList()))
        .as("cut off in " + name)
        .isEmpty();
  }
}
