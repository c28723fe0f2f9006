package io.lambdarig.solver.crosscheck;

import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.Arrays;
import java.util.List;

/** A slab's temperatures at nodes, and their derivatives along some changes. */
public abstract class Body {
  protected final Terms values;
  protected final List<Terms> changes;

  /** From the front face to the back; at least four. */
  protected final double[] nodesMetres;

  protected final double[] celsius;

  /** By change, then by node. */
  protected final double[][] sensitivities;

  protected Body(double[] nodesMetres, Terms values, List<Terms> changes) {
    this.nodesMetres = nodesMetres;
    this.values = values;
    this.changes = changes;
    celsius = new double[nodesMetres.length];
    Arrays.fill(celsius, values.get(Kind.INITIAL_TEMPERATURE));
    sensitivities = new double[changes.size()][celsius.length];
    for (int k = 0; k < sensitivities.length; k++) {
      Arrays.fill(sensitivities[k], changes.get(k).get(Kind.INITIAL_TEMPERATURE));
    }
  }

  /**
   * Takes one time step.
   *
   * @param wattsPerM2 the heater's flux throughout it, before the gain
   * @param afterJump whether it is the first since the flux changed abruptly
   * @return false if the equations have no solution, which leaves the body of no further use
   */
  protected abstract boolean step(double seconds, double wattsPerM2, boolean afterJump);

  /** Overwrites {@code into} with a sensor's reading and then its derivatives. */
  final void read(int sensor, double[] into) {
    double depthMetres = values.get(Kind.DEPTH, sensor);
    int found = Arrays.binarySearch(nodesMetres, depthMetres);
    int first = Math.max(0, Math.min(celsius.length - 4, (found < 0 ? -found - 1 : found) - 2));
    into[0] = values.get(Kind.OFFSET, sensor);
    for (int k = 0; k < sensitivities.length; k++) {
      into[k + 1] = changes.get(k).get(Kind.OFFSET, sensor);
    }
    // The cubic through the four nearest nodes.
    for (int node = first; node < first + 4; node++) {
      double weight = 1;
      for (int other = first; other < first + 4; other++) {
        if (other != node) {
          weight *= (depthMetres - nodesMetres[other]) / (nodesMetres[node] - nodesMetres[other]);
        }
      }
      into[0] += weight * celsius[node];
      for (int k = 0; k < sensitivities.length; k++) {
        into[k + 1] += weight * sensitivities[k][node];
      }
    }
  }
}
