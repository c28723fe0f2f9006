package io.lambdarig.solver.plane;

import io.lambdarig.solver.internal.verdict.BadSensor;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.plane.internal.ResidualModel;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What the residuals at the optimum say about the noise and the model. */
public final class Misfit {

  /** Rounding, for readings that happen to fit exactly. */
  private static final double LEAST_NOISE_KELVIN = 1e-12;

  /**
   * With the leverage h, an error e leaves a studentised residual of e·√(1 − h). Above this h, a
   * reading that is 10 σ off shows as under 3 σ, and goes unnoticed.
   */
  private static final double MOST_LEVERAGE = 0.91;

  private static final int MOST_NAMED = 12;

  private final Readings readings;
  private final double meshAllowance;
  private final double scatter;
  private final boolean poor;
  private final ResidualModel model;

  /**
   * Judges a fit by its residuals alone.
   *
   * @param residuals weighted, at the least-squares optimum
   * @param meshErrors weighted; a misfit that they could explain is not held against the model
   */
  public Misfit(Readings readings, double[] residuals, double[] meshErrors) {
    this(readings, residuals, meshErrors, List.of(), List.of());
  }

  /**
   * The same, allowing for what the error bars count beside the noise.
   *
   * @param sensitivities of the weighted readings, to each unknown
   */
  public Misfit(
      Readings readings,
      double[] residuals,
      double[] meshErrors,
      List<double[]> sensitivities,
      List<Disturbance> disturbances) {
    this.readings = readings;
    meshAllowance = length(meshErrors);
    int spare = readings.spare();
    if (readings.noiseIsStated()) {
      model = new ResidualModel(sensitivities, disturbances, residuals, 1);
      double left = Math.sqrt(model.sumOfSquares());
      scatter = spare == 0 ? 0 : left / Math.sqrt(spare);
      poor = NoiseTest.exceedsNoise(left, spare, meshAllowance);
    } else {
      scatter = Math.max(length(residuals) / Math.sqrt(spare), LEAST_NOISE_KELVIN);
      model = new ResidualModel(sensitivities, disturbances, residuals, scatter);
      poor = NoiseTest.isMuchOfTheSpan(scatter, readings.range().spanKelvin());
    }
  }

  private static double length(double[] vector) {
    return Math.sqrt(Arrays.stream(vector).map(entry -> entry * entry).sum());
  }

  /** Whether the readings contradict the model. */
  public boolean isPoor() {
    return poor;
  }

  /** See {@link ResidualModel#effect}. */
  public double effect(Disturbance disturbance, double[] effects) {
    return model.effect(disturbance, effects);
  }

  /** The standard deviation of a weighted reading if the model fitted. */
  public double soundNoiseScale() {
    return readings.noiseIsStated() ? 1 : scatter;
  }

  /** The standard deviation of a weighted reading: 1 if the stated noise holds. */
  public double noiseScale() {
    return isEstimated() ? scatter : 1;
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
    return symptom()
        .map(
            symptom ->
                (symptom + " " + culprit().map(this::blame).orElse("No one sensor can be blamed."))
                    + " Check the sensors' places (or set readings.place_sigma_m), the edges'"
                    + (" conditions and " + suspects + "."));
  }

  /** That message's first sentence, which says what was seen but names no cause. */
  Optional<String> symptom() {
    String size =
        Words.number(scatter, 2) + (readings.noiseIsStated() ? " times their stated noise" : " K");
    return poor
        ? Optional.of(
            "The model misses the readings by " + size + ", and the error bars count that.")
        : Optional.empty();
  }

  /** Whether it explains the same readings twenty times as well as another, given their noise. */
  public boolean isFarLikelierThan(Misfit other) {
    return readings.noiseIsStated() && surprise() + 2 * Math.log(20) < other.surprise();
  }

  /**
   * −2·ln of the probability of readings of stated noise, up to a constant. A sensor that is to
   * blame costs the choice of one among all, and of the size of its error.
   */
  private double surprise() {
    double whole = model.sumOfSquares() + model.logNarrowing();
    return culprit()
        .map(one -> Math.pow(one.miss.studentised(), 2))
        .map(fall -> whole - fall + 1 + Math.log(fall) + 2 * Math.log(readings.count()))
        .orElse(whole);
  }

  private record Culprit(int sensor, ResidualModel.Miss miss) {}

  private Optional<Culprit> culprit() {
    if (!poor) {
      return Optional.empty();
    }
    List<ResidualModel.Miss> misses = model.misses();
    double[] studentised = misses.stream().mapToDouble(ResidualModel.Miss::studentised).toArray();
    double total = model.sumOfSquares();
    double most = Math.pow(studentised[BadSensor.furthest(studentised)], 2);
    // Where no noise is stated, the other sensors' scatter stands for it.
    double noise =
        readings.noiseIsStated()
            ? 1
            : Math.sqrt(Math.max(total - most, 1e-12 * total) / (readings.spare() - 1));
    OptionalInt culprit =
        BadSensor.culprit(
            Arrays.stream(studentised).map(t -> t / noise).toArray(),
            total / (noise * noise),
            readings.spare(),
            meshAllowance / noise);
    return culprit.stream().mapToObj(sensor -> new Culprit(sensor, misses.get(sensor))).findAny();
  }

  private String blame(Culprit culprit) {
    int sensor = culprit.sensor;
    double kelvin = culprit.miss.fromTheRest() / readings.weight(sensor);
    return (readings.sensors().get(sensor).name()
            + " is furthest off: the rest fit without it, and")
        + (" by them it reads " + Words.number(Math.abs(kelvin), 2))
        + (kelvin > 0 ? " K high." : " K low.");
  }

  /** Warnings about readings that no others check, so that their errors would not show. */
  public List<String> warnings() {
    if (readings.spare() == 0) {
      return List.of(
          "There are only as many readings as unknowns, so a wrong reading or a wrong model"
              + " cannot show as a misfit.");
    }
    List<ResidualModel.Miss> misses = model.misses();
    List<String> names =
        IntStream.range(0, misses.size())
            .filter(sensor -> misses.get(sensor).leverage() > MOST_LEVERAGE)
            .mapToObj(sensor -> readings.sensors().get(sensor).name())
            .toList();
    if (names.isEmpty()) {
      return List.of();
    }
    String which = names.size() > MOST_NAMED ? names.size() + " of them" : Words.list(names);
    return List.of(
        ("The sensors are too few to check " + which + ": an error of ten times the noise there")
            + " would move the result and show no misfit. Check them at one known temperature, or"
            + " add sensors beside them.");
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
