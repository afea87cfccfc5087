package org.monochord.viewer.window;

import org.junit.jupiter.api.Test;

/** The window with a string and with a piano. */
class WorkstationInstrumentsTest extends OnPrivateScreen {
  @Test
  void twoModelsOfAStringAreFittedComparedAndHeard() throws Exception {
    run(StringDay.class);
  }

  @Test
  void aPianoGoesFromRecordingThroughAFitToTheComparison() throws Exception {
    run(PianoDay.class);
  }
}
