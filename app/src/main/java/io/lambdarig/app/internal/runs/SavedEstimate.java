package io.lambdarig.app.internal.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.derived.ResultKey;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Reads the estimate in a result's JSON. What is missing or impossible is an illegal argument. */
final class SavedEstimate {
  /** It is slow to load, and stands here so that a fit with no saved result never loads it. */
  static final ObjectMapper JSON = new ObjectMapper();

  private SavedEstimate() {}

  static Estimate in(JsonNode root) {
    return new Estimate(
        Verdict.valueOf(root.required("verdict").asText().toUpperCase(Locale.ROOT)),
        root.required("message").asText(),
        each(root.path("warnings"), JsonNode::asText),
        root.path("samples").asInt(),
        root.path("iterations").asInt(),
        optional(root, "rms_k"),
        root.has("curve") ? Optional.of(conductivity(root)) : Optional.empty(),
        root.path("also").properties().stream()
            .map(
                one ->
                    new Estimate.Measured(
                        one.getKey(),
                        finite(one.getValue(), "value"),
                        finite(one.getValue(), "sigma")))
            .toList(),
        each(
            root.path("budget"),
            line ->
                new Estimate.BudgetLine(
                    line.required("source").asText(),
                    optional(line, "stated"),
                    finite(line, "sigma_w_mk"),
                    finite(line, "relative"),
                    finite(line, "share"))),
        each(
            root.path("sensors"),
            sensor ->
                new Estimate.SensorFit(
                    sensor.required("name").asText(),
                    finite(sensor, "rms_k"),
                    finite(sensor, "noise_k"),
                    sensor.path("spikes").asInt(),
                    finite(sensor, "model_c"))),
        derived(root),
        root.has("runs") ? Optional.of(repeats(root)) : Optional.empty(),
        each(
            root.path("taken_as_exact"),
            one ->
                new Estimate.Assumption(
                    one.required("source").asText(),
                    one.required("what").asText(),
                    optional(one, "relative"))));
  }

  private static List<Estimate.Derived> derived(JsonNode root) {
    return Arrays.stream(ResultKey.values())
        .filter(row -> root.has(row.key()))
        .map(
            row ->
                new Estimate.Derived(
                    row.key(),
                    finite(root, row.key()),
                    row.property().map(property -> finite(root, property.u95Key())).orElse(0.0)))
        .toList();
  }

  private static Estimate.Repeats repeats(JsonNode root) {
    return new Estimate.Repeats(
        each(
            root.get("runs"),
            run ->
                new Estimate.Run(
                    run.required("name").asText(),
                    finite(run, "t_mid_c"),
                    optional(run, "lambda_mid_w_mk"),
                    optional(run, "departure"),
                    run.path("disagrees").asInt() == 1)),
        optional(root, "repeatability"));
  }

  private static Conductivity conductivity(JsonNode root) {
    PropertyCurve curve =
        root.has("table")
            ? PiecewiseLinear.of(
                column(root.get("table"), "t_c"), column(root.get("table"), "lambda_w_mk"))
            : polynomial(root);
    for (int k = 0; k < curve.size(); k++) {
      if (!(root.required("covariance").required(k).required(k).asDouble() >= 0)) {
        throw new IllegalArgumentException("A variance is negative.");
      }
    }
    return new Conductivity(
        curve,
        each(root.required("covariance"), row -> each(row, JsonNode::asDouble)).stream()
            .limit(curve.size())
            .map(row -> row.stream().limit(curve.size()).toList())
            .toList(),
        new TemperatureRange(finite(root, "t_min_c"), finite(root, "t_max_c")),
        each(
            root.get("curve"),
            point ->
                new Conductivity.Point(
                    finite(point, "t_c"),
                    finite(point, "lambda_w_mk"),
                    finite(point, "sigma_w_mk"),
                    finite(point, "u95_w_mk"))),
        root.has("b1_u95")
            ? IntStream.rangeClosed(1, curve.size())
                .mapToObj(k -> finite(root, "b" + k + "_u95"))
                .toList()
            : List.of());
  }

  /** A result gives a constant or linear λ its unused terms as exact zeros; this drops them. */
  private static Polynomial polynomial(JsonNode root) {
    int size = 3;
    while (size > 1 && finite(root, "b" + size) == 0 && finite(root, "b" + size + "_sigma") == 0) {
      size--;
    }
    double[] terms = new double[size];
    for (int k = 0; k < size; k++) {
      terms[k] = finite(root, "b" + (k + 1));
    }
    return Polynomial.of(terms);
  }

  private static double[] column(JsonNode rows, String key) {
    return each(rows, row -> finite(row, key)).stream().mapToDouble(Double::doubleValue).toArray();
  }

  static <T> List<T> each(JsonNode list, Function<JsonNode, T> read) {
    return StreamSupport.stream(list.spliterator(), false).map(read).toList();
  }

  private static double finite(JsonNode object, String key) {
    return optional(object, key)
        .orElseThrow(() -> new IllegalArgumentException(key + " is not a number."));
  }

  static OptionalDouble optional(JsonNode object, String key) {
    JsonNode value = object.path(key);
    return value.isNumber() && Double.isFinite(value.doubleValue())
        ? OptionalDouble.of(value.doubleValue())
        : OptionalDouble.empty();
  }
}
