package io.lambdarig.device;

import java.util.List;

/**
 * The instruments of one run, not yet opened.
 *
 * @param clock a {@link SteppedClock} if they are simulated
 * @param areaM2 the heated area, which turns flux into power
 */
public record Bench(Heater heater, List<Probes> probes, Clock clock, double areaM2) {
  public Bench {
    probes = List.copyOf(probes);
    if (!(areaM2 > 0 && Double.isFinite(areaM2))) {
      throw new IllegalArgumentException("areaM2 is " + areaM2 + "; give a positive area.");
    }
  }
}
