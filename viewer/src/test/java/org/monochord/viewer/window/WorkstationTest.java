package org.monochord.viewer.window;

import org.junit.jupiter.api.Test;

/** The other days in the window. There are two classes so that two cores can run them. */
class WorkstationTest extends OnPrivateScreen {
  @Test
  void aLabsWholeDayIsDoneInTheWindowAndReopens() throws Exception {
    run(LabDay.class);
  }

  @Test
  void aPianoGoesFromRecordingThroughAFitToTheComparison() throws Exception {
    run(PianoDay.class);
  }

  @Test
  void errorsAreExplainedAndClosingKeepsTheFinishedTakes() throws Exception {
    run(BadDay.class);
  }
}
