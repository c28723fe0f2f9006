package io.lambdarig.sim.specimen;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * Places nodes through a slab, with one at every probe. Heat that entered t ago varies over a depth
 * √(αt), so cells that widen in proportion to their distance from a face resolve all times alike.
 */
final class Grid {
  private static final double GROWTH = 0.07;
  private static final double FEWEST_CELLS = 32;

  /** How soon after a jump in the flux a reading is fully resolved. */
  private static final double SHORTEST_SECONDS = 1e-3;

  private Grid() {}

  /** The nodes' depths in metres, with each cell of the basic grid cut into equal parts. */
  static double[] nodes(Body body, int parts) {
    TreeSet<Double> stops = new TreeSet<>(List.of(body.thicknessMetres()));
    body.probes().forEach(probe -> stops.add(probe.depthMetres()));
    List<Double> nodes = new ArrayList<>(List.of(0.0));
    for (double stop : stops) {
      double from = nodes.get(nodes.size() - 1);
      if (stop - from < 1e-5 * cellMetres(body, from)) {
        continue; // Probes this close share a node.
      }
      List<Double> widths = new ArrayList<>();
      double reached = from;
      while (reached < stop) {
        double width = cellMetres(body, reached);
        widths.add(width / parts);
        reached += width;
      }
      double shrink = (stop - from) / (reached - from);
      for (int i = 0; i < widths.size() * parts; i++) {
        nodes.add(nodes.get(nodes.size() - 1) + shrink * widths.get(i / parts));
      }
    }
    return nodes.stream().mapToDouble(depth -> depth).toArray();
  }

  private static double cellMetres(Body body, double depthMetres) {
    double thickness = body.thicknessMetres();
    double diffusivity =
        body.conductivity().at(body.initialCelsius())
            / body.heatCapacity().at(body.initialCelsius());
    double skin = 2 * Math.sqrt(diffusivity * SHORTEST_SECONDS);
    double fromFace =
        body.back().equals(Body.Layer.NONE)
            ? depthMetres
            : Math.min(depthMetres, thickness - depthMetres);
    return Math.min(
        thickness / FEWEST_CELLS,
        GROWTH * (fromFace + Math.max(1e-7 * thickness, Math.min(skin, 0.02 * thickness))));
  }

  static int nearest(double[] nodes, double depthMetres) {
    int nearest = 0;
    for (int i = 1; i < nodes.length; i++) {
      if (Math.abs(nodes[i] - depthMetres) < Math.abs(nodes[nearest] - depthMetres)) {
        nearest = i;
      }
    }
    return nearest;
  }
}
