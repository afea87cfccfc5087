package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.ScaledEmptyBorder;
import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTabbedPane;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.RowList;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.plots.TimeActions;
import org.monochord.viewer.window.plots.TimeAxis;

/**
 * The comparison: a list of takes, the scores of the open one, and a tab for each way to look at
 * it.
 */
public final class CompareView extends JPanel {
  private static final int SIDEBAR_WIDTH = 262;
  private static final int MOST_LIST_ROWS = 8;

  public final TimeActions timeActions = new TimeActions();
  public final Transport transport;

  private final Desk desk;
  private final Opener opener;
  private final RowList<Take> takes = new RowList<>("Takes", Take::id);
  private final JPanel facts = Ui.clear(new BorderLayout());
  private final JButton second;
  private final JTabbedPane tabs =
      Ui.named(new JTabbedPane(SwingConstants.TOP, JTabbedPane.SCROLL_TAB_LAYOUT), "Aspects");
  private final Map<Aspect, JPanel> pages = new EnumMap<>(Aspect.class);
  private final JPanel content;
  private final Jobs.Queue loading;
  private final Jobs.Queue scoring;
  private final List<Jobs.Queue> spectrograms;
  private @Nullable Study study;
  private List<OpenModel> models = List.of();

  /** Made for each model when the first take is opened, on the thread that opens takes. */
  private List<Comparer> comparers = List.of();

  private @Nullable ScoreMap scoreMap;
  private @Nullable TakeTabs shown;
  private @Nullable TimeAxis time;

  public CompareView(Desk desk, Opener opener) {
    super(new BorderLayout());
    this.desk = desk;
    this.opener = opener;
    loading = desk.jobs.queue();
    scoring = desk.jobs.queue();
    spectrograms = List.of(desk.jobs.queue(), desk.jobs.queue());
    transport = new Transport(desk, this::showSpectrograms);
    second = Ui.button("", this::chooseModel);
    JPanel side = Ui.around(facts);
    JPanel list = Ui.around(Ui.scrolling(takes));
    list.add(Ui.section("Takes"), BorderLayout.NORTH);
    side.add(list, BorderLayout.NORTH);
    side.add(second, BorderLayout.SOUTH);
    tabs.setRequestFocusEnabled(false);
    tabs.addChangeListener(
        event -> {
          if (!tabs.hasFocus()) {
            focusTakes();
          }
        });
    tabs.putClientProperty(
        FlatClientProperties.STYLE, "background: $Monochord.paper; focusColor: $Monochord.paper");
    JPanel main = Ui.card(tabs);
    main.putClientProperty(FlatClientProperties.STYLE, "border: 2,6,10,6,$Monochord.rule,1,12");
    main.add(
        new Form().with(new JSeparator()).with(Ui.padded(transport, 0, 8)), BorderLayout.SOUTH);
    content = Ui.around(main);
    content.add(Ui.sidebar(side, SIDEBAR_WIDTH), BorderLayout.WEST);
    takes.addListSelectionListener(
        event -> {
          if (!event.getValueIsAdjusting() && takes.getSelectedValue() != null) {
            load(takes.getSelectedValue());
          }
        });
    desk.workspace.onChange(this::refresh);
    Ui.onShowing(
        this,
        () -> {
          refresh();
          focusTakes();
        });
  }

  /** Nothing is computed until the view is looked at. */
  private void refresh() {
    timeActions.attach(isShowing() ? time : null);
    Study wanted = desk.workspace.study().filter(open -> !open.takes().isEmpty()).orElse(null);
    List<OpenModel> wantedModels = desk.workspace.models();
    if (!Objects.equals(wanted, study) || !wantedModels.equals(models)) {
      Stream.of(loading, scoring).forEach(Jobs.Queue::cancel);
      unload("");
      study = null;
      if (wanted != null && isShowing()) {
        begin(wanted, wantedModels);
      }
    }
    Ui.fill(
        this,
        wanted != null
            ? content
            : Ui.empty(
                "Nothing to compare yet",
                "Open a study, or record or import some takes.",
                Ui.primary("Open study…", opener::chooseStudy),
                Ui.button("Record", () -> desk.goTo(View.RECORD))));
  }

  private void begin(Study newStudy, List<OpenModel> newModels) {
    study = newStudy;
    models = newModels;
    comparers = new ArrayList<>();
    second.setText(
        List.of("Open a model…", "Add a second model…", "Remove the second model")
            .get(models.size()));
    boolean piano = newStudy.instrument() == Instrument.PIANO;
    List<Take> listed = piano ? byKey(newStudy) : newStudy.takes();
    boolean scorable = !models.isEmpty() && !(piano && newStudy.notes().isEmpty());
    setTabs(Aspect.of(newStudy.instrument(), scorable));
    scoreMap = piano && scorable ? new ScoreMap(desk, newStudy, scoring, this::openFromMap) : null;
    if (scoreMap != null) {
      Ui.fill(page(Aspect.MAP), scoreMap.map());
      Ui.fill(page(Aspect.KEYBOARD), scoreMap.keyboard());
    }
    Take before = takes.getSelectedValue();
    takes.offer(listed, take -> roleOf(take, piano));
    takes.setVisibleRowCount(Math.min(MOST_LIST_ROWS, listed.size()));
    takes.setSelectedValue(
        before != null && listed.contains(before) ? before : listed.get(0), true);
  }

  /** The notes from the bass up, then the chords. */
  private static List<Take> byKey(Study piano) {
    Comparator<Take> order =
        Comparator.comparingInt(PianoNote::noteOf).thenComparingInt(PianoNote::velocityOf);
    return Stream.concat(piano.notes().stream().sorted(order), piano.takes().stream())
        .distinct()
        .toList();
  }

  private void setTabs(Set<Aspect> aspects) {
    if (!aspects.equals(pages.keySet())) {
      tabs.removeAll();
      pages.clear();
      for (Aspect aspect : aspects) {
        pages.put(aspect, Ui.styled(new JPanel(new BorderLayout()), "paper"));
        page(aspect).setBorder(new ScaledEmptyBorder(6, 0, 0, 0));
        tabs.addTab(aspect.title(), page(aspect));
      }
    }
  }

  private String roleOf(Take take, boolean piano) {
    if (models.isEmpty() || take.sumOf() != null) {
      return "";
    }
    Role role = Role.of(take, models.get(0).file().provenance());
    return piano || role == Role.FITTED ? role.label() : Role.HELD_OUT.label();
  }

  private void openFromMap(Take take) {
    takes.setSelectedValue(take, true);
    tabs.setSelectedComponent(page(Aspect.WAVEFORMS));
  }

  private void load(Take take) {
    Study from = Objects.requireNonNull(study);
    List<Comparer> using = comparers;
    List<OpenModel> against = models;
    unload("Opening " + take.id() + "…");
    if (scoreMap != null) {
      scoreMap.select(take);
    }
    List<String> reasons = new ArrayList<>();
    Job job =
        loading.replace(
            "Opening " + take.id(),
            running -> compare(from, take, against, using, running, reasons),
            results -> {
              show(take, results);
              desk.messages.warn(reasons);
            });
    job.whenOver(
            () -> {
              if (job.isCancelled() && loading.isLatest(job)) {
                offerRetry(take, "It was cancelled.");
              }
            })
        .onFailure(
            reason -> {
              desk.messages.error(reason);
              offerRetry(take, "The message above says why.");
            });
  }

  /** A model that cannot play this take is left out with its reason, and so is the one after it. */
  private static List<TakeResult> compare(
      Study study,
      Take take,
      List<OpenModel> models,
      List<Comparer> comparers,
      Job job,
      List<String> reasons) {
    List<TakeResult> results = new ArrayList<>();
    try {
      for (OpenModel model : models) {
        if (comparers.size() == results.size()) {
          comparers.add(Comparer.of(study, model, job));
        }
        results.add(
            comparers
                .get(results.size())
                .compare(take, results.isEmpty() ? List.of() : results.get(0).lanes(), job));
      }
    } catch (InputException e) {
      job.stopIfCancelled();
      reasons.add((results.isEmpty() ? "" : "The second model is left out. ") + e.getMessage());
    }
    return results.isEmpty() ? List.of(TakeResult.alone(study, take, reasons)) : results;
  }

  private void show(Take take, List<TakeResult> results) {

    TimeAxis axis = new TimeAxis(results.get(0).lanes().get(0).first());
    axis.show(results.get(0).opening());
    time = axis;
    timeActions.attach(isShowing() ? axis : null);
    transport.load(results, axis);
    List<OpenModel> used = models.subList(0, results.get(0).hasModel() ? results.size() : 0);
    TakeTabs views = new TakeTabs(desk, take, used, results, axis, timeActions);
    shown = views;
    Ui.fill(facts, FactSheet.of(used, results));
    takePages()
        .forEach(
            aspect ->
                Ui.fill(
                    page(aspect),
                    aspect == Aspect.SPECTROGRAMS
                        ? views.spectrograms(transport.laneIndex(), spectrograms)
                        : views.page(aspect)));
  }

  private void showSpectrograms() {
    if (shown != null) {
      Ui.fill(page(Aspect.SPECTROGRAMS), shown.spectrograms(transport.laneIndex(), spectrograms));
    }
  }

  /** Lets go of the open take before the next is read: two long ones would not fit the heap. */
  private void unload(String reason) {
    focusTakes();
    shown = null;
    time = null;
    timeActions.attach(null);
    transport.load(List.of(), null);
    Ui.fill(facts, Ui.label(""));
    takePages().forEach(aspect -> Ui.fill(page(aspect), Ui.empty("", reason)));
  }

  /** When its part goes, the focus would move on to some button, which takes Space for its own. */
  private void focusTakes() {
    SwingUtilities.invokeLater(takes::requestFocusInWindow);
  }

  private void offerRetry(Take take, String reason) {
    takePages()
        .forEach(
            aspect ->
                Ui.fill(
                    page(aspect),
                    Ui.empty(
                        take.id() + " was not opened",
                        reason,
                        Ui.button("Try again", () -> load(take)))));
  }

  private void chooseModel() {
    switch (models.size()) {
      case 0 -> opener.chooseModel();
      case 1 -> opener.chooseSecondModel();
      default -> desk.workspace.setSecond(null);
    }
  }

  private Stream<Aspect> takePages() {
    return pages.keySet().stream()
        .filter(aspect -> aspect != Aspect.MAP && aspect != Aspect.KEYBOARD);
  }

  private JPanel page(Aspect aspect) {
    return Objects.requireNonNull(pages.get(aspect));
  }
}
