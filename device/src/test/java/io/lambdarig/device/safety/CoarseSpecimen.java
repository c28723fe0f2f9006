package io.lambdarig.device.safety;

import io.lambdarig.sim.Specimen;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * A trial's specimen by backward Euler on a few nodes. The interlocks need a true shape, not the
 * simulator's millikelvins, and this is quick enough for hundreds of hour-long runs.
 */
final class CoarseSpecimen implements Specimen {
  private static final int CELLS = 24;
  private static final int LAYER_CELLS = 12;
  private static final double PERFECT_CONTACT = 1e9;

  private final Trial trial;
  private final LongSupplier nanos;
  private final Random random;
  private final double[] celsius = new double[100];
  private final double[] capacity = new double[celsius.length];
  private final double[] toNext = new double[celsius.length];
  private final int heater;
  private final int face;
  private final double frontArea;
  private final double backArea;

  /** The last node so far, and its depth. */
  private int last;

  private double metres;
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
    metres = trial.stack.frontDepthMetres();
    frontArea = area(metres);
    for (Layer layer : layers(Side.BEHIND)) {
      addSheet(layer, true);
      addContact(layer.contactResistanceM2KPerWatt());
    }
    heater = last;
    capacity[heater] += trial.front.capacityJoulesPerM2K() * area(metres);
    addContact(trial.front.contactResistanceM2KPerWatt());
    for (Layer layer : layers(Side.FRONT)) {
      addSheet(layer, false);
      addContact(layer.contactResistanceM2KPerWatt());
    }
    face = last;
    addSheet(trial.thicknessMetres, trial.wattsPerMK, trial.joulesPerM3K, CELLS, false);
    for (Layer layer : layers(Side.BACK)) {
      addContact(layer.contactResistanceM2KPerWatt());
      addSheet(layer, false);
    }
    addContact(trial.back.contactResistanceM2KPerWatt());
    backArea = area(metres);
  }

  /** There is one at most on each side. */
  private List<Layer> layers(Side side) {
    return trial.stack.layers().stream().filter(layer -> layer.side() == side).toList();
  }

  private void addSheet(Layer layer, boolean finestLast) {
    addSheet(
        layer.thicknessMetres(),
        layer.conductivity().at(20),
        layer.heatCapacity().at(20),
        LAYER_CELLS,
        finestLast);
  }

  /** Node k lies at L·(k/cells)² from the end that is nearer to the heater. */
  private void addSheet(
      double thickness, double wattsPerMK, double joulesPerM3K, int cells, boolean finestLast) {
    for (int cell = 0; cell < cells; cell++) {
      double width = thickness * (2 * (finestLast ? cells - 1 - cell : cell) + 1) / (cells * cells);
      capacity[last] += joulesPerM3K * width / 2 * area(metres + width / 4);
      toNext[last++] = wattsPerMK / width * area(metres + width / 2);
      capacity[last] += joulesPerM3K * width / 2 * area(metres + 3 * width / 4);
      metres += width;
    }
  }

  private void addContact(double m2KPerWatt) {
    toNext[last++] = Math.min(PERFECT_CONTACT, Math.max(1e-3, area(metres)) / m2KPerWatt);
  }

  private double area(double depthMetres) {
    Shape shape = trial.stack.shape();
    double growth = (shape.heatedFromOutside() ? -1 : 1) * depthMetres / shape.frontRadiusMetres();
    return switch (shape.kind()) {
      case SLAB -> 1;
      case CYLINDER -> Math.abs(1 + growth);
      case SPHERE -> (1 + growth) * (1 + growth);
    };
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
    return celsius[heater];
  }

  /** Of the specimen itself, inside any contact resistance. */
  double faceCelsius() {
    catchUp();
    return celsius[face];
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
    int nodes = last + 1;
    double[] diagonal = new double[nodes];
    double[] right = new double[nodes];
    for (int node = 0; node < nodes; node++) {
      diagonal[node] = capacity[node] / seconds + toNext[node] + (node > 0 ? toNext[node - 1] : 0);
      right[node] = capacity[node] / seconds * celsius[node];
    }
    right[heater] += wattsPerM2;
    lose(trial.front, frontArea, 0, diagonal, right);
    lose(trial.back, backArea, last, diagonal, right);
    for (int node = 1; node < nodes; node++) {
      double factor = toNext[node - 1] / diagonal[node - 1];
      diagonal[node] -= factor * toNext[node - 1];
      right[node] += factor * right[node - 1];
    }
    for (int node = last; node >= 0; node--) {
      double next = node == last ? 0 : celsius[node + 1];
      celsius[node] = (right[node] + toNext[node] * next) / diagonal[node];
    }
    for (int sensor = 0; sensor < probes.length; sensor++) {
      double place = CELLS * Math.sqrt(trial.depthShares[sensor]);
      int node = face + Math.min(CELLS - 1, (int) place);
      double felt = celsius[node] + (place + face - node) * (celsius[node + 1] - celsius[node]);
      felt = trial.onHeater && sensor == 0 ? celsius[heater] : felt;
      probes[sensor] = felt + (probes[sensor] - felt) * Math.exp(-seconds / trial.lagSeconds);
    }
  }

  private void lose(Face side, double area, int node, double[] diagonal, double[] right) {
    double here = celsius[node] + 273.15;
    double around = trial.ambientCelsius + 273.15;
    double radiation =
        side.emissivity() * 5.67e-8 * (here + around) * (here * here + around * around);
    double conductance =
        side.isFree() ? area * (side.convectionWattsPerM2K() + radiation) : PERFECT_CONTACT;
    diagonal[node] += conductance;
    right[node] += conductance * side.heldCelsius().orElse(trial.ambientCelsius);
  }
}
