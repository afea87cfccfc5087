package org.monochord.viewer.window.frame;

import java.awt.Container;
import java.awt.Graphics2D;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JFrame;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JOptionPane;
import javax.swing.JRootPane;
import org.jfree.chart.ChartUtils;
import org.monochord.core.InputException;
import org.monochord.core.Version;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.viewer.window.compare.CompareView;
import org.monochord.viewer.window.compare.Transport;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.Saving;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.plots.PlotFile;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.TimeActions;
import org.monochord.viewer.window.plots.WaveformPanel;

/** The menu bar. */
final class Menus {
  private static final String GESTURES =
      """
      Waveforms and spectrograms
          Wheel: zoom.  Shift with the wheel or a drag: pan.
          Drag: select a span.  Click: put the playhead.  Double click: the whole take.
        Ctrl with the wheel: zoom a spectrogram in frequency.

      Other plots
          Drag: zoom into a box.  Ctrl with a drag: pan.  Double click: undo the zoom.

      Any plot
          Point at it for the values.  Right click to save it.

      Tables
          Click a heading to sort.  Ctrl+C copies the selected rows.

      Piano
        The letters from A to L play it, with the row above as black keys.  Z and X: octave.

      The menus show every keyboard shortcut.\
      """;

  private final Desk desk;
  private final JFrame frame;

  private Menus(Desk desk, JFrame frame) {
    this.desk = desk;
    this.frame = frame;
  }

  static JMenuBar of(Desk desk, JFrame frame, Opener opener, CompareView compare) {
    Menus menus = new Menus(desk, frame);
    JMenuBar bar = new JMenuBar();
    bar.add(menus.file(opener, compare.transport));
    bar.add(menus.view(compare.timeActions));
    JMenu listen = menu("Listen");
    compare.transport.actions().forEach(listen::add);
    bar.add(listen);
    JMenu help = menu("Help");
    help.add(Ui.action("Mouse and keys", "F1", () -> menus.tell("Mouse and keys", GESTURES)));

    help.add(
        Ui.action(
            "About Monochord",
            () ->
                menus.tell(
                    "About Monochord",
                    "Monochord " + Version.current() + "\nThe manual is in the docs folder.")));
    bar.add(help);
    return bar;
  }

  private JMenu file(Opener opener, Transport transport) {
    JMenu file = menu("File");
    file.add(Ui.action("New string study…", "menu N", () -> opener.createStudy(Instrument.STRING)));
    file.add(
        Ui.action("New piano study…", "menu shift N", () -> opener.createStudy(Instrument.PIANO)));
    file.add(Ui.action("Open study…", "menu O", opener::chooseStudy));
    file.add(Ui.action("Open model…", "menu shift O", opener::chooseModel));
    file.add(Ui.action("Open second model…", opener::chooseSecondModel));
    JMenu recent = new JMenu("Open recent");
    desk.onPreferences(() -> listRecent(recent, opener));
    listRecent(recent, opener);
    file.add(recent);
    file.add(Ui.action("Import recordings…", "menu I", opener::chooseRecordings));
    file.addSeparator();
    file.add(
        Ui.action(PlotFile.PNG.command(), "menu S", () -> PlotFile.PNG.save(currentPlot(), desk)));
    file.add(
        Ui.action(
            PlotFile.SVG.command(), "menu shift S", () -> PlotFile.SVG.save(currentPlot(), desk)));
    file.add(
        Ui.action(PlotFile.PDF.command(), "menu P", () -> PlotFile.PDF.save(currentPlot(), desk)));
    file.add(
        Ui.action(
            PlotFile.CSV.command(), "menu alt S", () -> PlotFile.CSV.save(currentPlot(), desk)));
    Exports exports = new Exports(desk);
    file.add(Ui.action("Save audio…", () -> saveAudio(transport, exports)));
    file.add(Ui.action("Save picture of the window…", this::savePicture));
    file.add(exports.menu());
    file.addSeparator();
    file.add(
        Ui.action(
            "Close study and models",
            "menu W",
            () -> {
              desk.messages.clear();
              desk.workspace.reset(null);
              desk.goTo(View.START);
            }));
    file.add(
        Ui.action(
            "Quit",
            "menu Q",
            () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING))));
    return file;
  }

  private JMenu view(TimeActions time) {
    JMenu view = menu("View");
    for (View each : View.values()) {
      view.add(Ui.action(each.title(), "menu " + (view.getItemCount() + 1), () -> desk.goTo(each)));
    }
    view.addSeparator();
    time.all().forEach(view::add);
    view.addSeparator();
    JCheckBoxMenuItem dark =
        new JCheckBoxMenuItem(
            Ui.action(
                "Dark theme",
                "menu D",
                () -> desk.setTheme(Theme.current() == Theme.DARK ? Theme.LIGHT : Theme.DARK)));
    dark.setSelected(Theme.current() == Theme.DARK);
    view.add(dark);
    return view;
  }

  private void listRecent(JMenu recent, Opener opener) {
    recent.removeAll();
    desk.preferences()
        .recent()
        .forEach(
            path ->
                recent.add(
                    Ui.action(
                        (recent.getItemCount() + 1) + "  " + path,
                        () -> opener.open(List.of(Path.of(path))))));
    recent.setEnabled(recent.getItemCount() > 0);
  }

  /** The plot that was last clicked if it is in view, or else the first that is. */
  private PlotPanel currentPlot() {
    if (frame.getMostRecentFocusOwner() instanceof PlotPanel clicked && clicked.isShowing()) {
      return clicked;
    }
    return plotsIn(frame)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "This view has no plot to save. Open a study, and go to Compare."));
  }

  private static Stream<PlotPanel> plotsIn(Container parent) {
    return parent instanceof PlotPanel plot
        ? Stream.of(plot)
        : Arrays.stream(parent.getComponents())
            .filter(part -> part.isShowing() && part instanceof Container)
            .flatMap(part -> plotsIn((Container) part));
  }

  private void savePicture() {
    JRootPane root = frame.getRootPane();
    double scale = frame.getGraphicsConfiguration().getDefaultTransform().getScaleX();
    BufferedImage image =
        new BufferedImage(
            (int) (root.getWidth() * scale),
            (int) (root.getHeight() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(scale, scale);
    root.paint(g);
    g.dispose();
    Saving.ask(
        desk,
        "window.png",
        () ->
            (file, progress) ->
                AtomicFiles.write(file, out -> out.write(ChartUtils.encodeAsPNG(image))));
  }

  /** Saves the sound that is in view or, where there is none, asks for a note of the model. */
  private void saveAudio(Transport transport, Exports exports) {
    if (transport.isReady()) {
      transport.saveAudio();
    } else if (plotsIn(frame).findFirst().orElse(null) instanceof WaveformPanel played) {
      Supplier<Signal> sound = played.sound();
      Saving.ask(
          desk,
          played.fileName() + ".wav",
          () -> (file, progress) -> AudioFiles.write(file, sound.get()));
    } else {
      exports.note();
    }
  }

  private void tell(String title, String text) {
    JOptionPane.showMessageDialog(frame, text, title, JOptionPane.PLAIN_MESSAGE);
  }

  private static JMenu menu(String name) {
    JMenu menu = new JMenu(name);
    menu.setMnemonic(name.charAt(0));
    return menu;
  }
}
