package io.lambdarig.sim.specimen;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/**
 * Places nodes through one material, with one at every probe. Heat that entered t ago varies over a
 * depth √(αt), so cells that widen in proportion to their distance from a face resolve all times
 * alike. Around a hollow, temperature goes as ln r or 1/r, so cells stay small beside r as well.
 */
final class Grid {
  private static final double GROWTH = 0.07;
  private static final double FEWEST_CELLS = 32;

  /** How soon after a jump in the flux a reading is fully resolved. */
  private static final double SHORTEST_SECONDS = 1e-3;

  private final Body.Shape shape;
  private final Stratum stratum;
  private final boolean bareEnd;
  private final boolean solid;
  private final double skinMetres;

  /** A bare end is a far face that no heat crosses, which needs no fine cells. */
  Grid(Body body, Stratum stratum, boolean bareEnd) {
    this.stratum = stratum;
    this.bareEnd = bareEnd;
    shape = body.shape();
    solid = shape.isCentre(stratum.startMetres()) || shape.isCentre(stratum.endMetres());
    double diffusivity =
        stratum.conductivity().at(body.initialCelsius())
            / stratum.heatCapacity().at(body.initialCelsius());
    double stackMetres =
        body.thicknessMetres()
            + body.sheets().stream().mapToDouble(Body.Sheet::thicknessMetres).sum();
    skinMetres =
        Math.max(
            1e-7 * stratum.thicknessMetres(),
            Math.min(2 * Math.sqrt(diffusivity * SHORTEST_SECONDS), 0.02 * stackMetres));
  }

  /**
   * The nodes in metres from the material's start, with each cell of the basic grid cut into equal
   * parts.
   */
  double[] nodes(List<Double> probedMetres, int parts) {
    TreeSet<Double> stops = new TreeSet<>(probedMetres);
    stops.add(stratum.thicknessMetres());
    List<Double> nodes = new ArrayList<>(List.of(0.0));
    for (double stop : stops) {
      double from = nodes.get(nodes.size() - 1);
      if (stop - from < 1e-5 * cellMetres(from)) {
        continue; // Probes this close share a node.
      }
      List<Double> widths = new ArrayList<>();
      double reached = from;
      while (reached < stop) {
        double width = cellMetres(reached);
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

  private double cellMetres(double offsetMetres) {
    double thickness = stratum.thicknessMetres();
    double fromFace = bareEnd ? offsetMetres : Math.min(offsetMetres, thickness - offsetMetres);
    double scale = fromFace + skinMetres;
    if (!solid) {
      scale = Math.min(scale, shape.radiusMetres(stratum.startMetres() + offsetMetres));
    }
    return Math.min(thickness / FEWEST_CELLS, GROWTH * scale);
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
