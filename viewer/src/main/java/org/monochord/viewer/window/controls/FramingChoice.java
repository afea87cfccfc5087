package org.monochord.viewer.window.controls;

import java.util.List;
import java.util.Locale;
import javax.swing.JComponent;
import org.monochord.viewer.chart.Framing;

/** The lists in which the FFT size and the window of some plots are chosen. */
public final class FramingChoice {
  private Framing framing = Framing.USUAL;

  public Framing framing() {
    return framing;
  }

  /** Makes the two lists, showing what was last chosen. */
  public JComponent controls(Runnable onChoice) {
    Choice<Integer> size =
        new Choice<>(
            "FFT size",
            count -> count == 0 ? "Automatic size" : count + " samples",
            Framing.SIZES,
            () -> {});
    Choice<Framing.Taper> taper =
        new Choice<>(
            "FFT window",
            each -> each.label.substring(0, 1).toUpperCase(Locale.ROOT) + each.label.substring(1),
            List.of(Framing.Taper.values()),
            () -> {});
    size.choose(framing.size());
    taper.choose(framing.taper());
    for (Choice<?> list : List.of(size, taper)) {
      list.setRequestFocusEnabled(false);
      list.addActionListener(
          event -> {
            framing = new Framing(size.chosen().orElseThrow(), taper.chosen().orElseThrow());
            onChoice.run();
          });
    }
    return Ui.row(Ui.muted("FFT"), size, taper);
  }
}
