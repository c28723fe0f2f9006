package io.lambdarig.device.safety;

import io.lambdarig.sim.Specimen;
import io.lambdarig.solver.slab.Face;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * A trial's specimen by backward Euler on a few nodes. The interlocks need a true shape, not the
 * simulator's millikelvins, and this is quick enough for hundreds of hour-long runs.
 */
final class CoarseSpecimen implements Specimen {
  private static final int CELLS = 24;
  private static final int NODES = CELLS + 3; // With the layer on each face.
  private static final double PERFECT_CONTACT = 1e9;

  private final Trial trial;
  private final LongSupplier nanos;
  private final Random random;
  private final double[] celsius = new double[NODES];
  private final double[] capacity = new double[NODES];
  private final double[] toNext = new double[NODES];
  private final double[] probes;
  private double reachedSeconds;
  private double wattsPerM2;

  CoarseSpecimen(Trial trial, LongSupplier nanos) {
    this.trial = trial;
    this.nanos = nanos;
    random = new Random(trial.seed);
    probes = new double[trial.depthShares.length];
    Arrays.fill(celsius, 20);
    Arrays.fill(probes, 20);
    for (int cell = 0; cell < CELLS; cell++) { // Node k of the slab lies at L·(k/CELLS)².
      double width = trial.thicknessMetres * (2 * cell + 1) / (CELLS * CELLS);
      capacity[cell + 1] += trial.joulesPerM3K * width / 2;
      capacity[cell + 2] += trial.joulesPerM3K * width / 2;
      toNext[cell + 1] = trial.wattsPerMK / width;
    }
    capacity[0] = trial.front.capacityJoulesPerM2K();
    toNext[0] = Math.min(PERFECT_CONTACT, 1 / trial.front.contactResistanceM2KPerWatt());
    toNext[NODES - 2] = Math.min(PERFECT_CONTACT, 1 / trial.back.contactResistanceM2KPerWatt());
  }

  @Override
  public void heat(double watts) {
    catchUp();
    wattsPerM2 = watts;
  }

  @Override
  public double celsius(int sensor) {
    catchUp();
    return probes[sensor] + trial.noiseKelvin * random.nextGaussian();
  }

  @Override
  public double heaterCelsius() {
    return celsius[0];
  }

  /** Of the specimen itself, inside any contact resistance. */
  double faceCelsius() {
    catchUp();
    return celsius[1];
  }

  @Override
  public double seconds() {
    return nanos.getAsLong() / 1e9;
  }

  private void catchUp() {
    double gap = seconds() - reachedSeconds;
    for (int half = 0; gap > 0 && half < 2; half++) {
      step(gap / 2);
    }
    reachedSeconds = seconds();
  }

  private void step(double seconds) {
    double[] diagonal = new double[NODES];
    double[] right = new double[NODES];
    for (int node = 0; node < NODES; node++) {
      diagonal[node] = capacity[node] / seconds + toNext[node] + (node > 0 ? toNext[node - 1] : 0);
      right[node] = capacity[node] / seconds * celsius[node];
    }
    right[0] += wattsPerM2;
    lose(trial.front, 0, diagonal, right);
    lose(trial.back, NODES - 1, diagonal, right);
    for (int node = 1; node < NODES; node++) {
      double factor = toNext[node - 1] / diagonal[node - 1];
      diagonal[node] -= factor * toNext[node - 1];
      right[node] += factor * right[node - 1];
    }
    for (int node = NODES - 1; node >= 0; node--) {
      double next = node == NODES - 1 ? 0 : celsius[node + 1];
      celsius[node] = (right[node] + toNext[node] * next) / diagonal[node];
    }
    for (int sensor = 0; sensor < probes.length; sensor++) {
      double place = CELLS * Math.sqrt(trial.depthShares[sensor]);
      int node = 1 + Math.min(CELLS - 1, (int) place);
      double felt = celsius[node] + (place + 1 - node) * (celsius[node + 1] - celsius[node]);
      probes[sensor] = felt + (probes[sensor] - felt) * Math.exp(-seconds / trial.lagSeconds);
    }
  }

  private void lose(Face face, int node, double[] diagonal, double[] right) {
    double here = celsius[node] + 273.15;
    double around = trial.ambientCelsius + 273.15;
    double radiation =
        face.emissivity() * 5.67e-8 * (here + around) * (here * here + around * around);
    double conductance = face.isFree() ? face.convectionWattsPerM2K() + radiation : PERFECT_CONTACT;
    diagonal[node] += conductance;
    right[node] += conductance * face.heldCelsius().orElse(trial.ambientCelsius);
  }
}
