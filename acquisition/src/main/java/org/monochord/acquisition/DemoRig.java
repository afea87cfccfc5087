package org.monochord.acquisition;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** The demo's recordings, made through the simulated rigs. A second call finds them done. */
@API(status = API.Status.INTERNAL)
public final class DemoRig {
  private static final String STRING =
"""
name = "Simulated seven-pickup string"
simulation.speed = 1000
input.rate_hz = 32000
      string.note = "D3"
      string.length_mm = 648
      string.mass_g_per_m = 2.2
pickups.positions = [0.09, 0.23, 0.36, 0.47, 0.59, 0.72, 0.86]
take.seconds = 4
      plan.pluck_positions = [0.22, 0.41, 0.11, 0.31]
""";
  private static final String PIANO =
"""
name = "Simulated piano"
instrument = "piano"
simulation.speed = 1000
input.rate_hz = 24000
trigger.threshold_db = -65
take.seconds = 4
plan.keys = "C3,C4,A4"
plan.velocities = [45, 62, 78, 95, 111]
""";

  private DemoRig() {}

  /** Records four plucks of a D string under seven pickups. */
  public static Study record(Path folder, Progress progress) {
    return record(STRING, Plan.Kind.STRING, folder, progress);
  }

  /** Records three keys of a piano at five velocities. */
  public static Study recordPiano(Path folder, Progress progress) {
    return record(PIANO, Plan.Kind.PIANO, folder, progress);
  }

  private static Study record(String rigFile, Plan.Kind kind, Path folder, Progress progress) {
    RigSetup setup = RigFile.parse(rigFile, "the demo's rig");
    if (Study.exists(folder)
        && !Study.inspect(folder).takes().stream().allMatch(Take::isSimulated)) {
      throw new InputException(
          folder + " holds a study that is not the demo's. Give the demo another folder with -o.");
    }
    Plan plan = Plan.of(setup, kind);
    try (Progress.Task task =
        progress.begin("Recording the " + setup.instrument(), plan.steps().size())) {
      Recorder.Listener listener =
          new Recorder.Listener() {
            private int counted;

            @Override
            public void progress(int done, int total, double secondsLeft) {
              task.advance(done - counted);
              counted = done;
            }
          };
      if (!new Recorder(setup, listener).record(folder, plan).missing().isEmpty()) {
        throw new RigException("The demo's recording was not finished. Run the demo again.");
      }
    }
    return Study.open(folder);
  }
}
