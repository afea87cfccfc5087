package org.monochord.viewer.window.rig;

import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JToggleButton;
import org.apiguardian.api.API;
import org.monochord.acquisition.Recorder;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.plots.Scopes;

/** Feeds the scopes from a rig's input while it is pressed and in view. */
@API(status = API.Status.INTERNAL)
public final class MonitorButton extends JToggleButton {
  private final Desk desk;
  private final Jobs.Queue device;
  private final Scopes scopes;
  private final Supplier<Optional<RigSetup>> idleRig;

  /**
   * Creates the button.
   *
   * @param device shared with recording, so that the two never hold the input at once
   * @param idleRig gives the chosen rig, unless it is recording
   */
  public MonitorButton(
      Desk desk, Jobs.Queue device, Scopes scopes, Supplier<Optional<RigSetup>> idleRig) {
    this.desk = desk;
    this.device = device;
    this.scopes = scopes;
    this.idleRig = idleRig;
    setAction(Ui.action("Monitor", this::follow));
    Ui.onShowing(
        this,
        () -> {
          if (!isShowing() && isSelected()) {
            release();
          }
        });
  }

  /** Opens or closes the input, as the button stands. */
  public void follow() {
    idleRig
        .get()
        .ifPresent(
            setup -> {
              device.cancel();
              scopes.setRunning(isSelected());
              if (isSelected()) {
                listen(setup);
              }
            });
  }

  void release() {
    setSelected(false);
    follow();
  }

  private void listen(RigSetup setup) {
    Recorder recorder =
        new Recorder(
            setup,
            new Recorder.Listener() {
              @Override
              public void audio(Signal block) {
                scopes.accept(block);
              }
            });
    device
        .follow(
            "",
            recorder::stop,
            job -> {
              recorder.monitor();
              return job;
            },
            stopped -> {})
        .onFailure(
            reason -> {
              desk.messages.error(reason);
              release();
            });
  }
}
