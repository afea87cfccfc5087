package org.monochord.viewer.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.piano.KeyboardCharts;
import org.monochord.workflow.Pairing;
import org.monochord.workflow.Scorecard;

/** One score of every take, for one model or two, for the report and the window. */
public final class TakeScoreCharts {
  private TakeScoreCharts() {}

  public static Figure of(Scorecard scores, int measure) {
    List<Scorecard.Row> rows = scores.rows();
    LinePlot plot =
        plot(scores.measures().get(measure), rows.stream().map(Scorecard.Row::take).toList());
    for (Role role : rows.stream().map(Scorecard.Row::role).distinct().sorted().toList()) {
      int[] places =
          IntStream.range(0, rows.size()).filter(i -> rows.get(i).role() == role).toArray();
      plot.points(
          "Model, " + role.label(),
          KeyboardCharts.colorOf(role),
          Arrays.stream(places).asDoubleStream().toArray(),
          Arrays.stream(places).mapToDouble(i -> rows.get(i).values().get(measure)).toArray());
    }
    return figure(plot, scores.measures().get(measure));
  }

  public static Figure of(Pairing pairing, int measure) {
    List<Pairing.Row> rows = pairing.rows();
    LinePlot plot =
        plot(pairing.measures().get(measure), rows.stream().map(Pairing.Row::take).toList());
    for (int index = 0; index < 2; index++) {
      int model = index;
      plot.points(
          pairing.names().get(model),
          model == 0 ? Charts.MODEL : Charts.BASELINE,
          IntStream.range(0, rows.size()).asDoubleStream().toArray(),
          rows.stream().mapToDouble(row -> row.value(model, measure)).toArray());
    }
    return figure(plot, pairing.measures().get(measure));
  }

  private static LinePlot plot(Scorecard.Measure measure, List<String> takes) {
    return new LinePlot("Take", measure.label()).fromZero().named(takes);
  }

  private static Figure figure(LinePlot plot, Scorecard.Measure measure) {
    return new Figure(
        "takes-" + measure.field().replace('_', '-'),
        plot.chart(
            measure.name() + (measure.higherIsBetter() ? ", higher" : ", lower") + " is better"),
        "");
  }
}
