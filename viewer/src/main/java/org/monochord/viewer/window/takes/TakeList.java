package org.monochord.viewer.window.takes;

import java.awt.BorderLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.JButton;
import javax.swing.JPanel;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Step;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.RowList;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.desk.Workspace;
import org.monochord.workflow.Verdict;

/**
 * The study's takes, each with its verdict and score. It holds the selection that all views follow.
 */
@API(status = API.Status.INTERNAL)
public final class TakeList extends JPanel {
  private static final int WIDTH_PIXELS = 240;

  private final Desk desk;
  private final RowList<PlanRow> list = new RowList<>("Takes", PlanRow::description);
  private final Judge judge;
  private final TakeCard card;
  private final JButton redo = Ui.small(Ui.button("Redo", this::redo));
  private final JButton exclude = Ui.small(Ui.button("Exclude", this::excludeOrInclude));
  private final List<Runnable> listeners = new ArrayList<>();
  private Consumer<Step> recorder = step -> {};
  private PlanState recording = new PlanState(List.of(), null, Set.of(), null);
  private Study study = Workspace.emptyStudy(Path.of(""), Instrument.STRING);
  private List<PlanRow> rows = List.of();
  private boolean showsPlan;
  private boolean filling;

  /**
   * How the plan stands.
   *
   * @param growing the study as far as a running recorder has written it
   */
  public record PlanState(
      List<Step> steps, @Nullable Step running, Set<Step> failed, @Nullable Study growing) {}

  public TakeList(Desk desk) {
    super(new BorderLayout());
    this.desk = desk;
    judge = new Judge(desk, this::showDetails);
    card = new TakeCard(desk);
    setOpaque(false);
    JPanel side = Ui.sidebar(Ui.scrolling(list), WIDTH_PIXELS);
    side.add(Ui.section("Takes"), BorderLayout.NORTH);
    side.add(new Form().with(card).with(new Toolbar(card.hear, redo, exclude)), BorderLayout.SOUTH);
    add(side);
    redo.setToolTipText(
        "Records this take again on the chosen rig. The old one is excluded, and keeps its audio.");
    list.alarmAt(
        row ->
            row.status() == PlanRow.Status.FAILED
                || (row.status() == PlanRow.Status.DONE
                    && verdictOn(row).filter(verdict -> !verdict.good()).isPresent()));
    list.addListSelectionListener(
        event -> {
          if (!filling && !event.getValueIsAdjusting()) {
            selectionChanged();
          }
        });
    desk.workspace.onChange(this::refresh);
    desk.onBookmarks(bookmarks -> select(row -> row.name().equals(bookmarks.take())));
    refresh();
  }

  /** Listens for a change of the selection or of the rows. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  public void onRedo(Consumer<Step> handler) {
    recorder = handler;
  }

  public void follow(PlanState state) {
    recording = state;
    refresh();
  }

  /** The steps that are still to do are listed only beside the recorder. */
  public void showPlan(boolean shown) {
    showsPlan = shown;
    refresh();
  }

  public List<PlanRow> rows() {
    return rows;
  }

  public Optional<PlanRow> selected() {
    return Optional.ofNullable(list.getSelectedValue());
  }

  /** The selected take, which may be an excluded one. */
  public Optional<Take> take() {
    return selected().map(PlanRow::take);
  }

  public void select(Predicate<PlanRow> wanted) {
    rows.stream().filter(wanted).findFirst().ifPresent(row -> list.setSelectedValue(row, true));
  }

  public void focus() {
    list.requestFocusInWindow();
  }

  /** Returns where to put the open model's scores by take, from any thread. */
  public BiConsumer<String, String> scorekeeper() {
    return judge.scorekeeper();
  }

  /** Marks the takes that an analysis has left out. */
  public void markLeftOut(List<StringSummary.LeftOut> spoilt) {
    judge.note(spoilt);
  }

  private void refresh() {
    Study before = study;
    study =
        Optional.ofNullable(recording.growing)
            .or(desk.workspace::study)
            .orElse(Workspace.emptyStudy(Path.of(""), Instrument.STRING));
    judge.judge(study);
    judge.score();
    List<PlanRow> wanted =
        PlanRow.of(recording.steps, study, recording.running, recording.failed).stream()
            .filter(row -> showsPlan || row.take() != null)
            .toList();
    if (!wanted.equals(rows)) {
      Optional<PlanRow> kept = selected().filter(row -> before.folder().equals(study.folder()));
      rows = wanted;
      filling = true;
      list.offer(rows, this::remarkOn);
      select(row -> row.take() != null);
      kept.ifPresent(old -> select(old::isLike));
      // A take that has just been recorded is the one to judge.
      if (recording.growing != null) {
        study.takes().stream()
            .filter(take -> !before.takes().contains(take))
            .forEach(take -> select(row -> take.equals(row.take())));
      }
      filling = false;
      selectionChanged();
    }
    showDetails();
  }

  private void selectionChanged() {
    showDetails();
    listeners.forEach(Runnable::run);
  }

  private Optional<Verdict> verdictOn(PlanRow row) {
    return Optional.ofNullable(row.take()).flatMap(judge::verdictOn);
  }

  private String remarkOn(PlanRow row) {
    Take take = row.take();
    if (take == null || row.status() != PlanRow.Status.DONE) {
      return row.status().label;
    }
    Optional<Verdict> verdict = verdictOn(row);
    return verdict
        .filter(each -> !each.good())
        .map(Verdict::word)
        .or(() -> judge.scoreOf(take))
        .or(() -> verdict.map(Verdict::word))
        .orElse("judging");
  }

  private void showDetails() {
    list.repaint();
    Optional<PlanRow> row = selected();
    boolean idle = !desk.workspace.isRecording();
    card.show(
        study,
        take().orElse(null),
        take().isEmpty()
            ? ""
            : row.flatMap(this::verdictOn)
                .map(verdict -> Messages.worded(verdict.reason()))
                .orElse("Judging…"));
    redo.setEnabled(idle && row.map(PlanRow::step).isPresent());
    exclude.setEnabled(idle && take().isPresent());
    exclude.setText(
        row.filter(each -> each.status() == PlanRow.Status.EXCLUDED).isPresent()
            ? "Include"
            : "Exclude");
  }

  private void redo() {
    card.saveNote();
    selected().map(PlanRow::step).ifPresent(recorder);
  }

  private void excludeOrInclude() {
    PlanRow row = selected().orElseThrow();
    Path from = study.folder();
    boolean back = row.status() == PlanRow.Status.EXCLUDED;
    card.saveNote();
    card.saving.follow(
        "Changing the study",
        () -> {},
        job -> back ? Study.include(from, row.name()) : Study.exclude(from, row.name()),
        changed -> {
          desk.workspace.update(changed);
          desk.status.say(
              row.name() + (back ? " is in the study again." : " is excluded. Its audio is kept."));
        });
  }
}
