package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.internal.math.Legendre;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A body of known, constant λ. Its field is linear in the fluxes on the unknown segments. */
final class FluxModel {
  final Laplace laplace;

  /** The field of a unit flux on each segment, with every other condition zero. */
  final List<Trace> sensitivities = new ArrayList<>();

  private final Boundary boundary;
  final double wattsPerMK;

  FluxModel(Boundary boundary, double wattsPerMK, List<Sensor> sensors) {
    this.boundary = boundary;
    this.wattsPerMK = wattsPerMK;
    laplace = new Laplace(boundary, wattsPerMK, sensors);
    int last = boundary.elements.stream().mapToInt(Boundary.Element::segment).max().orElseThrow();
    for (int k = 0; k <= last; k++) {
      int segment = k;
      sensitivities.add(
          laplace.solve(node -> boundary.element(node).segment() == segment ? 1 / wattsPerMK : 0));
    }
  }

  Trace solve(double[] fluxesWattsPerM2) {
    return laplace.solve(
        node -> {
          Condition condition = boundary.condition(node);
          if (condition instanceof Condition.Held held) {
            return held.celsius().applyAsDouble(boundary.share(node));
          }
          return condition instanceof Condition.Exchange exchange
              ? exchange.supplyWattsPerM2(boundary.share(node)) / wattsPerMK
              : fluxesWattsPerM2[boundary.element(node).segment()] / wattsPerMK;
        });
  }

  /** At each sensor, the field of a flux that is this Legendre polynomial over one segment. */
  double[] ofShape(int segment, int segmentsOfEdge, int degree) {
    return laplace.atSensors(
        laplace.solve(
            node ->
                boundary.element(node).segment() == segment
                    ? Legendre.at(degree, (boundary.share(node) * segmentsOfEdge) % 1) / wattsPerMK
                    : 0));
  }

  Field field(double[] fluxesWattsPerM2) {
    return laplace.field(solve(fluxesWattsPerM2), celsius -> celsius, wattsPerMK);
  }

  /** ∫∇a·∇b dA over the body, as ½∮(a·∂b/∂n + b·∂a/∂n) ds. */
  double energyProduct(Trace a, Trace b) {
    // Heat balances, so a's level drops out; removing it keeps the mesh's imbalance out too.
    double levelOfA = Arrays.stream(a.values).average().orElseThrow();
    double levelOfB = Arrays.stream(b.values).average().orElseThrow();
    double sum = 0;
    for (int i = 0; i < boundary.nodes(); i++) {
      double both = (a.values[i] - levelOfA) * b.slopes[i] + (b.values[i] - levelOfB) * a.slopes[i];
      sum += boundary.lengthMetres(i) * both / 2;
    }
    return sum;
  }
}
