package org.monochord.viewer.window.plots;

import java.util.List;
import java.util.function.Consumer;
import javax.swing.Action;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.window.controls.Ui;

/**
 * Zooming and panning, for the menu and the tool bars. They act on the time axis that is showing.
 */
public final class TimeActions {
  private static final double PAN_SHARE = 0.25;

  public final Action zoomIn =
      Ui.action("Zoom in", "menu EQUALS", () -> act(axis -> axis.zoom(0.5, anchor(axis))));
  public final Action zoomOut =
      Ui.action("Zoom out", "menu MINUS", () -> act(axis -> axis.zoom(2, anchor(axis))));
  public final Action whole =
      Ui.action("Whole take", "menu 0", () -> act(axis -> axis.show(axis.whole())));
  public final Action selection =
      Ui.action("Zoom to selection", "menu E", () -> act(axis -> axis.show(axis.focus())));
  private final Action earlier =
      Ui.action(
          "Pan left", "alt LEFT", () -> act(axis -> axis.pan(-PAN_SHARE * axis.view().seconds())));
  private final Action later =
      Ui.action(
          "Pan right", "alt RIGHT", () -> act(axis -> axis.pan(PAN_SHARE * axis.view().seconds())));
  private final Action deselect =
      Ui.action("Select nothing", "ESCAPE", () -> act(axis -> axis.select(null)));
  private @Nullable TimeAxis time;

  public TimeActions() {
    attach(null);
  }

  public List<Action> all() {
    return List.of(zoomIn, zoomOut, whole, selection, earlier, later, deselect);
  }

  public void attach(@Nullable TimeAxis axis) {
    time = axis;
    all().forEach(action -> action.setEnabled(axis != null));
  }

  private void act(Consumer<TimeAxis> change) {
    if (time != null) {
      change.accept(time);
    }
  }

  private static double anchor(TimeAxis axis) {
    double wanted = axis.selection().map(Span::middle).orElse(axis.playheadSeconds());
    return wanted >= axis.view().from() && wanted <= axis.view().to()
        ? wanted
        : axis.view().middle();
  }
}
