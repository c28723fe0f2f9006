package io.lambdarig.app.solve;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.report.Plot;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.plane.bem.FluxOutcome;
import io.lambdarig.solver.plane.bem.FluxOutcome.Segment;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The fluxes found on a case's unknown edges. */
record FluxFigures(String method, FluxOutcome found) implements SteadyAnswer.Finding {
  @Override
  public void writeTo(JsonWriter json) {
    if (found.segments().isEmpty()) {
      return;
    }
    json.text("method", method)
        .number("gamma", found.gamma())
        .numbers("flux_w_m2", each(Segment::wattsPerM2))
        .numbers("flux_sigma_w_m2", each(Segment::sigmaWattsPerM2))
        .numbers("flux_u95_w_m2", each(Segment::u95WattsPerM2))
        .objects(
            "segments",
            found.segments(),
            (segment, row) ->
                row.text("edge", segment.edge())
                    .numbers("from_m", new double[] {segment.from().x(), segment.from().y()})
                    .numbers("to_m", new double[] {segment.to().x(), segment.to().y()}));
  }

  private double[] each(ToDoubleFunction<Segment> figure) {
    return found.segments().stream().mapToDouble(figure).toArray();
  }

  @Override
  public void describe(Account account) {
    if (found.segments().isEmpty()) {
      return;
    }
    String gamma =
        found.gamma().isPresent()
            ? ", with γ = " + Figures.significant(found.gamma().getAsDouble(), 2)
            : "";
    account
        .heading("Flux")
        .paragraph("Method: " + method + gamma + ". A positive flux enters the body.")
        .illustrate(page -> page.plot(plot(), "The flux into the body, with its 95 % interval."))
        .table(
            List.of("Edge", "from (m)", "to (m)", "flux ± U95 (kW/m²)"),
            found.segments().stream().map(FluxFigures::row).toList());
  }

  private static List<String> row(Segment segment) {
    return List.of(
        segment.edge(),
        segment.from().toString(),
        segment.to().toString(),
        Figures.plusMinus(segment.wattsPerM2() / 1000, segment.u95WattsPerM2() / 1000));
  }

  /** Steps, with the unknown edges laid end to end. */
  private Plot plot() {
    int count = 2 * found.segments().size();
    double[] metres = new double[count];
    double[] flux = new double[count];
    double[] low = new double[count];
    double[] high = new double[count];
    for (int i = 0; i < count; i++) {
      Segment segment = found.segments().get(i / 2);
      metres[i] = (i == 0 ? 0 : metres[i - 1]) + (i % 2) * segment.lengthMetres();
      flux[i] = segment.wattsPerM2() / 1000;
      low[i] = flux[i] - segment.u95WattsPerM2() / 1000;
      high[i] = flux[i] + segment.u95WattsPerM2() / 1000;
    }
    return new Plot("Distance along the edge (m)", "Flux (kW/m²)")
        .height(240)
        .fromZero()
        .band("95 % interval", 0, metres, low, high)
        .line("Flux", 0, metres, flux);
  }
}
