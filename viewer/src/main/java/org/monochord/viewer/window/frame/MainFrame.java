package org.monochord.viewer.window.frame;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import org.monochord.core.Text;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.compare.CompareView;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.fit.FitView;
import org.monochord.viewer.window.measure.MeasureView;
import org.monochord.viewer.window.play.PlayView;
import org.monochord.viewer.window.record.RecordView;
import org.monochord.viewer.window.takes.TakeList;

/**
 * The window itself: the menus, a tab for each step with the takes beside it, and the status bar.
 */
public final class MainFrame extends JFrame {
  private static final List<View> VIEWS = List.of(View.values());

  private static final Dimension USUAL_SIZE = new Dimension(1280, 800);
  private static final Dimension LEAST_SIZE = new Dimension(1000, 620);

  public final Desk desk;
  public final Opener opener;

  private final JTabbedPane steps = Ui.named(Ui.styled(new JTabbedPane(), "steps"), "Steps");
  private final TakeList takes;
  private List<OpenModel> bookmarked = List.of();
  private final JLabel open = Ui.named(Ui.muted(""), "Open files");

  public MainFrame(Preferences preferences) {
    super("Monochord");
    desk = new Desk(preferences, step -> steps.setSelectedIndex(VIEWS.indexOf(step)));
    opener = new Opener(desk);
    takes = new TakeList(desk);
    CompareView compare = new CompareView(desk, opener, takes);
    for (View step : View.values()) {
      JPanel page =
          Ui.around(
              switch (step) {
                case START -> new StartView(desk, opener);
                case RECORD -> new RecordView(desk, opener, takes);
                case MEASURE -> new MeasureView(desk, opener, takes);
                case FIT -> new FitView(desk, opener);
                case COMPARE -> compare;
                case PLAY -> new PlayView(desk, opener);
              });
      page.setOpaque(true);
      page.setBorder(new ScaledEmptyBorder(8, 8, 0, 8));
      steps.addTab(step.title(), page);
    }
    Runnable moved =
        () -> {
          placeTakes();
          SwingUtilities.invokeLater(this::bookmark);
        };
    steps.addChangeListener(event -> moved.run());
    desk.workspace.onChange(moved);
    takes.onChange(moved);
    open.setHorizontalAlignment(SwingConstants.TRAILING);
    steps.putClientProperty(
        FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, Ui.padded(open, 0, 18));
    open.setPreferredSize(new Dimension(1, 1));
    steps.setRequestFocusEnabled(false);
    desk.workspace.onChange(this::describeOpenFiles);

    add(steps);
    add(desk.status, BorderLayout.SOUTH);
    setJMenuBar(Menus.of(desk, this, opener, compare));
    setTransferHandler(new FileDrop(opener::open));
    setIconImage(icon());
    setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    setMinimumSize(within(screen, LEAST_SIZE));
    Preferences.Size last = preferences.size();
    setSize(
        within(
            screen,
            last == null
                ? USUAL_SIZE
                : new Dimension(
                    Math.max(LEAST_SIZE.width, last.width()),
                    Math.max(LEAST_SIZE.height, last.height()))));
    setLocationRelativeTo(null);
    setExtendedState(last != null && last.maximised() ? MAXIMIZED_BOTH : NORMAL);
    desk.onClosing(this::rememberSize);
  }

  /** A maximised window keeps the size that it had when it was last closed otherwise. */
  private void rememberSize() {
    Preferences.Size last = desk.preferences().size();
    desk.rememberSize(
        (getExtendedState() & MAXIMIZED_BOTH) != MAXIMIZED_BOTH
            ? new Preferences.Size(UIScale.unscale(getWidth()), UIScale.unscale(getHeight()), false)
            : last == null
                ? new Preferences.Size(USUAL_SIZE.width, USUAL_SIZE.height, true)
                : new Preferences.Size(last.width(), last.height(), true));
  }

  private View view() {
    return VIEWS.get(steps.getSelectedIndex());
  }

  /** There is one list, which goes to whichever view is in front. */
  private void placeTakes() {
    JPanel page = (JPanel) steps.getSelectedComponent();
    if (view() != View.START && !page.equals(takes.getParent())) {
      page.add(takes, BorderLayout.WEST);
      SwingUtilities.updateComponentTreeUI(takes);
    }
    takes.setVisible(view() == View.RECORD || !takes.rows().isEmpty());
  }

  /** A model that was left open from another study is not remembered with this one. */
  private void bookmark() {
    List<OpenModel> models = desk.workspace.models();
    desk.workspace
        .study()
        .filter(study -> view() != View.START)
        .ifPresent(
            study -> {
              boolean own =
                  !models.equals(bookmarked)
                      || models.stream()
                          .anyMatch(
                              model ->
                                  study.takes().stream()
                                      .anyMatch(model.file().provenance()::wasFittedTo));
              String title = view().title();
              String take = takes.take().map(Take::id).orElse("");
              desk.bookmark(
                  study.folder(),
                  marks ->
                      (own && !models.isEmpty()
                              ? marks.withModels(models.stream().map(OpenModel::path).toList())
                              : marks)
                          .at(title, take));
            });
    bookmarked = models;
  }

  private void describeOpenFiles() {
    Stream<String> study =
        desk.workspace.study().stream()
            .map(
                each ->
                    Text.format(
                        "Study: %s (%s, %s)",
                        Ui.nameOf(each.folder()),
                        each.instrument(),
                        Text.count(each.takes().size(), "take")));
    open.setText(
        Stream.concat(
                study, desk.workspace.model().stream().map(model -> "Model: " + model.title()))
            .collect(Collectors.joining("      ")));
  }

  private static Dimension within(Rectangle screen, Dimension wanted) {
    return new Dimension(
        Math.min(screen.width, UIScale.scale(wanted.width)),
        Math.min(screen.height, UIScale.scale(wanted.height)));
  }

  /** A plucked string. */
  private static Image icon() {
    BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = Ui.smooth(image.getGraphics());
    g.setColor(Charts.MODEL);
    g.fillRoundRect(2, 2, 60, 60, 16, 16);
    g.setColor(Color.WHITE);
    g.setStroke(new BasicStroke(5, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.drawPolyline(new int[] {11, 25, 53}, new int[] {42, 20, 42}, 3);
    g.dispose();
    return image;
  }
}
