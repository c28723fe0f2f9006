package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.TemperatureRange;
import java.util.List;

/** A solved temperature field. */
public interface Field {
  /** Points, the triangles or quadrilaterals between them, and the temperature at each point. */
  record Sampled(List<Point> points, List<int[]> cells, List<Double> celsius) {}

  /** What the model gives for each sensor. */
  double[] sensorsCelsius();

  /** At a point inside the body or on its edge; NaN if this field cannot tell. */
  default double celsiusAt(Point point) {
    return Double.NaN;
  }

  /** For each edge, the heat that enters through it, per metre of the body's depth. */
  double[] inflowsWattsPerMetre();

  /** From the coldest point to the hottest. */
  TemperatureRange range();

  /** The whole field, finely enough to draw. */
  Sampled sampled();
}
