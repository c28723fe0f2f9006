package io.lambdarig.solver.block;

import static io.lambdarig.solver.curve.Physics.STEFAN_BOLTZMANN;
import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** An {@link Exchange} on a grid: the heat that enters at each of a face's nodes in each step. */
final class FreeFace {
  /** Of the ambient, where it plays a part. */
  final DoubleSummaryStatistics ambients = new DoubleSummaryStatistics();

  private final int stride;
  private final int layer;
  private final int nodes;
  private final double[] fluxes;
  private final double[] ambientsCelsius;
  private final double statedConvection;
  private final double statedEmissivity;

  /** Among the material's extras, or −1 for one that is exact. */
  private final int convectionIndex;

  private final int emissivityIndex;
  private final int fluxIndex;
  private boolean heated;

  FreeFace(Grid grid, int face, Exchange exchange, List<Extra> extras) {
    int axis = face / 2;
    stride = grid.stride(axis);
    layer = grid.stride(axis + 1);
    nodes = grid.nodes() / (grid.intervals(axis) + 1);
    statedConvection = exchange.convection().orElse(0);
    statedEmissivity = exchange.emissivity().orElse(0);
    convectionIndex = indexOf(Extra.Kind.CONVECTION, exchange, extras);
    emissivityIndex = indexOf(Extra.Kind.EMISSIVITY, exchange, extras);
    fluxIndex = indexOf(Extra.Kind.FLUX_SCALE, exchange, extras);
    fluxes = new double[nodes * grid.steps()];
    ambientsCelsius = new double[fluxes.length];
    int corner = face % 2 * grid.intervals(axis) * stride;
    for (int k = 0; k < nodes; k++) {
      int node = corner + k % stride + k / stride * layer;
      double x = grid.metres(node, 0);
      double y = grid.metres(node, 1);
      double z = grid.metres(node, 2);
      for (int step = 0, slot = k; step < grid.steps(); step++, slot += nodes) {
        fluxes[slot] =
            exchange.flux().wattsPerM2(x, y, z, grid.seconds(step), grid.seconds(step + 1));
        heated |= fluxes[slot] != 0;
        if (exchange.feelsAmbient()) {
          ambientsCelsius[slot] = exchange.ambient().celsius(x, y, z, grid.seconds(step + 1));
          ambients.accept(ambientsCelsius[slot]);
        }
      }
    }
  }

  private static int indexOf(Extra.Kind kind, Exchange exchange, List<Extra> all) {
    return exchange.extras().stream()
        .filter(extra -> extra.kind() == kind)
        .mapToInt(all::indexOf)
        .findAny()
        .orElse(-1);
  }

  /** Whether any flux is imposed on it. */
  boolean isHeated() {
    return heated;
  }

  /** Stands for a step and for the node at which a line through this one meets the face. */
  int slot(int step, int node) {
    return step * nodes + node % stride + node / layer * stride;
  }

  /** q in W/m². */
  double inflow(Material material, int slot, double celsius) {
    return (fluxIndex < 0 ? 1 : material.extras[fluxIndex]) * fluxes[slot]
        + convection(material) * (ambientsCelsius[slot] - celsius)
        + emissivity(material) * blackInflow(slot, celsius);
  }

  /** −∂q/∂T. */
  double conductance(Material material, double celsius) {
    double kelvin = celsius + ZERO_CELSIUS_KELVIN;
    return convection(material)
        + 4 * emissivity(material) * STEFAN_BOLTZMANN * kelvin * kelvin * kelvin;
  }

  /** Adds an amount times ∂q/∂coefficient. */
  void addDerivative(Material material, double[] into, int slot, double celsius, double amount) {
    if (convectionIndex >= 0) {
      into[material.firstExtra + convectionIndex] += amount * (ambientsCelsius[slot] - celsius);
    }
    if (fluxIndex >= 0) {
      into[material.firstExtra + fluxIndex] += amount * fluxes[slot];
    }
    if (emissivityIndex >= 0) {
      into[material.firstExtra + emissivityIndex] += amount * blackInflow(slot, celsius);
    }
  }

  private double blackInflow(int slot, double celsius) {
    double far = ambientsCelsius[slot] + ZERO_CELSIUS_KELVIN;
    double near = celsius + ZERO_CELSIUS_KELVIN;
    return STEFAN_BOLTZMANN * (far * far + near * near) * (far + near) * (far - near);
  }

  private double convection(Material material) {
    return convectionIndex < 0 ? statedConvection : material.extras[convectionIndex];
  }

  private double emissivity(Material material) {
    return emissivityIndex < 0 ? statedEmissivity : material.extras[emissivityIndex];
  }
}
