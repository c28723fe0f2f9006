package io.lambdarig.solver.plan;

import io.lambdarig.solver.internal.face.StepResponse;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses one run's flux as it goes. What a reading says about λ grows with the square of the flux,
 * so it gives the most that a pessimistic model of the specimen keeps under the temperature limit.
 *
 * <p>A flux is held for a twentieth of the time so far, so the forecasts cost a constant per row.
 * It is safe for twice that, and then expires: if the estimates stop, so does the heat. {@link
 * #wattsPerM2} is for the thread that drives the heater, and {@link #learn} for another.
 */
public final class AutoFlux {
  private static final double HOLD_SHARE = 0.05;
  private static final double SAFE_HOLDS = 2;

  /** The first flux would take even the worst conductor only this share of the way to the limit. */
  private static final double FIRST_SHARE = 0.25;

  /** No flux is more than this many times the greatest before it. */
  private static final double MOST_GROWTH = 4;

  /** Until the readings show their noise. */
  private static final double ASSUMED_NOISE_KELVIN = 0.5;

  private record Order(double wattsPerM2, double renewSeconds, double expirySeconds) {}

  private final Slab slab;
  private final HeatLimits limits;
  private final double periodSeconds;
  private volatile @Nullable Order order;
  private volatile double cutOffCelsius;

  /** Of the driving thread. */
  private double lastHottestCelsius;

  /** Set before the first order is published; from then on the learning thread's. */
  private double startCelsius;

  private double greatestWattsPerM2;

  /** For a slab whose front takes a flux, within finite limits. */
  public AutoFlux(Slab slab, HeatLimits limits, double periodSeconds) {
    this.limits = limits;
    this.periodSeconds = periodSeconds;
    this.slab = slab;
    if (!slab.front().isFree() || !Double.isFinite(limits.maxWattsPerM2() + limits.maxCelsius())) {
      throw new IllegalArgumentException("Give a front that takes a flux, and both limits.");
    }
  }

  /**
   * The flux from now on. It answers at once.
   *
   * @param celsius each sensor's newest reading, or NaN
   */
  public double wattsPerM2(double seconds, double[] celsius) {
    double hottest = hottestCelsius(celsius);
    if (Double.isNaN(hottest)) {
      return 0;
    }
    Order current = order;
    if (current == null) {
      current = begin(seconds, hottest);
      order = current;
    }
    // The readings have the last word, in case the model is wrong.
    double nextCelsius = hottest + Math.max(0, hottest - lastHottestCelsius);
    lastHottestCelsius = hottest;
    return seconds < current.expirySeconds && nextCelsius < cutOffCelsius ? current.wattsPerM2 : 0;
  }

  /** Takes the newest estimate of a recording that holds the flux. It may take as long as a fit. */
  public void learn(Estimate estimate, Recording recording) {
    Order current = order;
    int rows = recording.size();
    if (current == null || rows == 0 || recording.seconds(rows - 1) < current.renewSeconds) {
      return;
    }
    double now = recording.seconds(rows - 1);
    double noiseKelvin =
        estimate.sensors().stream()
            .filter(
                fit ->
                    thermometers().anyMatch(k -> slab.sensors().get(k).name().equals(fit.name())))
            .mapToDouble(Estimate.SensorFit::noiseKelvin)
            .max()
            .orElseGet(this::statedNoiseKelvin);
    double ceiling = aimBelowLimit(noiseKelvin);
    History history = new History(slab, recording, rows, noiseKelvin);
    Forecast forecast =
        new Forecast(history, WorstConductor.trial(estimate, history, ceiling), periodSeconds);
    double hold = holdSeconds(now);
    double most = Math.min(limits.maxWattsPerM2(), MOST_GROWTH * greatestWattsPerM2);
    double flux = forecast.safeWattsPerM2(SAFE_HOLDS * hold, ceiling, most);
    greatestWattsPerM2 = Math.max(greatestWattsPerM2, flux);
    order = order(flux, now);
  }

  /** With signals alone there is only the start to go by, and the model does the rest. */
  private double hottestCelsius(double[] celsius) {
    return thermometers().findAny().isEmpty()
        ? slab.initialCelsius().orElse(Double.NaN)
        : thermometers()
            .mapToDouble(k -> celsius[k])
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
  }

  private IntStream thermometers() {
    return IntStream.range(0, slab.sensors().size()).filter(k -> !slab.sensors().get(k).isSignal());
  }

  /** Nothing gets hotter than the heater, and that least of all if it stores and loses nothing. */
  private Order begin(double seconds, double hottestCelsius) {
    startCelsius = hottestCelsius;
    lastHottestCelsius = hottestCelsius;
    double headroom = Math.max(0, aimBelowLimit(statedNoiseKelvin()) - hottestCelsius);
    double capacity = slab.heatCapacity().at(hottestCelsius);
    double lasting = order(0, seconds).expirySeconds - seconds;
    Face bare = Face.free(0, 0, 0, slab.front().contactResistanceM2KPerWatt());
    double risePerFlux =
        new StepResponse(slab, bare, Face.INSULATED, 0, hottestCelsius, StepResponse.HEATER)
            .kelvinPerFlux(WorstConductor.LEAST_DIFFUSIVITY * capacity, lasting);
    greatestWattsPerM2 = Math.min(limits.maxWattsPerM2(), FIRST_SHARE * headroom / risePerFlux);
    return order(greatestWattsPerM2, seconds);
  }

  /** An order made from one row takes effect by the next. */
  private Order order(double wattsPerM2, double seconds) {
    double hold = holdSeconds(seconds);
    return new Order(
        wattsPerM2,
        seconds + hold - periodSeconds / 2,
        seconds + periodSeconds + SAFE_HOLDS * hold);
  }

  private double holdSeconds(double seconds) {
    return periodSeconds * Math.max(1, Math.floor(HOLD_SHARE * seconds / periodSeconds));
  }

  private double aimBelowLimit(double noiseKelvin) {
    double ceiling = limits.ceilingCelsius(startCelsius, noiseKelvin);
    cutOffCelsius = (ceiling + limits.maxCelsius()) / 2;
    return ceiling;
  }

  private double statedNoiseKelvin() {
    return thermometers()
        .mapToDouble(k -> slab.sensors().get(k).noiseKelvin().orElse(ASSUMED_NOISE_KELVIN))
        .max()
        .orElse(ASSUMED_NOISE_KELVIN);
  }
}
