package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockFindings.Residuals;
import io.lambdarig.solver.internal.verdict.BadSensor;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * The residuals at the optimum: their noise, their smooth part, and the sensor that is to blame.
 */
final class Leftovers {
  /** No thermometer is linear to this share of its span, so a smaller pattern is ignored. */
  private static final double LEAST_NOISE_SHARE = 1e-4;

  private static final double CHANCE_SIGMAS = 3;

  /** As stated, or else as the residuals change from one reading to the next. */
  final double noiseKelvin;

  /** Empty if the points are too many to take singly. */
  final List<Residuals> sensors = new ArrayList<>();

  private final BlockTrial trial;
  private final Search search;
  private final double readings;
  private final double whiteKelvin;

  /** The noise, or what no model on this grid can be expected to follow. */
  private final double yardstickKelvin;

  Leftovers(BlockTrial trial, Search search, Influence influence, int points) {
    this.trial = trial;
    this.search = search;
    readings = (double) trial.observations().count();
    whiteKelvin = Math.min(search.rmsKelvin(), search.misfit.whiteKelvin());
    noiseKelvin = trial.sensors().noiseKelvin().orElse(whiteKelvin);
    yardstickKelvin = Math.max(noiseKelvin, LEAST_NOISE_SHARE * search.material().spanKelvin());
    for (int point = 0; point < points; point++) {
      residuals(point, influence).ifPresent(sensors::add);
    }
  }

  private Optional<Residuals> residuals(int point, Influence influence) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder left = DoubleStream.builder();
    double lastModel = 0;
    for (int f = 0; f < search.misfit.frames.size(); f++) {
      Observations.Frame frame = search.misfit.frames.get(f);
      for (int k = 0; k < frame.points().length; k++) {
        if (frame.points()[k] == point) {
          times.add(frame.seconds());
          left.add(search.misfit.residuals[f][k]);
          lastModel = frame.celsius()[k] - search.misfit.residuals[f][k];
        }
      }
    }
    double[] kelvin = left.build().toArray();
    if (kelvin.length == 0) {
      return Optional.empty();
    }
    double squares = Arrays.stream(kelvin).map(r -> r * r).sum();
    double without = squares + influence.relief(point) * Math.pow(search.noiseKelvin(), 2);
    List<Double> metres = trial.observations().metres(point);
    return Optional.of(
        new Residuals(
            trial.sensors().nameOf(metres),
            metres,
            times.build().toArray(),
            kelvin,
            Arrays.stream(kelvin).average().orElseThrow(),
            Math.sqrt(squares / kelvin.length),
            trial.sensors().noiseKelvin().orElse(white(kelvin)),
            Math.sqrt(without / kelvin.length) / yardstickKelvin,
            lastModel));
  }

  private static double white(double[] kelvin) {
    double sum = 0;
    for (int k = 1; k < kelvin.length; k++) {
      sum += Math.pow(kelvin[k] - kelvin[k - 1], 2);
    }
    return kelvin.length < 2 ? Math.abs(kelvin[0]) : Math.sqrt(sum / 2 / (kelvin.length - 1));
  }

  /** The rms of what is left when the noise, and what chance could add to it, are taken out. */
  private static double smoothKelvin(double rmsKelvin, double whiteKelvin, double count) {
    double meanSquare = rmsKelvin * rmsKelvin;
    double byChance = CHANCE_SIGMAS * Math.min(meanSquare, 4 * whiteKelvin * whiteKelvin);
    return Math.sqrt(
        Math.max(0, meanSquare - whiteKelvin * whiteKelvin - byChance / Math.sqrt(count)));
  }

  /**
   * The variance that the smooth part gives an unknown, over what the noise gives it. It does not
   * average out, so it counts as one error for each unknown, however many readings share it.
   */
  double misfitShare() {
    double smooth = smoothKelvin(search.rmsKelvin(), whiteKelvin, readings);
    return Math.pow(smooth / search.noiseKelvin(), 2) * readings / search.unknowns.logarithms();
  }

  /** Whether the pattern is large beside the noise. */
  boolean isGross() {
    if (sensors.isEmpty()) {
      return NoiseTest.isGross(
          smoothKelvin(search.rmsKelvin(), Math.min(whiteKelvin, noiseKelvin), readings)
              / yardstickKelvin);
    }
    return NoiseTest.isGross(
        sensors.stream()
            .mapToDouble(
                one ->
                    smoothKelvin(one.rmsKelvin(), white(one.kelvin()), one.kelvin().length)
                        / Math.max(yardstickKelvin, one.noiseKelvin()))
            .toArray());
  }

  /** The one sensor without which the others fit. Each series counts as one reading. */
  Optional<Residuals> culprit() {
    double[] studentised = sensors.stream().mapToDouble(Residuals::studentised).toArray();
    // The flaws' priors are brought to that scale: the yardstick, and one reading for each sensor.
    double priors = Arrays.stream(search.amounts()).map(amount -> amount * amount).sum();
    double chiSquare =
        sensors.stream().mapToDouble(one -> Math.pow(one.rmsKelvin() / yardstickKelvin, 2)).sum()
            + priors
                * Math.pow(search.noiseKelvin() / yardstickKelvin, 2)
                * sensors.size()
                / readings;
    OptionalInt found = BadSensor.culprit(studentised, chiSquare, sensors.size(), 0);
    return found.stream().mapToObj(sensors::get).findAny();
  }
}
