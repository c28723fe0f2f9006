package io.lambdarig.app.solve;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.report.Plot;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.plane.bem.FluxOutcome;
import io.lambdarig.solver.plane.bem.FluxOutcome.Segment;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The fluxes found on a case's unknown edges. */
record FluxFigures(String method, FluxOutcome found) implements SteadyAnswer.Finding {
  static final String CSV_HEADER =
      "from_x_m,from_y_m,to_x_m,to_y_m,length_m,flux_w_m2,sigma_w_m2,u95_w_m2\n";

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
                    .numbers("to_m", new double[] {segment.to().x(), segment.to().y()}))
        .objects(
            "budget",
            found.outcome().estimate().budget(),
            (line, row) ->
                row.text("source", line.source())
                    .number("stated", line.stated())
                    .number("sigma_w_m2", line.sigma())
                    .number("relative", line.relative())
                    .number("share", line.share()));
  }

  @Override
  public Optional<String> csv() {
    return found.segments().isEmpty()
        ? Optional.empty()
        : Optional.of(
            found.segments().stream()
                .map(FluxFigures::csvRow)
                .collect(Collectors.joining("", CSV_HEADER, "")));
  }

  private static String csvRow(Segment one) {
    return DoubleStream.of(
            one.from().x(),
            one.from().y(),
            one.to().x(),
            one.to().y(),
            one.lengthMetres(),
            one.wattsPerM2(),
            one.sigmaWattsPerM2(),
            one.u95WattsPerM2())
        .mapToObj(Figures::plain)
        .collect(Collectors.joining(",", "", "\n"));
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
        .illustrate(
            page ->
                page.plot(
                    plot(),
                    "The mean flux into the body through each segment, with its 95 % interval."))
        .table(
            List.of("Edge", "from (m)", "to (m)", "flux ± U95 (kW/m²)"),
            found.segments().stream().map(FluxFigures::row).toList())
        .table(
            List.of("Uncertainty from", "stated σ", "σ/flux", "share of variance"),
            ResultTables.budget(found.outcome().estimate()).rows());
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
