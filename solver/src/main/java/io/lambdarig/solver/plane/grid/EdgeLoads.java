package io.lambdarig.solver.plane.grid;

import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.result.BadCase;
import java.util.DoubleSummaryStatistics;

/** The edges' conditions, gathered at the grid's outer nodes by Simpson's rule. */
final class EdgeLoads {
  private static final double[] SIMPSON = {1.0 / 6, 4.0 / 6, 1.0 / 6};

  final boolean[] held;

  /** At a held node. Where two held edges meet, their mean. */
  final double[] heldCelsius;

  /** ∫h ds and ∫(q + h·T∞) ds: the heat that enters a node is supply − conductance·T. */
  final double[] conductances;

  final double[] supplies;

  /** The mean of the held and ambient temperatures, at which to start. */
  final double typicalCelsius;

  private final Grid grid;
  private final double[] heldMetres;

  private interface Visitor {
    void visit(int edge, Condition condition, int node, double share, double metres);
  }

  EdgeLoads(Grid grid) {
    this.grid = grid;
    held = new boolean[grid.nodes()];
    heldCelsius = new double[grid.nodes()];
    heldMetres = new double[grid.nodes()];
    conductances = new double[grid.nodes()];
    supplies = new double[grid.nodes()];
    DoubleSummaryStatistics given = new DoubleSummaryStatistics();
    visit(
        (edge, condition, node, share, metres) -> {
          if (condition instanceof Condition.Held fixed) {
            double celsius = fixed.celsius().applyAsDouble(share);
            heldCelsius[node] = held[node] ? (heldCelsius[node] + celsius) / 2 : celsius;
            held[node] = true;
            heldMetres[node] += metres;
            given.accept(celsius);
          } else if (condition instanceof Condition.Exchange exchange) {
            conductances[node] += metres * exchange.convectionWattsPerM2K();
            supplies[node] += metres * exchange.supplyWattsPerM2(share);
            if (exchange.convectionWattsPerM2K() > 0) {
              given.accept(exchange.ambientCelsius().applyAsDouble(share));
            }
          } else {
            throw new BadCase(
                ("Edge " + grid.outline.edges().get(edge).name() + " has an unknown flux. ")
                    + "Give its value, or use problem = \"edge-flux\".");
          }
        });
    typicalCelsius = given.getAverage();
  }

  /** The heat that enters through each edge, given what enters at each node. */
  double[] byEdge(double[] nodeInflows, double[] celsius) {
    double[] sums = new double[grid.outline.edges().size()];
    visit(
        (edge, condition, node, share, metres) -> {
          if (condition instanceof Condition.Exchange exchange) {
            double lost = exchange.convectionWattsPerM2K() * celsius[node];
            sums[edge] += metres * (exchange.supplyWattsPerM2(share) - lost);
          } else {
            double rest = nodeInflows[node] - supplies[node] + conductances[node] * celsius[node];
            sums[edge] += rest * metres / heldMetres[node];
          }
        });
    return sums;
  }

  private void visit(Visitor visitor) {
    for (Grid.Rim rim : grid.rims) {
      Edge edge = grid.outline.edges().get(rim.edge());
      double metres = edge.shape().lengthMetres() * (rim.to() - rim.from());
      for (int k = 0; k < SIMPSON.length; k++) {
        visitor.visit(
            rim.edge(), edge.condition(), rim.nodes().get(k), rim.share(k), metres * SIMPSON[k]);
      }
    }
  }
}
