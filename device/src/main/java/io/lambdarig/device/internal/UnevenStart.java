package io.lambdarig.device.internal;

import io.lambdarig.solver.slab.Sensor;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices sensors that disagree before any heat, where the model has one temperature. */
public final class UnevenStart {
  /** Two standard thermocouples, each within its ±2.2 K, can differ by this much. */
  private static final double AGREEMENT_KELVIN = 4.4;

  private UnevenStart() {}

  /** {@code celsius} has each sensor's reading, or NaN for none. */
  public static Optional<String> warning(List<Sensor> sensors, double[] celsius) {
    List<Integer> byWarmth =
        IntStream.range(0, celsius.length)
            .filter(sensor -> Double.isFinite(celsius[sensor]) && !sensors.get(sensor).isSignal())
            .boxed()
            .sorted(Comparator.comparingDouble(sensor -> celsius[sensor]))
            .toList();
    if (byWarmth.isEmpty()) {
      return Optional.empty();
    }
    int coolest = byWarmth.get(0);
    int warmest = byWarmth.get(byWarmth.size() - 1);
    double kelvin = celsius[warmest] - celsius[coolest];
    return kelvin <= AGREEMENT_KELVIN
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%s reads %.1f K above %s before any heat. Let the specimen come to one"
                    + " temperature; if it has, check the sensors' types, units and fields.",
                sensors.get(warmest).name(),
                kelvin,
                sensors.get(coolest).name()));
  }
}
