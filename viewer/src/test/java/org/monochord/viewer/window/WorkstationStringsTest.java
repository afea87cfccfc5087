package org.monochord.viewer.window;

import org.junit.jupiter.api.Test;

/** The window with a string and with frets. */
class WorkstationStringsTest extends OnPrivateScreen {
  @Test
  void twoModelsOfAStringAreFittedComparedAndHeard() throws Exception {
    run(StringDay.class);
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
