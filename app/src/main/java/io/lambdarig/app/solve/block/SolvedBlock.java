package io.lambdarig.app.solve.block;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.report.Page;
import io.lambdarig.app.report.Plot;
import io.lambdarig.app.solve.Account;
import io.lambdarig.app.solve.FieldMesh;
import io.lambdarig.app.solve.FieldPicture;
import io.lambdarig.app.solve.Solved;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.block.BlockEstimate;
import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.BlockEstimate.Value;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.result.Verdict;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A block's C(T) and K(T), as JSON, as text, as a report and as a field. */
record SolvedBlock(Grid grid, Map<String, List<Double>> sensors, BlockEstimate estimate)
    implements Solved {
  private static final String CELSIUS = "T (°C)";
  private static final String CAPACITY = "C (J/(m³·K))";
  private static final String CONDUCTIVITY = "K (W/(m·K))";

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
  public void writeTo(JsonWriter json) {
    json.integer("iterations", estimate.iterations())
        .integer("readings", estimate.readings())
        .number("rms_k", estimate.rmsKelvin());
    if (!estimate.knots().isEmpty()) {
      json.objects("curve", estimate.knots(), SolvedBlock::write);
    }
  }

  private static void write(Knot knot, JsonWriter json) {
    json.number("t_c", knot.celsius())
        .number("heat_capacity_j_m3k", knot.heatCapacity().value())
        .number("heat_capacity_sigma_j_m3k", knot.heatCapacity().sigma())
        .number("heat_capacity_grid_error_j_m3k", knot.heatCapacity().gridError())
        .number("lambda_w_mk", knot.conductivity().value())
        .number("sigma_w_mk", knot.conductivity().sigma())
        .number("grid_error_w_mk", knot.conductivity().gridError())
        .integer("readings", knot.readings())
        .flag("supported", knot.supported());
  }

  @Override
  public void describe(Account account) {
    if (estimate.knots().isEmpty()) {
      return;
    }
    account
        .heading("Heat capacity and conductivity")
        .illustrate(this::addCurves)
        .table(
            List.of(CELSIUS, CAPACITY, CONDUCTIVITY, "Grid", "Data"),
            estimate.knots().stream().map(SolvedBlock::row).toList())
        .paragraph(
            "Both are linear between these temperatures; ± is one sigma of the fit. Grid is how far"
                + " a grid half as fine moves them."
                + " The misfit of %d readings is %s K rms after %d iterations."
                    .formatted(
                        estimate.readings(),
                        Figures.significant(estimate.rmsKelvin(), 3),
                        estimate.iterations()))
        .heading("The field")
        .illustrate(this::addSlice);
  }

  private static List<String> row(Knot knot) {
    return List.of(
        Figures.significant(knot.celsius(), 5),
        words(knot.heatCapacity()),
        words(knot.conductivity()),
        gridShare(knot),
        knot.supported() ? "enough" : "too little");
  }

  /** The larger of the two properties' grid errors. */
  private static String gridShare(Knot knot) {
    OptionalDouble share =
        Stream.of(knot.heatCapacity(), knot.conductivity())
            .flatMapToDouble(
                value -> value.gridError().stream().map(error -> error / value.value()))
            .max();
    return share.isPresent() ? Figures.percent(share.getAsDouble()) : "-";
  }

  private static String words(Value value) {
    return value.known()
        ? Figures.significant(value.value(), 6) + " (given)"
        : Figures.plusMinus(value.value(), value.sigma());
  }

  private void addCurves(Page page) {
    boolean mega = estimate.knots().stream().anyMatch(knot -> knot.heatCapacity().value() > 1e5);
    page.plot(
            plot(mega ? "C (MJ/(m³·K))" : CAPACITY, Knot::heatCapacity, mega ? 1e6 : 1),
            "C(T), in a band of two sigmas.")
        .plot(plot(CONDUCTIVITY, Knot::conductivity, 1), "K(T), in a band of two sigmas.");
  }

  /** Each run of segments is solid where both ends have enough data, and dashed where not. */
  private Plot plot(String label, Function<Knot, Value> property, double unit) {
    ToDoubleFunction<Knot> value = knot -> property.apply(knot).value() / unit;
    ToDoubleFunction<Knot> bar = knot -> 2 * property.apply(knot).sigma() / unit;
    List<Knot> knots = estimate.knots();
    IntPredicate solid = k -> knots.get(k).supported() && knots.get(k + 1).supported();
    Set<Boolean> named = new HashSet<>();
    Plot plot = new Plot(CELSIUS, label).fromZero();
    for (int first = 0, end = 1; end < knots.size(); end++) {
      boolean enough = solid.test(first);
      if (end + 1 < knots.size() && solid.test(end) == enough) {
        continue;
      }
      List<Knot> run = knots.subList(first, end + 1);
      double[] celsius = each(run, Knot::celsius);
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

  private static double[] each(List<Knot> knots, ToDoubleFunction<Knot> number) {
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
    return estimate.knots().isEmpty()
        ? Optional.empty()
        : Optional.of(
            FieldMesh.box(grid.metres(0), grid.metres(1), grid.metres(2))
                .with(FieldMesh.TEMPERATURE, lastField()));
  }

  private double[] lastField() {
    return estimate.fieldAfter().apply(grid.steps());
  }
}
