package io.lambdarig.solver.plan;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Says, before any heating, what a run would give and what would do better.
 *
 * @param body the specimen as it really is: its initial temperature and every sensor's noise are
 *     given, and no face follows a sensor
 * @param conductivity the λ(T) to assume
 */
public record Planner(
    Identification identification,
    Slab body,
    PropertyCurve conductivity,
    double periodSeconds,
    HeatLimits limits,
    Optional<PrecisionGoal> goal) {

  /** A longer run is rehearsed with this many samples, each as precise as the mean of several. */
  static final int MOST_INTERVALS = 2000;

  /** Under the rig's own schedule; empty if λ or c would reach zero. */
  public Optional<Prediction> scheduled(double durationSeconds) {
    return rehearsal(body.schedule(), depthsMetres(), durationSeconds, MOST_INTERVALS)
        .play(Optional.empty(), goal);
  }

  /** With the flux chosen as the run goes; empty if λ or c would reach zero. */
  public Optional<Prediction> automatic(double durationSeconds) {
    return rehearsal(FluxSchedule.NONE, depthsMetres(), durationSeconds, MOST_INTERVALS)
        .play(Optional.of(limits), goal);
  }

  /**
   * The best constant flux, duration and depths found; empty if none gives a curve.
   *
   * @param hottestCelsius what the heated face should reach, if the limits allow
   * @param nearSeconds the durations tried lie around this
   */
  public Optional<Suggestion> suggest(double hottestCelsius, double nearSeconds) {
    return new Designs(this, hottestCelsius).best(nearSeconds);
  }

  List<Double> depthsMetres() {
    return body.sensors().stream().map(Sensor::depthMetres).toList();
  }

  Rehearsal rehearsal(
      FluxSchedule schedule, List<Double> depthsMetres, double durationSeconds, int mostIntervals) {
    double samples = Math.max(1, Math.floor(durationSeconds / periodSeconds * (1 + 1e-9)));
    int intervals = (int) Math.min(samples, mostIntervals);
    List<Sensor> sensors =
        IntStream.range(0, depthsMetres.size())
            .mapToObj(k -> moved(body.sensors().get(k), depthsMetres.get(k), samples / intervals))
            .toList();
    Identification rehearsed =
        identification
            .withSlab(identification.slab().withSchedule(schedule).withSensors(sensors))
            .withStart(conductivity);
    return new Rehearsal(
        rehearsed,
        body.withSchedule(schedule).withSensors(sensors),
        conductivity,
        samples * periodSeconds,
        intervals);
  }

  private static Sensor moved(Sensor sensor, double depthMetres, double readingsAveraged) {
    return sensor
        .withDepth(depthMetres)
        .withNoise(sensor.noiseKelvin().orElseThrow() / Math.sqrt(readingsAveraged));
  }
}
