package io.lambdarig.app.solve;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.report.Page;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.plane.Arc;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answer to a 2-D case: what was sought, then the field, its sensors and its edges. */
final class SteadyAnswer implements Solved {
  /** What one kind of problem found. */
  interface Finding {
    void writeTo(JsonWriter json);

    void describe(Account account);

    /** See {@link Solved#csv}. */
    Optional<String> csv();
  }

  private record Probe(Sensor sensor, double modelCelsius, OptionalDouble noiseKelvin) {
    OptionalDouble residualKelvin() {
      return sensor.celsius().stream().map(measured -> measured - modelCelsius).findAny();
    }
  }

  private record Passage(Edge edge, double inflowWattsPerMetre) {}

  private static final int ARC_STEPS = 72;

  private final SteadyCase steady;
  private final Outcome outcome;
  private final Estimate estimate;
  private final Optional<Field> field;
  private final Finding finding;
  private final List<Probe> probes = new ArrayList<>();
  private final List<Passage> passages = new ArrayList<>();
  private @Nullable FieldMesh mesh;

  SteadyAnswer(SteadyCase steady, Outcome outcome, Finding finding) {
    this.steady = steady;
    this.finding = finding;
    this.outcome = outcome;
    estimate = outcome.estimate();
    field = outcome.field();
    if (field.isEmpty()) {
      return;
    }
    Map<String, OptionalDouble> noises = new HashMap<>();
    estimate.sensors().forEach(fit -> noises.put(fit.name(), OptionalDouble.of(fit.noiseKelvin())));
    for (double celsius : field.get().sensorsCelsius()) {
      Sensor sensor = steady.sensors().get(probes.size());
      probes.add(
          new Probe(sensor, celsius, noises.getOrDefault(sensor.name(), OptionalDouble.empty())));
    }
    for (double inflow : field.get().inflowsWattsPerMetre()) {
      passages.add(new Passage(steady.outline().edges().get(passages.size()), inflow));
    }
  }

  Outcome outcome() {
    return outcome;
  }

  @Override
  public Verdict verdict() {
    return estimate.verdict();
  }

  @Override
  public String message() {
    return estimate.message();
  }

  @Override
  public List<String> warnings() {
    return estimate.warnings();
  }

  @Override
  public Estimate summary() {
    return estimate;
  }

  @Override
  public Optional<String> csv() {
    return finding.csv();
  }

  @Override
  public void writeTo(JsonWriter json) {
    finding.writeTo(json);
    json.number("rms_k", estimate.rmsKelvin())
        .integer("iterations", estimate.iterations())
        .integer("samples", estimate.samples());
    if (field.isEmpty()) {
      return;
    }
    TemperatureRange range = field.get().range();
    json.number("field_min_c", range.minCelsius())
        .number("field_max_c", range.maxCelsius())
        .objects(
            "sensors",
            probes,
            (probe, row) ->
                row.text("name", probe.sensor.name())
                    .number("x_m", probe.sensor.place().x())
                    .number("y_m", probe.sensor.place().y())
                    .number("temperature_c", probe.sensor.celsius())
                    .number("model_c", probe.modelCelsius)
                    .number("residual_k", probe.residualKelvin())
                    .number("rms_k", probe.residualKelvin().stream().map(Math::abs).findAny())
                    .number("noise_k", probe.noiseKelvin))
        .objects(
            "edges",
            passages,
            (passage, row) ->
                row.text("name", passage.edge.name())
                    .number("length_m", passage.edge.shape().lengthMetres())
                    .number("inflow_w_m", passage.inflowWattsPerMetre));
  }

  @Override
  public void describe(Account account) {
    if (field.isEmpty()) {
      return;
    }
    finding.describe(account);
    account
        .heading("Field")
        .illustrate(this::picture)
        .table(
            List.of("Edge", "length (m)", "heat in (W per m of depth)"),
            passages.stream().map(SteadyAnswer::row).toList());
    if (!probes.isEmpty()) {
      account
          .heading("Sensors")
          .table(
              List.of("Sensor", "x (m)", "y (m)", "measured (°C)", "model (°C)", "residual (K)"),
              probes.stream().map(SteadyAnswer::row).toList());
    }
    estimate
        .rmsKelvin()
        .ifPresent(
            rms ->
                account.paragraph(
                    "Misfit "
                        + Figures.significant(rms, 3)
                        + " K rms over "
                        + estimate.samples()
                        + (estimate.samples() == 1 ? " reading." : " readings.")));
  }

  private static List<String> row(Passage passage) {
    return List.of(
        passage.edge.name(),
        Figures.significant(passage.edge.shape().lengthMetres(), 4),
        Figures.significant(passage.inflowWattsPerMetre, 5));
  }

  private static List<String> row(Probe probe) {
    return List.of(
        probe.sensor.name(),
        Figures.significant(probe.sensor.place().x(), 5),
        Figures.significant(probe.sensor.place().y(), 5),
        millikelvin(probe.sensor.celsius()),
        millikelvin(OptionalDouble.of(probe.modelCelsius)),
        millikelvin(probe.residualKelvin()));
  }

  private static String millikelvin(OptionalDouble value) {
    // Adding zero turns the −0 of a tiny negative value into 0.
    return value.isEmpty()
        ? ""
        : String.format(Locale.ROOT, "%.3f", Math.rint(1000 * value.getAsDouble()) / 1000 + 0.0);
  }

  private void picture(Page page) {
    FieldPicture picture = new FieldPicture(field().orElseThrow(), "x (m)", "y (m)");
    for (Edge edge : steady.outline().edges()) {
      int steps = edge.shape() instanceof Arc ? ARC_STEPS : 1;
      picture.line(
          IntStream.rangeClosed(0, steps)
              .mapToObj(k -> edge.shape().at((double) k / steps))
              .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
              .toArray(),
          edge.condition() instanceof Condition.UnknownFlux ? 3.5 : 1);
    }
    steady.sensors().forEach(one -> picture.marker(one.name(), one.place().x(), one.place().y()));
    boolean unknown =
        steady.outline().edges().stream()
            .anyMatch(e -> e.condition() instanceof Condition.UnknownFlux);
    picture.addTo(
        page,
        "The steady temperature."
            + (probes.isEmpty() ? "" : " Dots are sensors.")
            + (unknown ? " A heavy line is an edge whose flux was sought." : ""));
  }

  @Override
  public Optional<FieldMesh> field() {
    if (mesh == null && field.isPresent()) {
      Field.Sampled sampled = field.get().sampled();
      mesh =
          new FieldMesh(
                  sampled.points().stream()
                      .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), 0))
                      .toArray(),
                  sampled.cells().toArray(int[][]::new))
              .with(
                  FieldMesh.TEMPERATURE,
                  sampled.celsius().stream().mapToDouble(Double::doubleValue).toArray());
    }
    return Optional.ofNullable(mesh);
  }
}
