package io.lambdarig.solver.plane;

import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What the residuals at the optimum say about the noise and the model. */
public final class Misfit {

  /** The normal quantile of the χ² test: a sound model fails it once in a thousand times. */
  private static final double NORMAL_999 = 3.090232;

  /** Without a stated noise, a scatter above this share of the readings' span is a misfit. */
  private static final double MOST_SCATTER = 0.03;

  /** Rounding, for readings that happen to fit exactly. */
  private static final double LEAST_NOISE_KELVIN = 1e-12;

  private final Readings readings;
  private final double[] residuals;
  private final double scatter;
  private final boolean poor;

  /**
   * Judges a fit.
   *
   * @param residuals weighted, at the least-squares optimum
   * @param meshErrors weighted; a misfit that they could explain is not held against the model
   */
  public Misfit(Readings readings, double[] residuals, double[] meshErrors) {
    this.readings = readings;
    this.residuals = residuals;
    int spare = readings.spare();
    scatter = spare == 0 ? 0 : length(residuals) / Math.sqrt(spare);
    poor =
        readings.noiseIsStated()
            ? spare > 0 && length(residuals) > Math.sqrt(chiSquareLimit(spare)) + length(meshErrors)
            : scatter > MOST_SCATTER * readings.range().spanKelvin();
  }

  private static double length(double[] vector) {
    return Math.sqrt(Arrays.stream(vector).map(entry -> entry * entry).sum());
  }

  /** Wilson and Hilferty's approximation. */
  private static double chiSquareLimit(int freedom) {
    double variance = 2.0 / (9 * freedom);
    return freedom * Math.pow(1 - variance + NORMAL_999 * Math.sqrt(variance), 3);
  }

  /** The standard deviation of a weighted reading: 1 if the stated noise holds. */
  public double noiseScale() {
    return isEstimated() ? Math.max(scatter, LEAST_NOISE_KELVIN) : 1;
  }

  private boolean isEstimated() {
    return poor || !readings.noiseIsStated();
  }

  /** Standard deviations to half the 95 % interval: Student's t where the noise is estimated. */
  public double coverageFactor() {
    return isEstimated() ? Coverage.student95(readings.spare()) : Coverage.NORMAL_95;
  }

  /** The message of a poor fit, if it is one. */
  public Optional<String> complaint(String suspects) {
    if (!poor) {
      return Optional.empty();
    }
    int worst =
        IntStream.range(0, residuals.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(residuals[i])))
            .orElseThrow();
    String size =
        readings.noiseIsStated()
            ? Words.number(scatter, 2) + " times their stated noise"
            : Words.number(scatter, 2) + " K";
    return Optional.of(
        ("The model misses the readings by " + size + ", and the error bars count that. ")
            + (readings.sensors().get(worst).name() + " is furthest off, by ")
            + Words.number(Math.abs(residuals[worst]) / readings.weight(worst), 2)
            + (" K. Check the sensors' places (or set readings.place_sigma_m), the edges'"
                + " conditions and "
                + suspects
                + "."));
  }

  public List<String> warnings() {
    return readings.spare() > 0
        ? List.of()
        : List.of(
            "There are only as many readings as unknowns, so a wrong reading or a wrong model"
                + " cannot show as a misfit.");
  }

  /** For each sensor that has a reading, how this field meets it. */
  public List<Estimate.SensorFit> sensorFits(double[] modelCelsius) {
    List<Estimate.SensorFit> fits = new ArrayList<>();
    for (int i = 0; i < modelCelsius.length; i++) {
      Sensor sensor = readings.sensors().get(i);
      if (sensor.celsius().isPresent()) {
        double miss = Math.abs(sensor.celsius().getAsDouble() - modelCelsius[i]);
        double noise = sensor.noiseKelvin().orElse(noiseScale());
        fits.add(new Estimate.SensorFit(sensor.name(), miss, noise, 0, modelCelsius[i]));
      }
    }
    return fits;
  }

  public static OptionalDouble rmsKelvin(List<Estimate.SensorFit> fits) {
    return OptionalDouble.of(
        length(fits.stream().mapToDouble(Estimate.SensorFit::rmsKelvin).toArray())
            / Math.sqrt(fits.size()));
  }
}
