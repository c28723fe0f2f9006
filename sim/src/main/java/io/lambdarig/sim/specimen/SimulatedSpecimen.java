package io.lambdarig.sim.specimen;

import io.lambdarig.sim.Specimen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * A {@link Body} that catches up with its clock whenever it is heated or read. It is solved on two
 * grids, one with the other's cells halved; their errors go as Δx², so (4·fine − coarse)/3 is of
 * fourth order. Any thread may call it.
 */
public final class SimulatedSpecimen implements Specimen {
  private final Body body;
  private final Imperfections flaws;
  private final Air air;
  private final Swing[] wander;
  private final double areaM2;
  private final LongSupplier nanos;
  private final long startNanos;
  private final Integrator coarse;
  private final Integrator fine;
  private final Random[] noise;
  private long reachedNanos;
  private double fluxWattsPerM2;

  /**
   * Starts at the body's initial temperature, now.
   *
   * @param areaM2 the area of the specimen's heated face, over which the heater's power spreads
   * @param nanos a monotonic clock
   */
  public SimulatedSpecimen(Body body, double areaM2, long seed, LongSupplier nanos) {
    this(body, Imperfections.NONE, areaM2, seed, nanos);
  }

  /** The same on a real bench. After any earlier heating, it does not start uniform. */
  public SimulatedSpecimen(
      Body body, Imperfections flaws, double areaM2, long seed, LongSupplier nanos) {
    if (!flaws.probeGains().isEmpty() && flaws.probeGains().size() != body.probes().size()) {
      throw new IllegalArgumentException("Give a gain for each probe, or for none.");
    }
    this.flaws = flaws;
    this.body = body;
    this.areaM2 = areaM2;
    this.nanos = nanos;
    // A stream for each probe, so that the order of reading them does not matter; and Random,
    // whose Gaussians are the same in every version of Java.
    SplittableRandom seeds = new SplittableRandom(seed);
    noise = new Random[body.probes().size()];
    for (int probe = 0; probe < noise.length; probe++) {
      noise[probe] = new Random(seeds.nextLong());
    }
    wander = new Swing[noise.length];
    Arrays.setAll(wander, unused -> new Swing(flaws.swingSeconds(), seeds.split()));
    air = new Air(body, flaws, new Swing(flaws.swingSeconds(), seeds.split()));
    coarse = new Integrator(body, air, 1);
    fine = new Integrator(body, air, 2);
    List<Imperfections.Heating> earlier = flaws.earlierHeating();
    for (int k = 0; k < earlier.size(); k++) {
      double from = earlier.get(k).seconds();
      double until = k + 1 < earlier.size() ? earlier.get(k + 1).seconds() : 0;
      advance(from, until - from, body.heaterGain() * earlier.get(k).wattsPerM2());
    }
    startNanos = nanos.getAsLong();
    reachedNanos = startNanos;
  }

  @Override
  public synchronized void heat(double watts) {
    if (!Double.isFinite(watts)) {
      throw new IllegalArgumentException("watts is " + watts + "; give a finite power.");
    }
    catchUp();
    fluxWattsPerM2 = body.heaterGain() * watts / areaM2;
  }

  @Override
  public synchronized double celsius(int sensor) {
    catchUp();
    Body.Probe probe = body.probes().get(sensor);
    double celsius =
        flaws.probeInAir().orElse(-1) == sensor
            ? air.celsius()
            : extrapolate(coarse.probeCelsius(sensor), fine.probeCelsius(sensor));
    if (!flaws.probeGains().isEmpty()) {
      celsius += (flaws.probeGains().get(sensor) - 1) * (celsius - body.ambientCelsius());
    }
    if (flaws.wanderKelvin() > 0) {
      celsius += flaws.wanderKelvin() * wander[sensor].at((reachedNanos - startNanos) / 1e9);
    }
    return celsius + probe.offsetKelvin() + probe.noiseKelvin() * noise[sensor].nextGaussian();
  }

  @Override
  public synchronized double heaterCelsius() {
    catchUp();
    return extrapolate(coarse.heaterCelsius(), fine.heaterCelsius());
  }

  @Override
  public double seconds() {
    return (nanos.getAsLong() - startNanos) / 1e9;
  }

  /** Whether each material has stayed above absolute zero, and where its λ(T) is positive. */
  public synchronized boolean hasStayedPhysical() {
    return fine.hasStayedPhysical();
  }

  private void catchUp() {
    long elapsed = nanos.getAsLong() - reachedNanos;
    if (elapsed > 0) {
      advance((reachedNanos - startNanos) / 1e9, elapsed / 1e9, fluxWattsPerM2);
      reachedNanos += elapsed;
    }
  }

  private void advance(double fromSeconds, double seconds, double wattsPerM2) {
    long stretches = (long) Math.max(1, Math.ceil(seconds / air.stretchSeconds()));
    for (long k = 0; k < stretches; k++) {
      air.moveTo(fromSeconds + seconds * (k + 0.5) / stretches);
      coarse.advance(seconds / stretches, wattsPerM2);
      fine.advance(seconds / stretches, wattsPerM2);
    }
  }

  private static double extrapolate(double coarse, double fine) {
    return fine + (fine - coarse) / 3;
  }
}
