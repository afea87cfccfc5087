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
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;
import org.monochord.viewer.window.plots.Scopes;
import org.monochord.viewer.window.rig.MonitorButton;
import org.monochord.viewer.window.rig.RigEditor;
import org.monochord.viewer.window.takes.PlanRow;
import org.monochord.viewer.window.takes.TakeList;

/** Records a plan on a rig, with a meter and a scope for each channel, and opens the rig editor. */
public final class RecordView extends JPanel {
  private static final int RIG_WIDTH = 270;
  private static final int CHANNEL_HEIGHT = 64;

  private final Desk desk;
  private final RigForm rig;
  private final TakeList takes;
  private final PlanGrid grid;
  private final JPanel content;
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

  private final JPanel middle = Ui.clear(new BorderLayout(0, UIScale.scale(Ui.GAP)));
  private final Jobs.Queue device;
  private final Jobs.Queue rereading;
  private @Nullable RigSetup setup;
  private @Nullable RecordingRun run;
  private @Nullable Study growing;
  private Set<Step> failed = Set.of();
  private String outcome = "";

  public RecordView(Desk desk, Opener opener, TakeList takes) {
    super(new BorderLayout());
    this.desk = desk;
    device = desk.jobs.queue();
    rereading = desk.jobs.queue();
    monitor =
        new MonitorButton(
            desk, device, scopes, () -> Optional.ofNullable(run == null ? setup : null));
    this.takes = takes;
    rig = new RigForm(desk, this::rigChanged, this::edit);
    grid = new PlanGrid(desk, takes);
    rig.form()
        .field(
            "Study folder",
            folder,
            Ui.line(folder, Ui.button("New…", () -> opener.createStudy(instrument()))));
    JPanel main = Ui.card(middle);
    main.add(
        new Form()
            .with(new Toolbar(record, pause, stop, monitor))
            .with(headline)
            .with(detail)
            .with(new JSeparator()),
        BorderLayout.NORTH);
    content = Ui.around(main);
    content.add(Ui.sidebar(Ui.scrolling(rig.form()), RIG_WIDTH), BorderLayout.EAST);
    add(content);
    takes.onRedo(
        step -> {
          Ui.fill(this, content);
          desk.goTo(View.RECORD);
          record(plan -> plan.redoing(step));
        });
    desk.onBookmarks(bookmarks -> rig.recall(bookmarks.rig()));
    opener.onRig(
        file -> {
          Ui.fill(this, content);
          rig.open(file);
          desk.goTo(View.RECORD);
        });
    desk.workspace.onChange(this::studyChanged);
    Ui.onShowing(
        this,
        () -> {
          takes.showPlan(isShowing());
          refresh();
          if (isShowing() && !rig.hasScanned()) {
            rig.scan();
          }
        });
    refresh();
  }

  private void edit(RigSetup start, String fileName) {
    Ui.fill(
        this,
        new RigEditor(
            desk,
            start,
            fileName,
            rig.devices(),
            device,
            saved -> {
              Ui.fill(this, content);
              saved.ifPresent(rig::open);
            }));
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
      scopes.setTrigger(chosen.trigger().thresholdDb());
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

  private void record(UnaryOperator<Plan> narrowing) {
    Plan plan = narrowing.apply(rig.plan().orElseThrow());
    if (folder.getText().isBlank()) {
      throw new InputException("The study has no folder. Type one, or press New…");
    }
    Path into = Path.of(folder.getText().strip());
    Path rigFile = rig.file().orElseThrow();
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
                      desk.bookmark(into, marks -> marks.withRig(rigFile));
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
            ended -> {
              desk.bookmark(into, marks -> marks.withRig(rigFile));
              finish(into, started.summary(ended));
            })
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

  private void refresh() {
    // A rig for the other instrument has no plan for the open study.
    boolean suits = run != null || desk.workspace.study().equals(target()) || isShowing();
    takes.follow(
        new TakeList.PlanState(
            suits ? rig.plan().map(Plan::steps).orElse(List.of()) : List.of(),
            run == null ? null : run.current(),
            Set.copyOf(failed),
            growing));
    List<PlanRow> rows = takes.rows();
    boolean hasGrid = !instrument().isPlucked();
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
    if (middle.getComponentCount() != (hasGrid ? 2 : 1)) {
      middle.removeAll();
      middle.add(scopes, hasGrid ? BorderLayout.NORTH : BorderLayout.CENTER);
      if (hasGrid) {
        middle.add(grid);
      }
      middle.revalidate();
    }
    enableButtons();
  }

  private void enableButtons() {
    boolean idle = run == null && setup != null;

    rig.setEnabled(run == null);
    record.setEnabled(idle);
    monitor.setEnabled(idle);
    pause.setEnabled(run != null);
    pause.setText(run != null && run.isPaused() ? "Resume" : "Pause");
    stop.setEnabled(run != null);
  }
}
