package io.lambdarig.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An insulated sheet under a constant flux from time zero, by its Fourier series. */
final class HeatedSheet {
  static final double LAMBDA = 0.19;
  static final double CAPACITY = 1.75e6;
  static final double THICKNESS = 0.008;
  static final double FLUX = 800;

  private HeatedSheet() {}

  static Experiment.Builder described() {
    return Experiment.builder()
        .specimen(Specimen.slab(THICKNESS).heatCapacityJoulesPerM3K(CAPACITY))
        .sensor(Sensor.atDepth("front", 0))
        .sensor(Sensor.atDepth("back", THICKNESS))
        .form(Experiment.Form.CONSTANT);
  }

  /** Time, flux and the two readings, with 0.02 K of noise, from a heater with this gain. */
  static List<double[]> rows(long seed, double gain) {
    Random noise = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    for (double t = 0; t <= 600; t += 5) {
      double front = 20 + gain * riseKelvin(0, t) + 0.02 * noise.nextGaussian();
      double back = 20 + gain * riseKelvin(1, t) + 0.02 * noise.nextGaussian();
      rows.add(new double[] {t, FLUX, front, back});
    }
    return rows;
  }

  static Path log(Path file, long seed, double gain) throws IOException {
    List<String> lines = new ArrayList<>(List.of("time_s,flux_w_m2,front_c,back_c"));
    rows(seed, gain).forEach(row -> lines.add(row[0] + "," + row[1] + "," + row[2] + "," + row[3]));
    return Files.write(file, lines);
  }

  private static double riseKelvin(double depthShare, double seconds) {
    double fourier = LAMBDA / CAPACITY * seconds / (THICKNESS * THICKNESS);
    double sum = fourier + 1 / 3.0 - depthShare + depthShare * depthShare / 2;
    for (int n = 1; n < 100; n++) {
      double k = n * Math.PI;
      sum -= 2 / (k * k) * Math.exp(-k * k * fourier) * Math.cos(k * depthShare);
    }
    return seconds == 0 ? 0 : FLUX * THICKNESS / LAMBDA * sum;
  }
}
