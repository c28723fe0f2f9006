package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.BadCase;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The sensors' steady readings, weighted by their noise. A sensor without one has no weight. */
public final class Readings {
  /** With fewer spare readings than this, their misfit says too little about the noise. */
  private static final int LEAST_SPARE = 3;

  private final List<Sensor> sensors;
  private final int count;
  private final int spare;
  private final boolean noiseIsStated;

  /**
   * Checks that there are enough.
   *
   * @param remedy how to have fewer unknowns
   */
  public Readings(List<Sensor> sensors, int unknowns, String remedy) {
    this.sensors = List.copyOf(sensors);
    List<Sensor> read = sensors.stream().filter(one -> one.celsius().isPresent()).toList();
    count = read.size();
    spare = count - unknowns;
    if (spare < 0) {
      throw new BadCase(
          ("There are too few readings: " + count + " for " + unknowns + " unknowns. ")
              + ("Add sensors with a temperature_c, or " + remedy + "."));
    }
    noiseIsStated = read.stream().allMatch(one -> one.noiseKelvin().isPresent());
    if (!noiseIsStated && read.stream().anyMatch(one -> one.noiseKelvin().isPresent())) {
      throw new BadCase("Only some sensors have a noise_k. Set readings.noise_k for the rest.");
    }
    if (!noiseIsStated && spare < LEAST_SPARE) {
      throw new BadCase(
          ("There are too few readings to estimate their noise: " + count + " for " + unknowns)
              + " unknowns. Set readings.noise_k to their standard deviation.");
    }
  }

  public List<Sensor> sensors() {
    return sensors;
  }

  /** How many sensors have a reading. */
  public int count() {
    return count;
  }

  /** Readings beyond the number of unknowns: the degrees of freedom. */
  int spare() {
    return spare;
  }

  public boolean noiseIsStated() {
    return noiseIsStated;
  }

  /** 1/noise, taking the noise as 1 K where it is not stated. */
  public double weight(int sensor) {
    Sensor one = sensors.get(sensor);
    return one.celsius().isPresent() ? 1 / one.noiseKelvin().orElse(1) : 0;
  }

  /** Measured minus modelled, weighted. */
  public double[] residuals(double[] modelCelsius) {
    return weighted(i -> sensors.get(i).celsius().orElse(0) - modelCelsius[i]);
  }

  /** A difference in kelvin at each sensor, weighted. */
  public double[] weighted(IntToDoubleFunction kelvin) {
    return IntStream.range(0, sensors.size())
        .mapToDouble(i -> weight(i) * kelvin.applyAsDouble(i))
        .toArray();
  }

  /** From the lowest reading to the highest. */
  TemperatureRange range() {
    DoubleSummaryStatistics seen =
        sensors.stream().flatMapToDouble(one -> one.celsius().stream()).summaryStatistics();
    return new TemperatureRange(seen.getMin(), seen.getMax());
  }
}
