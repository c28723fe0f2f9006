package io.lambdarig.app.solve;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.report.Page;
import io.lambdarig.app.report.Plot;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.block.BlockEstimate;
import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.BlockEstimate.Value;
import io.lambdarig.solver.block.BlockFindings;
import io.lambdarig.solver.block.BlockFindings.Band;
import io.lambdarig.solver.block.BlockFindings.Residuals;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A block's c(T) and λ(T), as JSON, as text, as a report and as a field. */
record SolvedBlock(Grid grid, Map<String, List<Double>> sensors, BlockFindings findings)
    implements Solved {
  private static final int MOST_PLOTTED = 6;
  private static final String CELSIUS = "T (°C)";
  private static final String CAPACITY = "c (J/(m³·K))";
  private static final String CONDUCTIVITY = "λ (W/(m·K))";

  @Override
  public Verdict verdict() {
    return estimate().verdict();
  }

  @Override
  public String message() {
    return estimate().message();
  }

  @Override
  public List<String> warnings() {
    return estimate().warnings();
  }

  @Override
  public Estimate summary() {
    return findings.summary();
  }

  private BlockEstimate estimate() {
    return findings.estimate();
  }

  /** A knot and its band. */
  private record Point(Knot knot, Band band) {}

  private List<Point> points() {
    return IntStream.range(0, estimate().knots().size())
        .mapToObj(k -> new Point(estimate().knots().get(k), findings.bands().get(k)))
        .toList();
  }

  @Override
  public void writeTo(JsonWriter json) {
    json.integer("iterations", estimate().iterations())
        .integer("readings", estimate().readings())
        .integer("samples", estimate().readings());
    if (Double.isFinite(estimate().rmsKelvin())) {
      json.number("rms_k", estimate().rmsKelvin());
    }
    if (!estimate().knots().isEmpty()) {
      json.objects("curve", points(), SolvedBlock::write);
      Estimates.toFindings(summary()).writeAlsoAndBudget(json);
    }
    json.objects("sensors", findings.residuals(), SolvedBlock::write);
  }

  private static void write(Point point, JsonWriter json) {
    Knot knot = point.knot;
    json.number("t_c", knot.celsius())
        .number("heat_capacity_j_m3k", knot.heatCapacity().value())
        .number("heat_capacity_sigma_j_m3k", knot.heatCapacity().sigma())
        .number("heat_capacity_u95_j_m3k", point.band.heatCapacityU95())
        .number("heat_capacity_grid_error_j_m3k", knot.heatCapacity().gridError())
        .number("lambda_w_mk", knot.conductivity().value())
        .number("sigma_w_mk", knot.conductivity().sigma())
        .number("u95_w_mk", point.band.conductivityU95())
        .number("grid_error_w_mk", knot.conductivity().gridError())
        .integer("readings", knot.readings())
        .flag("supported", knot.supported());
  }

  private static void write(Residuals sensor, JsonWriter json) {
    json.text("name", sensor.name());
    IntStream.range(0, 3).forEach(k -> json.number(Box.COORDINATES.get(k), sensor.metres().get(k)));
    json.number("rms_k", sensor.rmsKelvin())
        .number("residual_k", sensor.meanKelvin())
        .number("noise_k", sensor.noiseKelvin())
        .number("studentised", sensor.studentised())
        .number("model_c", sensor.lastModelCelsius());
  }

  @Override
  public void describe(Account account) {
    if (!estimate().knots().isEmpty()) {
      describeCurves(account);
    }
    if (!findings.residuals().isEmpty()) {
      account
          .heading("Sensors")
          .illustrate(this::addResiduals)
          .table(
              List.of("Sensor", "misfit rms (K)", "mean (K)", "noise (K)", "studentised"),
              findings.residuals().stream().map(SolvedBlock::row).toList());
    }
    if (!estimate().knots().isEmpty()) {
      account
          .paragraph(
              "The misfit of %d readings is %s K rms after %d iterations."
                  .formatted(
                      estimate().readings(),
                      Figures.significant(estimate().rmsKelvin(), 3),
                      estimate().iterations()))
          .heading("The field")
          .illustrate(this::addSlice);
    }
  }

  private void describeCurves(Account account) {
    account
        .heading("Heat capacity and conductivity")
        .illustrate(this::addCurves)
        .table(
            List.of(CELSIUS, CAPACITY, CONDUCTIVITY, "U95 of λ", "Data"),
            points().stream().map(SolvedBlock::row).toList())
        .paragraph("± is half the 95 % band. What is estimated is linear between these rows.");
    for (ResultTables.Table table :
        List.of(ResultTables.also(summary()), ResultTables.shortBudget(summary()))) {
      if (!table.rows().isEmpty()) {
        account.table(table.headings(), table.rows());
      }
    }
  }

  private static List<String> row(Point point) {
    Knot knot = point.knot;
    Value conductivity = knot.conductivity();
    return List.of(
        Figures.significant(knot.celsius(), 5),
        words(knot.heatCapacity(), point.band.heatCapacityU95()),
        words(conductivity, point.band.conductivityU95()),
        conductivity.known()
            ? "-"
            : Figures.percent(point.band.conductivityU95() / conductivity.value()),
        knot.supported() ? "enough" : "too little");
  }

  private static List<String> row(Residuals sensor) {
    return List.of(
        sensor.name(),
        Figures.significant(sensor.rmsKelvin(), 3),
        Figures.significant(sensor.meanKelvin(), 2),
        Figures.significant(sensor.noiseKelvin(), 3),
        Figures.significant(sensor.studentised(), 3));
  }

  private static String words(Value value, double u95) {
    return value.known()
        ? Figures.significant(value.value(), 6) + " (given)"
        : Figures.plusMinus(value.value(), u95);
  }

  private void addCurves(Page page) {
    List<Knot> knots = estimate().knots();
    if (!knots.stream().allMatch(knot -> knot.heatCapacity().known())) {
      boolean mega = knots.stream().anyMatch(knot -> knot.heatCapacity().value() > 1e5);
      String label = mega ? "c (MJ/(m³·K))" : CAPACITY;
      page.plot(
          plot(label, Knot::heatCapacity, Band::heatCapacityU95, mega ? 1e6 : 1),
          "c(T), in its 95 % band.");
    }
    page.plot(
        plot(CONDUCTIVITY, Knot::conductivity, Band::conductivityU95, 1),
        "λ(T), in its 95 % band.");
  }

  /** Those of the sensors that are missed most. */
  private void addResiduals(Page page) {
    List<Residuals> worst =
        findings.residuals().stream()
            .sorted(Comparator.comparingDouble(Residuals::studentised).reversed())
            .limit(MOST_PLOTTED)
            .toList();
    Plot plot = new Plot("t (s)", "measured less model (K)");
    for (int k = 0; k < worst.size(); k++) {
      plot.line(worst.get(k).name(), k, worst.get(k).seconds(), worst.get(k).kelvin());
    }
    boolean all = worst.size() == findings.residuals().size();
    page.plot(plot, all ? "Residuals." : "Residuals of the sensors that are missed most.");
  }

  /** Each run of segments is solid where both ends have enough data, and dashed where not. */
  private Plot plot(
      String label, Function<Knot, Value> property, ToDoubleFunction<Band> u95, double unit) {
    ToDoubleFunction<Point> value = point -> property.apply(point.knot).value() / unit;
    ToDoubleFunction<Point> bar = point -> u95.applyAsDouble(point.band) / unit;
    List<Point> knots = points();
    IntPredicate solid = k -> knots.get(k).knot.supported() && knots.get(k + 1).knot.supported();
    Set<Boolean> named = new HashSet<>();
    Plot plot = new Plot(CELSIUS, label).fromZero();
    for (int first = 0, end = 1; end < knots.size(); end++) {
      boolean enough = solid.test(first);
      if (end + 1 < knots.size() && solid.test(end) == enough) {
        continue;
      }
      List<Point> run = knots.subList(first, end + 1);
      double[] celsius = each(run, point -> point.knot.celsius());
      boolean isFirst = named.add(enough);
      if (enough) {
        double[] low = each(run, knot -> value.applyAsDouble(knot) - bar.applyAsDouble(knot));
        double[] high = each(run, knot -> value.applyAsDouble(knot) + bar.applyAsDouble(knot));
        plot.band("", 0, celsius, low, high);
        plot.line(isFirst ? "Enough data" : "", 0, celsius, each(run, value));
      } else {
        plot.dashed(isFirst ? "Too little data" : "", 1, celsius, each(run, value));
      }
      first = end;
    }
    return plot;
  }

  private static double[] each(List<Point> knots, ToDoubleFunction<Point> number) {
    return knots.stream().mapToDouble(number).toArray();
  }

  /** The middle plane at the end, with the sensors that lie within a cell of it. */
  private void addSlice(Page page) {
    double[] x = grid.metres(0);
    double[] y = grid.metres(1);
    int layer = grid.intervals(2) / 2;
    double z = grid.metres(2)[layer];
    int size = x.length * y.length;
    double[] celsius = Arrays.copyOfRange(lastField(), layer * size, (layer + 1) * size);
    FieldMesh slice = FieldMesh.box(x, y, new double[] {z}).with(FieldMesh.TEMPERATURE, celsius);
    FieldPicture picture = new FieldPicture(slice, "x (m)", "y (m)");
    sensors.forEach(
        (name, metres) -> {
          if (Math.abs(metres.get(2) - z) <= grid.metres(2)[1]) {
            picture.marker(name, metres.get(0), metres.get(1));
          }
        });
    picture.addTo(
        page,
        "The fitted field in the plane z = %s m, at %s s."
            .formatted(
                Figures.significant(z, 4), Figures.significant(grid.seconds(grid.steps()), 10)));
  }

  @Override
  public Optional<FieldMesh> field() {
    return estimate().knots().isEmpty()
        ? Optional.empty()
        : Optional.of(
            FieldMesh.box(grid.metres(0), grid.metres(1), grid.metres(2))
                .with(FieldMesh.TEMPERATURE, lastField()));
  }

  private double[] lastField() {
    return estimate().fieldAfter().apply(grid.steps());
  }
}
