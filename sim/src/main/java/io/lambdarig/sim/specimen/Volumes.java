package io.lambdarig.sim.specimen;

import io.lambdarig.sim.specimen.Chain.End;
import io.lambdarig.sim.specimen.Chain.Span;
import java.util.Arrays;

/**
 * The heat balance of finite volumes around a {@link Chain}'s nodes. With U = ∫λ dT, H = ∫c dT and
 * each link's G = A/Δx:
 *
 * <pre>Vᵢ·dHᵢ/dt = Gᵢ₋₁·(Uᵢ₋₁ − Uᵢ) − Gᵢ·(Uᵢ − Uᵢ₊₁) − Vᵢ·s·(Tᵢ − T∞)</pre>
 *
 * <p>U is that of the link's material; across a contact it is T. What leaves one volume enters the
 * next, so energy is conserved. A state holds each node's H and then each probe's lagging
 * temperature.
 */
final class Volumes {
  private static final double ZERO_CELSIUS_KELVIN = 273.15;
  private static final double STEFAN_BOLTZMANN = 5.670374419e-8;

  private final Body body;
  private final Air air;
  private final int last;
  private final int heater;
  private final int[] probeNodes;
  private final End[] ends;
  private final Span[] spans;

  // For each node.
  private final double[] volumes;
  private final Property[] capacities;
  private final double[] sideLosses;
  private final double[] areasOverGaps;

  // Workspace.
  private final double[] celsius;
  private final double[] lower;
  private final double[] diagonal;
  private final double[] upper;
  private final double[] change;
  private final double[] capacityNow;

  private double fluxWattsPerM2;

  Volumes(Body body, Air air, Chain chain) {
    this.air = air;
    this.body = body;
    last = chain.back().node();
    heater = chain.heaterNode();
    probeNodes = chain.probeNodes();
    ends = new End[] {chain.front(), chain.back()};
    spans = chain.spans();
    volumes = chain.volumes();
    capacities = chain.capacities();
    sideLosses = chain.sideLossesWattsPerM2K();
    areasOverGaps = chain.areasOverGaps();
    celsius = new double[last + 1];
    lower = new double[last + 1];
    diagonal = new double[last + 1];
    upper = new double[last + 1];
    change = new double[last + 1];
    capacityNow = new double[last + 1];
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

  double heaterCelsius(double[] state) {
    return celsius(heater, state[heater]);
  }

  /** Whether each node is above absolute zero, and where its materials' curves are positive. */
  boolean isPhysical(double[] nodeCelsius) {
    for (Span span : spans) {
      for (int i = span.firstNode(); i <= span.lastNode(); i++) {
        if (nodeCelsius[i] <= -ZERO_CELSIUS_KELVIN
            || span.conductivity().isLevelled(nodeCelsius[i])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Sets the heater's flux, and moves in the state whatever follows it at once. */
  void heat(double[] state, double wattsPerM2) {
    fluxWattsPerM2 = wattsPerM2;
    settle(state, heater, wattsPerM2);
    settle(state, last, 0);
  }

  /**
   * A held layer has its own temperature. One that stores nothing has only contacts for links, and
   * passes on all that it gets.
   */
  private void settle(double[] state, int node, double flux) {
    End end = ends[node == last ? 1 : 0];
    boolean exposed = node == end.node();
    if (exposed && end.layer().heldCelsius().isPresent()) {
      state[node] = capacities[node].integral(end.layer().heldCelsius().getAsDouble());
    } else if (volumes[node] == 0) {
      double step = 1;
      for (int i = 0; i < 200 && Math.abs(step) > 1e-10; i++) {
        double surplus = flux - (exposed ? loss(end, state[node]) : 0);
        double slope = exposed ? lossSlope(end, state[node]) : 0;
        for (int link = Math.max(0, node - 1); link <= Math.min(node, last - 1); link++) {
          int other = link == node ? node + 1 : link;
          surplus -= areasOverGaps[link] * (state[node] - celsius(other, state[other]));
          slope += areasOverGaps[link];
        }
        step = surplus / slope;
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
      diagonal[i] = volumes[i] * capacityNow[i] * rate + sideLosses[i];
      change[i] = sideLosses[i] * (air.celsius() - celsius[i]);
    }
    for (Span span : spans) {
      conduct(span);
    }
    change[heater] += fluxWattsPerM2;
    for (End end : ends) {
      expose(end);
    }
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

  private void conduct(Span span) {
    Property conductivity = span.conductivity();
    double previousLambda = conductivity.at(celsius[span.firstNode()]);
    double previousPotential = conductivity.integral(celsius[span.firstNode()]);
    for (int i = span.firstNode() + 1; i <= span.lastNode(); i++) {
      double lambda = conductivity.at(celsius[i]);
      double potential = conductivity.integral(celsius[i]);
      double g = areasOverGaps[i - 1];
      link(i - 1, g * (previousPotential - potential), g * previousLambda, g * lambda);
      previousLambda = lambda;
      previousPotential = potential;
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

  private void expose(End end) {
    int node = end.node();
    if (end.layer().heldCelsius().isPresent()) {
      change[node] = 0;
      lower[node] = 0;
      upper[node] = 0;
    } else {
      change[node] -= loss(end, celsius[node]);
      diagonal[node] += lossSlope(end, celsius[node]);
    }
  }

  /** Convection plus ε·σ·(T⁴ − T∞⁴), over the end's area. */
  private double loss(End end, double endCelsius) {
    double hot = Math.max(0, endCelsius + ZERO_CELSIUS_KELVIN);
    double cold = air.celsius() + ZERO_CELSIUS_KELVIN;
    double radiation = (hot * hot + cold * cold) * (hot + cold) * (hot - cold);
    return end.area()
        * (air.convected(end.node() == 0, endCelsius)
            + end.layer().emissivity() * STEFAN_BOLTZMANN * radiation);
  }

  private double lossSlope(End end, double endCelsius) {
    double hot = Math.max(0, endCelsius + ZERO_CELSIUS_KELVIN);
    return end.area()
        * (air.convectedSlope(end.node() == 0, endCelsius)
            + 4 * end.layer().emissivity() * STEFAN_BOLTZMANN * hot * hot * hot);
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
