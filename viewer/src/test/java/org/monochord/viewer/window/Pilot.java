package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.datatransfer.Transferable;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JTabbedPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;
import org.monochord.viewer.chart.Curves;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.RowList;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.frame.MainFrame;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.PlotPanel;

/**
 * Works the real window as a user does, with the X server's own mouse and keys, and reads what it
 * shows.
 */
final class Pilot {
  static final Dimension LEAST = new Dimension(1024, 640);
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  final Path folder;
  final MainFrame frame;
  final Dimension openedSize;

  private final Robot robot = new Robot();
  private final Hand hand = new Hand(robot);
  private final Thread workstation;

  /** Opens the window with the folder for its data. */
  Pilot(Path folder, Path... files) throws AWTException {
    this.folder = folder;
    workstation = new Thread(() -> Workstation.run(List.of(files)));
    workstation.start();
    until("the window opens", () -> windows(MainFrame.class).findAny().isPresent());
    frame = read(() -> windows(MainFrame.class).findFirst().orElseThrow());
    openedSize = read(frame::getSize);
    resize(LEAST.width, LEAST.height);
    settle();
  }

  static <T> T read(Callable<T> reading) {
    FutureTask<T> task = new FutureTask<>(reading);
    SwingUtilities.invokeLater(task);
    try {
      return task.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  static void act(Runnable action) {
    read(Executors.callable(action));
  }

  void until(String what, Callable<Boolean> condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!read(condition)) {
      assertThat(Instant.now())
          .as(() -> "waiting until " + what + "; the window says: " + message())
          .isBefore(deadline);
      if (frame != null) {
        assertThat(message()).as("waiting until " + what).doesNotContain("a fault in Monochord");
      }
      robot.delay(30);
    }
  }

  /** Waits until no job with a title is left. */
  void settle() {
    do {
      drain();
      until("the work ends", this::isIdle);
      drain();
    } while (!read(this::isIdle));
  }

  /** Every part of a kind that is showing; call it on the event thread. */
  static <T> List<T> showing(Class<T> kind) {
    return windows(Window.class)
        .flatMap(Pilot::tree)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** Waits for the part with a name, as a screen reader would hear it. */
  <T extends Component> T find(Class<T> kind, String name) {
    Callable<Optional<T>> search = () -> named(kind, name);
    until(name + " shows", () -> search.call().isPresent());
    return read(search).orElseThrow();
  }

  <T> List<T> all(Class<T> kind) {
    until("a " + kind.getSimpleName() + " shows", () -> !showing(kind).isEmpty());
    return read(() -> showing(kind));
  }

  String text(String name) {
    find(JComponent.class, name);
    return read(() -> textNow(name));
  }

  /** The same without waiting, for a condition on the event thread. */
  String textNow(String name) {
    return named(JComponent.class, name)
        .map(part -> part instanceof JLabel label ? label.getText() : ((JTextArea) part).getText())
        .orElse("");
  }

  private static <T extends Component> Optional<T> named(Class<T> kind, String name) {
    return showing(kind).stream()
        .filter(
            part ->
                part.getAccessibleContext() != null
                    && name.equals(part.getAccessibleContext().getAccessibleName()))
        .findFirst();
  }

  /** The values of the scores with a name, from the top. */
  List<String> facts(String name) {
    return read(
        () ->
            showing(JLabel.class).stream()
                .filter(
                    label ->
                        name.equals(label.getAccessibleContext().getAccessibleName())
                            && !name.equals(label.getText()))
                .map(JLabel::getText)
                .toList());
  }

  /** The error or warning in the strip, or nothing. */
  String message() {
    return read(
        () ->
            tree(frame.desk.messages)
                .filter(Paragraph.class::isInstance)
                .map(part -> ((Paragraph) part).getText())
                .collect(Collectors.joining()));
  }

  List<String> plotTitles() {
    return all(PlotPanel.class).stream()
        .map(plot -> read(() -> plot.getChart().getTitle().getText()))
        .toList();
  }

  List<String> remarks(String listName) {
    find(RowList.class, listName);
    return read(() -> remarksNow(listName));
  }

  List<String> remarksNow(String listName) {
    RowList<?> list = named(RowList.class, listName).orElseThrow();
    return IntStream.range(0, list.getModel().getSize()).mapToObj(list::remarkOn).toList();
  }

  void press(String buttonName) {
    AbstractButton button = find(AbstractButton.class, buttonName);
    until(buttonName + " is enabled", button::isEnabled);
    if (read(() -> button.getTopLevelAncestor() instanceof JDialog)) {
      // With no window manager, a dialog may still shift under the pointer after it has opened.
      SwingUtilities.invokeLater(() -> button.doClick(0));
      drain();
      return;
    }
    act(() -> button.scrollRectToVisible(new Rectangle(button.getSize())));
    click(button, () -> new Point(button.getWidth() / 2, button.getHeight() / 2));
  }

  void tab(String title) {
    JTabbedPane tabs =
        read(
            () ->
                showing(JTabbedPane.class).stream()
                    .filter(each -> each.indexOfTab(title) >= 0)
                    .findFirst()
                    .orElseThrow());
    click(tabs, () -> middleOf(tabs.getBoundsAt(tabs.indexOfTab(title))));
    until(title + " is in front", () -> tabs.getSelectedIndex() == tabs.indexOfTab(title));
    drain();
  }

  void row(String listName, int index) {
    JList<?> list = find(JList.class, listName);
    act(() -> list.ensureIndexIsVisible(index));
    click(list, () -> middleOf(list.getCellBounds(index, index)));
    until("the row is selected", () -> list.getSelectedIndex() == index);
  }

  void choose(String name, int index) {
    JComboBox<?> box = find(JComboBox.class, name);
    act(() -> box.setSelectedIndex(index));
  }

  void type(String name, String text) {
    JTextField field = find(JTextField.class, name);
    act(() -> field.setText(text));
  }

  /** Chooses from the menu bar, without waiting: the item may open a dialog. */
  void menu(String itemName) {
    JMenuItem item =
        read(
            () ->
                Arrays.stream(frame.getJMenuBar().getComponents())
                    .flatMap(Pilot::itemsOf)
                    .filter(
                        each -> each instanceof JMenuItem found && found.getText().equals(itemName))
                    .map(JMenuItem.class::cast)
                    .findFirst()
                    .orElseThrow());
    SwingUtilities.invokeLater(item::doClick);
  }

  private static Stream<Component> itemsOf(Component item) {
    return item instanceof JMenu menu
        ? Arrays.stream(menu.getMenuComponents()).flatMap(Pilot::itemsOf)
        : Stream.of(item);
  }

  static List<Curves.Curve> curvesOf(PlotPanel plot) {
    return read(() -> ((Curves) ChartLook.panes(plot.getChart()).get(0).getDataset()).whole());
  }

  void resize(int width, int height) {
    act(() -> frame.setBounds(0, 0, width, height));
    robot.delay(150);
    drain();
  }

  /** Answers the file dialog that is opening, and waits for what follows. */
  void answer(Path file) {
    name(file);
    settle();
  }

  void name(Path file) {
    JFileChooser chooser = all(JFileChooser.class).get(0);
    act(
        () -> {
          chooser.setSelectedFile(file.toFile());
          chooser.approveSelection();
        });
    until("the dialog closes", () -> !chooser.isShowing());
  }

  /** Hands files to the window as a file manager's drop does. */
  void drop(Path... files) {
    Transferable dragged = new DraggedFiles(files);
    assertThat(
            read(
                () ->
                    frame
                        .getTransferHandler()
                        .importData(new TransferHandler.TransferSupport(frame, dragged))))
        .isTrue();
    settle();
  }

  void keys(int... codes) {
    until("the window has the keyboard", frame::isFocused);
    hand.strike(codes);
  }

  void point(Component part, Callable<Point2D> place) {
    drain();
    Point2D inside = read(place);
    Point origin = read(part::getLocationOnScreen);
    hand.moveTo(
        origin.x + (int) Math.round(inside.getX()), origin.y + (int) Math.round(inside.getY()));
    drain();
  }

  void click(Component part, Callable<Point2D> place) {
    drag(part, place, place);
  }

  void drag(Component part, Callable<Point2D> from, Callable<Point2D> to) {
    Point2D end = read(to);
    point(part, from);
    hand.pressButton();
    if (from != to) {
      point(part, () -> end);
    }
    hand.releaseButton();
    drain();
  }

  void wheel(int notches) {
    hand.turnWheel(notches);
    drain();
  }

  static Point2D middleOf(Rectangle2D bounds) {
    return new Point2D.Double(bounds.getCenterX(), bounds.getCenterY());
  }

  void look(String name) throws IOException {
    new Onlooker(this, robot).look(name);
  }

  TableHand table(String name) {
    return new TableHand(this, find(JTable.class, name));
  }

  /** Closes the window as its title bar does, and waits for the program's end. */
  void close() throws InterruptedException {
    act(() -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
    workstation.join(PATIENCE.toMillis());
    assertThat(workstation.isAlive()).isFalse();
  }

  private boolean isIdle() {
    return frame.desk.jobs.running().stream().noneMatch(Job::isShown);
  }

  private static <T extends Window> Stream<T> windows(Class<T> kind) {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window.isShowing() && kind.isInstance(window))
        .map(kind::cast);
  }

  private static Stream<Component> tree(Component part) {
    Stream<Component> children =
        part instanceof Container parent
            ? Arrays.stream(parent.getComponents()).flatMap(Pilot::tree)
            : Stream.empty();
    return part.isShowing() ? Stream.concat(Stream.of(part), children) : Stream.empty();
  }

  /** Lets the event thread finish what it has, and what that leads to. */
  static void drain() {
    for (int round = 0; round < 20; round++) {
      if (read(() -> Toolkit.getDefaultToolkit().getSystemEventQueue().peekEvent() == null)
          && round > 1) {
        return;
      }
    }
  }
}
