package io.lambdarig.benchmarks;

import io.lambdarig.app.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/**
 * The 2-D examples under noise: how far each method errs, and how often its 95 % interval holds the
 * truth. {@code benchmarks/run sections=TRIALS} runs it.
 */
public final class Sections {
  private static final double NOISE_KELVIN = 0.1;
  private static final String MOULD = "examples/mould-flux.toml";

  private static int trials = 100;

  private Sections() {}

  public static void main(String[] args) {
    trials = args.length > 0 ? Integer.parseInt(args[0]) : trials;
    mould("uniform", new double[] {3e5, 3e5, 3e5, 3e5, 3e5});
    mould("rising", new double[] {2e5, 2.5e5, 3e5, 3.5e5, 4e5});
    mould("peaked", new double[] {2e5, 2e5, 5e5, 2e5, 2e5});
    curve("plate-two-points", "identify.conductivity=quadratic", t -> 54 - 0.04 * t + 2e-5 * t * t);
    for (String method : List.of("gauss-newton", "conjugate-gradients")) {
      curve("curved-section", "identify.method=" + method, t -> 14.2 + 0.016 * t);
    }
  }

  private static void mould(String name, double[] truth) {
    // The example's outline, with an edge of known flux for each segment of its hot face.
    List<String> edges = new ArrayList<>();
    for (int k = 0; k < truth.length; k++) {
      String ends = "from_m=[" + 0.008 * k + ",0],to_m=[" + 0.008 * (k + 1) + ",0]";
      edges.add("{" + ends + ",flux_w_m2=" + truth[k] + "}");
    }
    edges.add("{to_m=[0.04,0.05]},{to_m=[0,0.05],convection_w_m2k=10,ambient_c=30}");
    edges.add("{to_m=[0,0.04]}");
    edges.add("{to_m=[0,0.02],through_m=[0.01,0.03],convection_w_m2k=1e4,ambient_c=30}");
    edges.add("{to_m=[0,0]}");
    double[] exact =
        numbers(solve(MOULD, List.of("edge=" + edges, "mesh.elements=240")), "model_c");
    for (String method : List.of("direct", "least-squares", "tikhonov", "energy", "sensitivity")) {
      Random random = new Random(1);
      Score score = new Score();
      for (int trial = 0; trial < trials; trial++) {
        String json =
            solve(MOULD, noisy(exact, random, "identify.method=" + method, "mesh.elements=48"));
        double[] fluxes = numbers(json, "flux_w_m2");
        double[] bars = numbers(json, "flux_u95_w_m2");
        for (int k = 0; k < truth.length; k++) {
          score.add((fluxes[k] - truth[k]) / 1000, bars[k] / 1000);
        }
      }
      System.out.println("mould, " + name + ", " + method + ": " + score.in("kW/m2"));
    }
  }

  private static void curve(String example, String setting, DoubleUnaryOperator truth) {
    String file = "examples/" + example + ".toml";
    String clean = solve(file, List.of(setting));
    double[] exact = numbers(clean, "temperature_c");
    double[] x = numbers(clean, "x_m");
    double[] y = numbers(clean, "y_m");
    Random random = new Random(1);
    Score score = new Score();
    for (int trial = 0; trial < trials; trial++) {
      List<String> sensors = new ArrayList<>();
      for (int i = 0; i < exact.length; i++) {
        double read = exact[i] + NOISE_KELVIN * random.nextGaussian();
        sensors.add("{x_m=" + x[i] + ",y_m=" + y[i] + ",temperature_c=" + read + "}");
      }
      String readings = "readings={noise_k=" + NOISE_KELVIN + "}";
      String json = solve(file, List.of(setting, readings, "sensor=" + sensors));
      double[] celsius = numbers(json, "t_c");
      double[] lambda = numbers(json, "lambda_w_mk");
      double[] bars = numbers(json, "u95_w_mk");
      for (int k = 0; k < celsius.length; k++) {
        double percent = 100 / truth.applyAsDouble(celsius[k]);
        if (bars[k] > 1e-9) { // Not the point at which λ was given.
          score.add(lambda[k] * percent - 100, bars[k] * percent);
        }
      }
    }
    System.out.println(example + ", " + setting + ": " + score.in("%"));
  }

  private static List<String> noisy(double[] exact, Random random, String... more) {
    List<String> settings = new ArrayList<>(List.of(more));
    settings.add("readings.noise_k=" + NOISE_KELVIN);
    for (int i = 0; i < exact.length; i++) {
      double read = exact[i] + NOISE_KELVIN * random.nextGaussian();
      settings.add("sensor.T" + (i + 1) + ".temperature_c=" + read);
    }
    return settings;
  }

  private static String solve(String file, List<String> settings) {
    List<String> words = new ArrayList<>(List.of("solve", file, "--json"));
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    if (Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new)) != 0) {
      throw new IllegalStateException(words + " gave " + out + err);
    }
    return out.toString();
  }

  /** Every number under this key, wherever it is, lists included. */
  private static double[] numbers(String json, String key) {
    return Pattern.compile("\"" + key + "\": (?:\\[([^]]*)]|([^,\\s]+))")
        .matcher(json)
        .results()
        .flatMap(found -> Arrays.stream(found.group(found.group(1) == null ? 2 : 1).split(",")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static final class Score {
    private double squares;
    private double bars;
    private int held;
    private int count;

    void add(double error, double u95) {
      squares += error * error;
      bars += u95;
      held += Math.abs(error) <= u95 ? 1 : 0;
      count++;
    }

    String in(String unit) {
      return String.format(
          Locale.ROOT,
          "rms error %.3g %s, mean U95 %.3g %s, truth inside %.0f %%",
          Math.sqrt(squares / count),
          unit,
          bars / count,
          unit,
          100.0 * held / count);
    }
  }
}
