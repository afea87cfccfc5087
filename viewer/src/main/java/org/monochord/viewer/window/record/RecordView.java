package org.monochord.viewer.window.record;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSeparator;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Step;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.desk.Workspace;
import org.monochord.viewer.window.plots.Scopes;

/**
 * Records a plan on a rig, with a meter and a scope for each channel, and redoes or excludes takes.
 */
public final class RecordView extends JPanel {
  private static final int RIG_WIDTH = 300;
  private static final int LIST_WIDTH = 250;
  private static final int CHANNEL_HEIGHT = 64;

  private final Desk desk;
  private final RigForm rig;
  private final PlanBoard board;
  private final Scopes scopes = new Scopes();
  private final JTextField folder = Ui.field("");
  private final Paragraph headline =
      Ui.named(Ui.styled(new Paragraph(""), "section"), "Instruction");
  private final Paragraph detail = Ui.named(Ui.note(""), "Progress of the plan");
  private final JButton record =
      Ui.primary("Record the plan", () -> record(UnaryOperator.identity()));
  private final JButton pause =
      Ui.button("Pause", () -> running().ifPresent(RecordingRun::togglePause));
  private final JButton stop = Ui.button("Stop", () -> running().ifPresent(RecordingRun::stop));
  private final MonitorButton monitor;
  private final JButton redo = Ui.button("Redo", this::redo);
  private final JButton exclude = Ui.button("Exclude", this::excludeOrInclude);
  private final JPanel middle = Ui.clear(new BorderLayout(0, UIScale.scale(Ui.GAP)));
  private final Jobs.Queue device;
  private final Jobs.Queue rereading;
  private @Nullable RigSetup setup;
  private @Nullable RecordingRun run;
  private @Nullable Study growing;
  private Set<Step> failed = Set.of();
  private String outcome = "";

  public RecordView(Desk desk, Opener opener) {
    super(new BorderLayout());
    this.desk = desk;
    device = desk.jobs.queue();
    rereading = desk.jobs.queue();
    monitor =
        new MonitorButton(
            desk, device, scopes, () -> Optional.ofNullable(run == null ? setup : null));
    rig = new RigForm(desk, this::rigChanged);
    board = new PlanBoard(desk, this::enableButtons);
    rig.form()
        .field(
            "Study folder",
            folder,
            Ui.line(folder, Ui.button("New…", () -> opener.createStudy(instrument()))));
    JPanel main = Ui.card(middle);
    main.add(
        new Form()
            .with(Ui.row(record, pause, stop, Box.createHorizontalGlue(), monitor))
            .with(headline)
            .with(detail)
            .with(new JSeparator()),
        BorderLayout.NORTH);
    JPanel takes = Ui.sidebar(board.list(), LIST_WIDTH);
    takes.add(Ui.section("Takes"), BorderLayout.NORTH);
    takes.add(
        new Form()
            .with(Ui.note("A take that is redone or excluded keeps its audio."))
            .with(Ui.row(redo, exclude)),
        BorderLayout.SOUTH);
    JPanel content = Ui.around(main);
    content.add(Ui.sidebar(Ui.scrolling(rig.form()), RIG_WIDTH), BorderLayout.WEST);
    content.add(takes, BorderLayout.EAST);
    add(content);
    opener.onRig(
        file -> {
          rig.open(file);
          desk.goTo(View.RECORD);
        });
    desk.workspace.onChange(this::studyChanged);
    Ui.onShowing(
        this,
        () -> {
          if (isShowing() && rig.isEmpty()) {
            rig.scan();
          }
        });
    refresh();
  }

  private Optional<RecordingRun> running() {
    return Optional.ofNullable(run);
  }

  private Instrument instrument() {
    return setup == null ? Instrument.STRING : setup.instrument();
  }

  /** The open study, if the rig can record into it. */
  private Optional<Study> target() {
    return desk.workspace.study().filter(study -> study.instrument() == instrument());
  }

  private void studyChanged() {
    outcome = "";
    if (run == null) {
      desk.workspace.study().map(Study::instrument).ifPresent(rig::suit);
    }
    showFolder();
    refresh();
  }

  private void rigChanged() {
    RigSetup chosen = rig.setup().orElse(null);
    if (chosen != null && !chosen.equals(setup) && run == null) {
      setup = chosen;
      failed = Set.of();
      scopes.setChannels(chosen.input().channels());
      showFolder();
      monitor.follow();
    }
    outcome = "";
    refresh();
  }

  private void showFolder() {
    Path usual = Home.data().resolve(instrument() + "-study");
    folder.setEditable(target().isEmpty());
    if (target().isPresent()) {
      folder.setText(target().get().folder().toAbsolutePath().normalize().toString());
    } else if (setup != null) {
      folder.setText("");
      desk.jobs.start(
          "",
          job -> FreeNames.of(usual),
          free -> {
            if (target().isEmpty() && folder.getText().isEmpty()) {
              folder.setText(free.toString());
            }
          });
    }
  }

  private void redo() {
    board.selected().map(PlanRow::step).ifPresent(step -> record(plan -> plan.redoing(step)));
  }

  private void record(UnaryOperator<Plan> narrowing) {
    Plan plan = narrowing.apply(rig.plan().orElseThrow());
    if (folder.getText().isBlank()) {
      throw new InputException("The study has no folder. Type one, or press New…");
    }
    Path into = Path.of(folder.getText().strip());
    desk.messages.clear();
    RecordingRun started =
        new RecordingRun(
            desk,
            Objects.requireNonNull(setup),
            scopes,
            this::refresh,
            () ->
                reread(
                    into,
                    study -> {
                      growing = study;
                      refresh();
                    }));
    run = started;
    failed = started.failed();
    desk.workspace.setRecording(true);
    scopes.setRunning(true);
    device
        .follow(
            "Recording",
            started.recorder()::stop,
            job -> started.recorder().record(into, plan),
            ended -> finish(into, started.summary(ended)))
        .onFailure(
            reason -> {
              desk.messages.error(reason);
              finish(into, "The recording has stopped. The finished takes are kept.");
            });
    refresh();
  }

  private void finish(Path into, String summary) {
    desk.workspace.setRecording(false);
    rereading
        .replace(
            "",
            job -> Study.exists(into) ? Optional.of(Study.inspect(into)) : Optional.<Study>empty(),
            study -> {
              study.ifPresent(
                  found -> {
                    desk.workspace.open(found, List.of());
                    desk.remember(into);
                  });
              outcome = summary;
              refresh();
            })
        .whenOver(
            () -> {
              run = null;
              growing = null;
              monitor.follow();
              refresh();
            });
  }

  private void reread(Path into, Consumer<Study> done) {
    rereading.replace("", job -> Study.inspect(into), done);
  }

  private void excludeOrInclude() {
    PlanRow row = board.selected().orElseThrow();
    Path from = target().orElseThrow().folder();
    boolean back = row.status() == PlanRow.Status.EXCLUDED;
    desk.jobs.startGuarded(
        "Changing the study",
        () -> {},
        job -> back ? Study.include(from, row.name()) : Study.exclude(from, row.name()),
        study -> {
          desk.workspace.open(study, List.of());
          desk.status.say(
              row.name() + (back ? " is in the study again." : " is excluded. Its audio is kept."));
        });
  }

  private void refresh() {
    Study study =
        growing != null
            ? growing
            : target().orElse(Workspace.emptyStudy(Path.of(""), instrument()));
    List<PlanRow> rows =
        PlanRow.of(
            rig.plan().map(Plan::steps).orElse(List.of()),
            study,
            run == null ? null : run.current(),
            failed);
    board.show(rows);
    long steps = rows.stream().filter(row -> row.step() != null).count();
    long done = rows.stream().filter(row -> row.step() != null && row.take() != null).count();
    headline.setText(
        running()
            .map(RecordingRun::headline)
            .orElse(!outcome.isEmpty() ? outcome : setup == null ? "Choose a rig." : "Ready"));
    detail.setText(
        running()
            .map(RecordingRun::detail)
            .orElse(Text.format("%d of the plan's %s done.", done, Text.count(steps, "take"))));
    scopes.setPreferredSize(
        UIScale.scale(
            new Dimension(
                0,
                20
                    + CHANNEL_HEIGHT
                        * Math.min(3, setup == null ? 1 : setup.input().channels().size()))));
    if (middle.getComponentCount() != (board.hasGrid() ? 2 : 1)) {
      middle.removeAll();
      middle.add(scopes, board.hasGrid() ? BorderLayout.NORTH : BorderLayout.CENTER);
      if (board.hasGrid()) {
        middle.add(board.grid());
      }
      middle.revalidate();
    }
    enableButtons();
  }

  private void enableButtons() {
    boolean idle = run == null && setup != null;
    Optional<PlanRow> row = board.selected();
    rig.setEnabled(run == null);
    record.setEnabled(idle);
    monitor.setEnabled(idle);
    pause.setEnabled(run != null);
    pause.setText(run != null && run.isPaused() ? "Resume" : "Pause");
    stop.setEnabled(run != null);
    redo.setEnabled(idle && row.map(PlanRow::step).isPresent());
    exclude.setEnabled(idle && row.map(PlanRow::take).isPresent());
    exclude.setText(
        row.filter(each -> each.status() == PlanRow.Status.EXCLUDED).isPresent()
            ? "Include"
            : "Exclude");
  }
}
