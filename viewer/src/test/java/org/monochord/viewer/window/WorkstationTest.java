package org.monochord.viewer.window;

import org.junit.jupiter.api.Test;

/** The other days in the window. There are two classes so that two cores can run them. */
class WorkstationTest extends OnPrivateScreen {
  @Test
  void aLabsWholeDayIsDoneInTheWindowAndReopens() throws Exception {
    run(LabDay.class);
  }

  @Test
  void errorsAreExplainedAndClosingKeepsTheFinishedTakes() throws Exception {
    run(BadDay.class);
  }

  @Test
  void fretsGoFromRecordingToTheFretboard() throws Exception {
    run(FretsDay.class);
  }

  @Test
  void aStringIsChangedWithSlidersHeardAndSaved() throws Exception {
    run(VaryDay.class);
  }
}
