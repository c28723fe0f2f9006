package io.lambdarig.app.solve.block;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Ways to measure a 40 mm ceramic cube whose λ is no polynomial. Each sensor has 0.1 K of noise,
 * and is out of place by 0.1 mm along each axis, as a standard deviation.
 */
enum Bench {
  /** Convection and radiation, both unknown. */
  OVEN(
      Bench::oven,
      Bench::oven,
      "{name = 'all', convection_w_m2k = 'unknown', emissivity = 'unknown', ambient_c = 300}",
      "20 20 20, 20 20 40, 0 20 20, 3 3 3, 37 20 3"),

  /** A smooth flux from below, and an unknown loss elsewhere. */
  HEATER(
      (celsius, seconds) -> 4e4 * Math.pow(Math.sin(seconds / 250), 2),
      (celsius, seconds) -> 15 * (20 - celsius),
      "{name = 'all', convection_w_m2k = 'unknown', ambient_c = 20},"
          + " {name = 'bottom', flux_w_m2 = '4e4*sin(t/250)^2'}",
      "20 20 2, 20 20 10, 20 20 22, 20 20 40, 0 20 10"),

  /** On a plate that warms steadily and holds the bottom even, with the rest insulated. */
  PLATE(
      (celsius, seconds) -> 1e6 * (20 + 0.4 * seconds - celsius),
      (celsius, seconds) -> 0,
      "{name = 'all', insulated = true}, {name = 'bottom', uniform = true}",
      "20 20 0, 20 20 10, 20 20 22, 20 20 40"),

  /** In the oven again, with the top held at what 3 × 3 sensors on it read. */
  NINE_POINTS(
      Bench::oven,
      Bench::oven,
      "{name = 'all', convection_w_m2k = 'unknown', emissivity = 'unknown', ambient_c = 300},"
          + " {name = 'top', uniform = false}",
      "20 20 20, 20 20 30, 0 20 20, 3 3 3, 4 4 40, 4 20 40, 4 36 40, 20 4 40, 20 20 40, 20 36 40,"
          + " 36 4 40, 36 20 40, 36 36 40");

  private static final int PERIODS = 150;
  private static final double PERIOD_SECONDS = 4;
  private static final FineCube.Solid CERAMIC =
      new FineCube.Solid(
          Bench::conductivity, t -> 3 * t - 1200 * Math.exp(-t / 200), t -> 2.4e6 + 2500 * t);

  @SuppressWarnings("ImmutableEnumChecker") // Pure functions.
  private final DoubleBinaryOperator bottom;

  @SuppressWarnings("ImmutableEnumChecker")
  private final DoubleBinaryOperator others;

  private final String faces;
  private final String placesMillimetres;

  @SuppressWarnings("ImmutableEnumChecker") // Solved when first wanted.
  private @Nullable FineCube truth;

  Bench(
      DoubleBinaryOperator bottom,
      DoubleBinaryOperator others,
      String faces,
      String placesMillimetres) {
    this.bottom = bottom;
    this.others = others;
    this.faces = faces;
    this.placesMillimetres = placesMillimetres;
  }

  static double conductivity(double celsius) {
    return 3 + 6 * Math.exp(-celsius / 200);
  }

  private static double oven(double celsius, double seconds) {
    double squared = (celsius + 273.15) * (celsius + 273.15);
    return 50 * (300 - celsius) + 0.7 * 5.67e-8 * (Math.pow(573.15, 4) - squared * squared);
  }

  private synchronized FineCube truth() {
    if (this == NINE_POINTS) {
      return OVEN.truth();
    }
    if (truth == null) {
      truth = new FineCube(0.04, CERAMIC, bottom, others, PERIOD_SECONDS, PERIODS);
    }
    return truth;
  }

  /**
   * Writes one run's case and readings, and solves it.
   *
   * @param faultKelvin what the second sensor, T1, reads too high from the middle of the run on
   */
  JsonNode solve(Path folder, long seed, double faultKelvin, String... overrides)
      throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    StringBuilder sensors = new StringBuilder();
    StringBuilder csv = new StringBuilder("time_s");
    String[] stated = placesMillimetres.split(", ", -1);
    double[][] places = new double[stated.length][];
    for (int k = 0; k < stated.length; k++) {
      double[] metres =
          Arrays.stream(stated[k].split(" "))
              .mapToDouble(mm -> Double.parseDouble(mm) / 1000)
              .toArray();
      sensors.append(
          "{name = 'T%d', x_m = %s, y_m = %s, z_m = %s},%n"
              .formatted(k, metres[0], metres[1], metres[2]));
      csv.append(",T").append(k);
      places[k] = Arrays.stream(metres).map(at -> at + 1e-4 * random.nextGaussian()).toArray();
    }
    for (int period = 0; period <= PERIODS; period++) {
      csv.append('\n').append(period * PERIOD_SECONDS);
      for (int k = 0; k < places.length; k++) {
        double fault = k == 1 && 2 * period > PERIODS ? faultKelvin : 0;
        csv.append(',')
            .append(truth().celsius(period, places[k]) + 0.1 * random.nextGaussian() + fault);
      }
    }
    Files.writeString(folder.resolve("cube.csv"), csv + "\n");
    String toml =
        """
        problem = "block"
        block = {size_m = [0.04, 0.04, 0.04], heat_capacity_j_m3k = [[0, 2.4e6], [400, 3.4e6]]}
        readings = {file = "cube.csv", place_sigma_m = 1e-4}
        identify.segments = 3
        face = [%s]
        sensor = [%s]
        """
            .formatted(faces, sensors);
    Path file = Files.writeString(folder.resolve("cube.toml"), toml);
    return Invocation.overriding(List.of("solve", file, "--json"), overrides).json();
  }
}
