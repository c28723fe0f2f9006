package io.lambdarig.sim.specimen;

import io.lambdarig.sim.specimen.Body.Layer;
import java.util.Arrays;

/**
 * The heat balance of finite volumes around a grid's nodes. With U = ∫λ dT and H = ∫c dT:
 *
 * <pre>Vᵢ·dHᵢ/dt = (Uᵢ₋₁ − Uᵢ)/Δxᵢ₋₁ − (Uᵢ − Uᵢ₊₁)/Δxᵢ − Vᵢ·s·(Tᵢ − T∞)</pre>
 *
 * <p>What leaves one volume enters the next, so energy is conserved. A layer behind a contact
 * resistance is a node of its own; one in perfect contact joins the surface's node. A state holds
 * each node's H and then each probe's lagging temperature.
 */
final class Volumes {
  static final double ZERO_CELSIUS_KELVIN = 273.15;
  private static final double STEFAN_BOLTZMANN = 5.670374419e-8;
  private static final Property UNIT = Property.polynomial(1);

  private final Body body;
  private final Air air;
  private final int last;
  private final int firstInSlab;
  private final int lastInSlab;
  private final int[] probeNodes;

  // For each node. A layer has H = T, and its capacity in place of a volume.
  private final double[] volumes;
  private final Property[] capacities;
  private final double[] inverseGaps;

  // Workspace.
  private final double[] celsius;
  private final double[] lower;
  private final double[] diagonal;
  private final double[] upper;
  private final double[] change;
  private final double[] capacityNow;

  private double fluxWattsPerM2;

  Volumes(Body body, Air air, double[] depths) {
    this.air = air;
    this.body = body;
    firstInSlab = body.front().contactResistanceM2KPerWatt() > 0 ? 1 : 0;
    lastInSlab = firstInSlab + depths.length - 1;
    last = lastInSlab + (body.back().contactResistanceM2KPerWatt() > 0 ? 1 : 0);
    volumes = new double[last + 1];
    inverseGaps = new double[last + 1];
    for (int i = 0; i + 1 < depths.length; i++) {
      double gap = depths[i + 1] - depths[i];
      inverseGaps[firstInSlab + i] = 1 / gap;
      volumes[firstInSlab + i] += gap / 2;
      volumes[firstInSlab + i + 1] += gap / 2;
    }
    capacities = new Property[last + 1];
    Arrays.fill(capacities, body.heatCapacity());
    addCapacity(body.front(), 0);
    addCapacity(body.back(), last);
    probeNodes =
        body.probes().stream()
            .mapToInt(probe -> firstInSlab + Grid.nearest(depths, probe.depthMetres()))
            .toArray();
    celsius = new double[last + 1];
    lower = new double[last + 1];
    diagonal = new double[last + 1];
    upper = new double[last + 1];
    change = new double[last + 1];
    capacityNow = new double[last + 1];
  }

  private void addCapacity(Layer layer, int node) {
    if (layer.contactResistanceM2KPerWatt() > 0) {
      capacities[node] = UNIT;
      volumes[node] = layer.capacityJoulesPerM2K();
    } else {
      capacities[node] = capacities[node].plus(layer.capacityJoulesPerM2K() / volumes[node]);
    }
  }

  double[] initialState() {
    double[] state = new double[last + 1 + probeNodes.length];
    Arrays.fill(state, body.initialCelsius());
    for (int node = 0; node <= last; node++) {
      state[node] = capacities[node].integral(body.initialCelsius());
    }
    return state;
  }

  /** The temperature that an entry of the state stands for. */
  double celsius(int index, double value) {
    return index > last ? value : capacities[index].celsiusOf(value);
  }

  double probeCelsius(double[] state, int probe) {
    return state[last + 1 + probe];
  }

  /** Sets the flux into the front layer, and moves in the state whatever follows it at once. */
  void heat(double[] state, double wattsPerM2) {
    fluxWattsPerM2 = wattsPerM2;
    settle(state, body.front(), 0, firstInSlab, wattsPerM2);
    settle(state, body.back(), last, lastInSlab, 0);
  }

  /** A held layer has its own temperature; one that stores nothing passes on all that it gets. */
  private void settle(double[] state, Layer layer, int node, int surface, double flux) {
    if (layer.heldCelsius().isPresent()) {
      state[node] = capacities[node].integral(layer.heldCelsius().getAsDouble());
    } else if (volumes[node] == 0) {
      double surfaceCelsius = celsius(surface, state[surface]);
      double conductance = 1 / layer.contactResistanceM2KPerWatt();
      double step = 1;
      for (int i = 0; i < 200 && Math.abs(step) > 1e-10; i++) {
        double surplus =
            flux - loss(node, state[node]) - conductance * (state[node] - surfaceCelsius);
        step = surplus / (lossSlope(node, state[node]) + conductance);
        state[node] += step;
      }
    }
  }

  /**
   * One linearly implicit Euler step, in place: (V·c/h − ∂F/∂T)·δ = F and ΔH = c·δ, where F is each
   * node's net heat inflow.
   */
  void eulerStep(double[] state, double seconds) {
    double rate = 1 / seconds;
    for (int i = 0; i <= last; i++) {
      celsius[i] = capacities[i].celsiusOf(state[i]);
      capacityNow[i] = capacities[i].at(celsius[i]);
      diagonal[i] = volumes[i] * capacityNow[i] * rate;
      change[i] = 0;
    }
    conduct();
    addContact(0, firstInSlab, body.front());
    addContact(lastInSlab, last, body.back());
    addLayer(0, body.front(), fluxWattsPerM2);
    addLayer(last, body.back(), 0);
    solveInPlace();
    for (int i = 0; i <= last; i++) {
      state[i] += capacityNow[i] * change[i];
    }
    for (int probe = 0; probe < probeNodes.length; probe++) {
      double lag = body.probes().get(probe).lagSeconds();
      double felt = celsius(probeNodes[probe], state[probeNodes[probe]]);
      state[last + 1 + probe] += (felt - state[last + 1 + probe]) * seconds / (seconds + lag);
    }
  }

  private void conduct() {
    Property conductivity = body.conductivity();
    double previousLambda = 0;
    double previousPotential = 0;
    for (int i = firstInSlab; i <= lastInSlab; i++) {
      double lambda = conductivity.at(celsius[i]);
      double potential = conductivity.integral(celsius[i]);
      if (i > firstInSlab) {
        double g = inverseGaps[i - 1];
        link(i - 1, g * (previousPotential - potential), g * previousLambda, g * lambda);
      }
      double side = volumes[i] * body.sideLossWattsPerM3K();
      change[i] -= side * (celsius[i] - air.celsius());
      diagonal[i] += side;
      previousLambda = lambda;
      previousPotential = potential;
    }
  }

  private void addContact(int near, int far, Layer layer) {
    if (near != far) {
      double g = 1 / layer.contactResistanceM2KPerWatt();
      link(near, g * (celsius[near] - celsius[far]), g, g);
    }
  }

  /** A flux from a node to the next, with how it grows with the one and falls with the other. */
  private void link(int node, double flux, double byNode, double byNext) {
    change[node] -= flux;
    change[node + 1] += flux;
    diagonal[node] += byNode;
    diagonal[node + 1] += byNext;
    upper[node] = byNext;
    lower[node + 1] = byNode;
  }

  private void addLayer(int node, Layer layer, double flux) {
    if (layer.heldCelsius().isPresent()) {
      change[node] = 0;
      lower[node] = 0;
      upper[node] = 0;
    } else {
      change[node] += flux - loss(node, celsius[node]);
      diagonal[node] += lossSlope(node, celsius[node]);
    }
  }

  /** For the first node or the last: convection plus ε·σ·(T⁴ − T∞⁴). */
  private double loss(int node, double layerCelsius) {
    double hot = Math.max(0, layerCelsius + ZERO_CELSIUS_KELVIN);
    double cold = air.celsius() + ZERO_CELSIUS_KELVIN;
    double radiation = (hot * hot + cold * cold) * (hot + cold) * (hot - cold);
    return air.convected(node == 0, layerCelsius) + emissivity(node) * STEFAN_BOLTZMANN * radiation;
  }

  private double emissivity(int node) {
    return (node == 0 ? body.front() : body.back()).emissivity();
  }

  private double lossSlope(int node, double layerCelsius) {
    double hot = Math.max(0, layerCelsius + ZERO_CELSIUS_KELVIN);
    return air.convectedSlope(node == 0, layerCelsius)
        + 4 * emissivity(node) * STEFAN_BOLTZMANN * hot * hot * hot;
  }

  /**
   * Thomas's algorithm, with the off-diagonals stored negated. It destroys the diagonal and leaves
   * δ in {@code change}. The matrix is dominant by columns, so it needs no pivoting.
   */
  private void solveInPlace() {
    diagonal[0] = 1 / diagonal[0];
    for (int i = 1; i <= last; i++) {
      double factor = lower[i] * diagonal[i - 1];
      diagonal[i] = 1 / (diagonal[i] - factor * upper[i - 1]);
      change[i] += factor * change[i - 1];
    }
    change[last] *= diagonal[last];
    for (int i = last - 1; i >= 0; i--) {
      change[i] = (change[i] + upper[i] * change[i + 1]) * diagonal[i];
    }
  }
}
