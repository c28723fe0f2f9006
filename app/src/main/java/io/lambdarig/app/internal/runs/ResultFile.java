package io.lambdarig.app.internal.runs;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.derived.DerivedProperty;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** A run's result.json, read back, so that its report shows what the run found without a refit. */
public final class ResultFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode root;
  private final Estimate estimate;

  private ResultFile(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      root = JSON.readTree(in.readNBytes(MOST_BYTES));
      estimate = estimate(root);
    } catch (JacksonException | IllegalArgumentException e) {
      throw new BadInput(
          file + " is damaged. `lambdarig fit` on its folder gives the result again.", e);
    } catch (IOException e) {
      throw BadInput.file("read", file, e);
    }
  }

  /**
   * Empty while the folder's run is going, or if it was cut off. A damaged one is a {@link
   * BadInput}.
   */
  public static Optional<ResultFile> in(Path folder) {
    Path file = folder.resolve("result.json");
    return Files.exists(file) ? Optional.of(new ResultFile(file)) : Optional.empty();
  }

  /** The result of the run whose folder or samples this log is, if it has an undamaged one. */
  public static Optional<ResultFile> beside(Path log) {
    try {
      return in(SampleFiles.folderOf(log));
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }

  /** Whether a log is a run's folder or its samples, and that run tripped or may have. */
  public static boolean mayHaveTripped(Path log) {
    try {
      return in(SampleFiles.folderOf(log)).flatMap(ResultFile::trip).isPresent();
    } catch (BadInput damaged) {
      return true; // Not an error, because a fit is the remedy for a damaged result.
    }
  }

  /** Why the run tripped; empty if it did not. */
  public Optional<String> trip() {
    return run()
        .filter(run -> run.ending() == Result.Ending.TRIPPED)
        .map(run -> run.reason().orElse(""));
  }

  public Estimate estimate() {
    return estimate;
  }

  /** A key of the top level that holds text, such as "ended". */
  public Optional<String> text(String key) {
    return Optional.ofNullable(root.path(key).textValue());
  }

  /** A key of the top level that holds a number, such as "duration_s". */
  public OptionalDouble number(String key) {
    return optional(root, key);
  }

  public About about() {
    return new About(
        text("specimen"),
        text("operator"),
        text("notes"),
        number("simulated").stream().mapToObj(flag -> flag == 1).findFirst(),
        text("settings_sha256"),
        word("kind", About.Kind.values()),
        each(root.path("sources"), JsonNode::asText));
  }

  /** Empty for the result of {@code fit}, which someone has saved in the folder. */
  public Optional<Result.Run> run() {
    return word("ended", Result.Ending.values())
        .map(
            ending ->
                new Result.Run(
                    text("run").orElse(""),
                    (long) number("ts").orElse(0),
                    number("duration_s").orElse(0),
                    ending,
                    text("end_reason")));
  }

  private <T extends Enum<T>> Optional<T> word(String key, T[] words) {
    String given = text(key).orElse("");
    return Arrays.stream(words).filter(word -> word.name().equalsIgnoreCase(given)).findFirst();
  }

  private static Estimate estimate(JsonNode root) {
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
    return Arrays.stream(DerivedProperty.values())
        .map(DerivedProperty::keys)
        .filter(keys -> root.has(keys.value()))
        .map(
            keys ->
                new Estimate.Derived(
                    keys.value(), finite(root, keys.value()), finite(root, keys.u95())))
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

  private static <T> List<T> each(JsonNode list, Function<JsonNode, T> read) {
    return StreamSupport.stream(list.spliterator(), false).map(read).toList();
  }

  private static double finite(JsonNode object, String key) {
    return optional(object, key)
        .orElseThrow(() -> new IllegalArgumentException(key + " is not a number."));
  }

  private static OptionalDouble optional(JsonNode object, String key) {
    JsonNode value = object.path(key);
    return value.isNumber() && Double.isFinite(value.doubleValue())
        ? OptionalDouble.of(value.doubleValue())
        : OptionalDouble.empty();
  }
}
