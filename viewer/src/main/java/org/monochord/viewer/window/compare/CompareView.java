package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Tabs;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.TimeActions;
import org.monochord.viewer.window.takes.TakeList;
import org.monochord.workflow.Findings;

/**
 * The comparison of the selected take with one model or two: a verdict, and a tab for each way to
 * look at it.
 */
@API(status = API.Status.INTERNAL)
public final class CompareView extends JPanel {
  public final TimeActions timeActions = new TimeActions();
  public final Transport transport;

  private final Desk desk;
  private final Opener opener;
  private final TakeList takes;
  private final Paragraph verdict = Ui.named(new Paragraph(""), "Verdict on the model");
  private final JButton second;
  private final Tabs tabs = new Tabs("Aspects");
  private final Map<Aspect, JPanel> pages = new EnumMap<>(Aspect.class);

  /** A tab is built when it is first looked at. */
  private final Set<Aspect> built = EnumSet.noneOf(Aspect.class);

  private final JPanel content;
  private final JPanel nothing;
  private final Jobs.Queue loading;
  private final Jobs.Queue scoring;
  private final Jobs.Queue tabling;
  private final Map<Aspect, Jobs.Queue> drawing = new EnumMap<>(Aspect.class);
  private @Nullable Study study;
  private List<OpenModel> models = List.of();
  private @Nullable Take take;
  private @Nullable ScoreMap scoreMap;
  private @Nullable NeckScores neck;
  private @Nullable TakeTabs shown;

  public CompareView(Desk desk, Opener opener, TakeList takes) {
    super(new BorderLayout());
    this.desk = desk;
    this.opener = opener;
    this.takes = takes;
    loading = desk.jobs.queue();
    scoring = desk.jobs.queue();
    tabling = desk.jobs.queue();
    transport =
        new Transport(
            desk,
            () -> {
              built.clear();
              buildTab();
            });
    second = Ui.small(Ui.button("", this::chooseModel));
    tabs.addChangeListener(
        event -> {
          buildTab();
          if (!tabs.hasFocus()) {
            focusTakes();
          }
        });
    content = Ui.card(tabs);
    content.putClientProperty(FlatClientProperties.STYLE, "border: 8,10,8,10,$Monochord.rule,1,12");
    ((BorderLayout) content.getLayout()).setVgap(UIScale.scale(3));
    content.add(Ui.line(Ui.lines(2, verdict), second), BorderLayout.NORTH);
    content.add(transport, BorderLayout.SOUTH);
    nothing = opener.noStudy("Nothing to compare yet");
    // Later, so that a study's bookmarks have been followed before a take is read.
    Runnable changed = () -> SwingUtilities.invokeLater(this::refresh);
    desk.workspace.onChange(changed);
    takes.onChange(changed);
    Ui.onShowing(
        this,
        () -> {
          changed.run();
          focusTakes();
        });
  }

  /** Nothing is computed until the view is looked at. */
  private void refresh() {
    Study wanted = desk.workspace.studyWithTakes().orElse(null);
    if (!Findings.areAlike(wanted, study) || !desk.workspace.models().equals(models)) {
      Stream.of(loading, scoring, tabling).forEach(Jobs.Queue::cancel);
      unload("");
      study = null;
      if (wanted != null && isShowing()) {
        begin(wanted, desk.workspace.models());
      }
    }
    Ui.fill(this, wanted != null ? content : nothing);
    timeActions.attach(isShowing() && shown != null ? shown.time : null);
    takes
        .take()
        .filter(selected -> study != null && isShowing() && !selected.equals(take))
        .ifPresent(this::load);
  }

  private void begin(Study newStudy, List<OpenModel> newModels) {
    study = newStudy;
    models = newModels;
    second.setText(List.of("Open a model…", "Add model 2…", "Remove model 2").get(models.size()));
    boolean scorable = !models.isEmpty() && !newStudy.notes().isEmpty();
    Set<Aspect> aspects = Comparer.of(newStudy.instrument()).aspects(scorable);
    if (!aspects.equals(pages.keySet())) {
      pages.clear();
      tabs.removeAll();
      aspects.forEach(aspect -> pages.put(aspect, tabs.page(aspect.title())));
    }
    if (scorable) {
      Ui.fill(page(Aspect.TAKES), new AllTakes(desk, newStudy, tabling, this::openFromMap));
    }
    neck =
        aspects.contains(Aspect.NECK)
            ? new NeckScores(desk, newStudy, takes, scoring, this::openFromMap)
            : null;
    if (neck != null) {
      Ui.fill(page(Aspect.NECK), neck);
    }
    scoreMap =
        aspects.contains(Aspect.MAP)
            ? new ScoreMap(desk, newStudy, scoring, takes.scorekeeper(), this::openFromMap)
            : null;
    if (scoreMap != null) {
      Ui.fill(page(Aspect.MAP), scoreMap.map());
      Ui.fill(page(Aspect.KEYBOARD), scoreMap.keyboard());
      // A model of a few keys would otherwise open on one that it only derives.
      if (takes.take().filter(selected -> roleOf(selected) == Role.UNSEEN).isPresent()) {
        Stream.of(Role.FITTED, Role.HELD_OUT)
            .forEach(role -> takes.select(row -> row.take() != null && roleOf(row.take()) == role));
      }
    }
  }

  private Role roleOf(Take one) {
    return Role.of(one, models.get(0).file().provenance());
  }

  private void openFromMap(Take clicked) {
    takes.select(row -> clicked.equals(row.take()));
    tabs.setSelectedComponent(page(Aspect.WAVEFORMS));
  }

  private void load(Take selected) {
    Study from = Objects.requireNonNull(study);
    List<OpenModel> against = models;
    unload("Opening " + selected.id() + "…");
    take = selected;
    if (scoreMap != null) {
      scoreMap.select(selected);
    }
    if (neck != null) {
      neck.followTheTake();
    }
    List<String> reasons = new ArrayList<>();
    Job job =
        loading.replace(
            "Opening " + selected.id(),
            running -> compare(from, selected, against, running, reasons),
            results -> {
              show(selected, results);
              desk.messages.warn(reasons);
            });
    job.whenOver(
            () -> {
              if (job.isCancelled() && loading.isLatest(job)) {
                offerRetry(selected, "It was cancelled.");
              }
            })
        .onFailure(
            reason -> {
              desk.messages.error(reason);
              offerRetry(selected, "The message below says why.");
            });
  }

  /** A model that cannot play this take is left out with its reason, and so is the one after it. */
  private List<TakeResult> compare(
      Study from, Take one, List<OpenModel> against, Job job, List<String> reasons) {
    if (!from.takes().contains(one)) {
      return List.of(
          TakeResult.alone(
              from, one, List.of(one.id() + " is excluded, so no model is set against it.")));
    }
    List<TakeResult> results = new ArrayList<>();
    try {
      for (OpenModel model : against) {
        List<Lane> earlier = results.isEmpty() ? List.of() : results.get(0).lanes();
        results.add(
            Comparer.of(from.instrument())
                .compare(desk.findings, model.file(), from, one, earlier, job));
      }
    } catch (InputException e) {
      job.stopIfCancelled();
      reasons.add((results.isEmpty() ? "" : "The second model is left out. ") + e.getMessage());
    }
    return results.isEmpty() || !results.get(0).hasModel()
        ? List.of(TakeResult.alone(from, one, reasons))
        : results;
  }

  private void show(Take opened, List<TakeResult> results) {
    TakeTabs views =
        new TakeTabs(
            desk,
            opened,
            models.subList(0, results.get(0).hasModel() ? results.size() : 0),
            results,
            timeActions);
    shown = views;
    verdict.setText(views.verdict());
    timeActions.attach(isShowing() ? views.time : null);
    transport.load(views);
    if (pages.containsKey(Aspect.SCORES)) {
      tabs.markWarnings(page(Aspect.SCORES), views.warnings());
    }
    buildTab();
  }

  private void buildTab() {
    TakeTabs views = shown;
    takePages()
        .filter(aspect -> page(aspect).equals(tabs.getSelectedComponent()))
        .forEach(
            aspect -> {
              Optional.ofNullable(views).ifPresent(open -> open.enter(aspect));
              if (views != null && built.add(aspect)) {
                views.fill(
                    page(aspect),
                    aspect,
                    transport.lane(),
                    drawing.computeIfAbsent(aspect, any -> desk.jobs.queue()));
              }
            });
  }

  /** Lets go of the open take before the next is read: two long ones would not fit the heap. */
  private void unload(String reason) {
    focusTakes();
    take = null;
    shown = null;
    built.clear();
    drawing.values().forEach(Jobs.Queue::cancel);
    timeActions.attach(null);
    transport.load(null);
    verdict.setText("");
    takePages().forEach(aspect -> Ui.fill(page(aspect), Ui.empty("", reason)));
  }

  /** When its part goes, the focus would move on to some button, which takes Space for its own. */
  private void focusTakes() {
    if (isShowing()) {
      SwingUtilities.invokeLater(takes::focus);
    }
  }

  private void offerRetry(Take failed, String reason) {
    takePages()
        .forEach(
            aspect ->
                Ui.fill(
                    page(aspect),
                    Ui.empty(
                        failed.id() + " was not opened",
                        reason,
                        Ui.button("Try again", () -> load(failed)))));
  }

  private void chooseModel() {
    switch (models.size()) {
      case 0 -> opener.chooseModel();
      case 1 -> opener.chooseSecondModel();
      default -> desk.workspace.setSecond(null);
    }
  }

  private Stream<Aspect> takePages() {
    return pages.keySet().stream().filter(Aspect::isOfTake);
  }

  private JPanel page(Aspect aspect) {
    return Objects.requireNonNull(pages.get(aspect));
  }
}
