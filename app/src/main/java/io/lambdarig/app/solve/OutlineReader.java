package io.lambdarig.app.solve;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.plane.Arc;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Doubt;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Line;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Shape;
import io.lambdarig.solver.result.BadCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Reads a case's [[edge]] tables. */
final class OutlineReader {
  private static final String TEMPERATURE = "temperature_c";
  private static final String FLUX = "flux_w_m2";
  private static final String CONVECTION = "convection_w_m2k";
  private static final String AMBIENT = "ambient_c";
  private static final String SEGMENTS = "segments";
  private static final int MOST_SEGMENTS = 200;

  static final Keys KEYS =
      Keys.table(
          "edge",
          "name",
          "from_m",
          "to_m",
          "through_m",
          "centre_m",
          "clockwise",
          "radius_m",
          TEMPERATURE,
          FLUX,
          SEGMENTS,
          CONVECTION,
          AMBIENT,
          sigmaKey(Doubt.About.TEMPERATURE),
          sigmaKey(Doubt.About.FLUX),
          sigmaKey(Doubt.About.CONVECTION),
          sigmaKey(Doubt.About.AMBIENT));

  static final Range METRES = new Range(-1e4, 1e4, "a number of metres, from -10000 to 10000");

  private OutlineReader() {}

  static Outline read(Section top) {
    List<Edge> edges = new ArrayList<>();
    Optional<Point> lastEnd = Optional.empty();
    for (Section table : top.sections("edge")) {
      String name = table.text("name", Integer.toString(edges.size() + 1));
      if (edges.stream().anyMatch(edge -> edge.name().equals(name))) {
        throw table.error("name", "is that of an earlier edge. Give each edge its own.");
      }
      try {
        Shape shape = shape(table, lastEnd);
        Condition condition = condition(table);
        edges.add(new Edge(name, shape, condition, doubts(table, condition)));
      } catch (BadCase e) {
        throw table.error("to_m", "gives no usable edge. " + e.getMessage());
      }
      lastEnd = table.has("to_m") ? Optional.of(point(table, "to_m")) : Optional.empty();
    }
    return new Outline(edges);
  }

  private static Shape shape(Section edge, Optional<Point> lastEnd) {
    if (edge.has("radius_m")) {
      refuseBeside(
          edge, "radius_m, which makes a whole circle", "from_m", "to_m", "through_m", "clockwise");
      return Arc.circle(point(edge, "centre_m"), edge.number("radius_m", Range.between(1e-9, 1e4)));
    }
    Point from = edge.has("from_m") || lastEnd.isEmpty() ? point(edge, "from_m") : lastEnd.get();
    Point to = point(edge, "to_m");
    if (edge.has("through_m")) {
      refuseBeside(edge, "through_m", "centre_m", "clockwise");
      return Arc.through(from, point(edge, "through_m"), to);
    }
    if (edge.has("centre_m") || edge.has("clockwise")) {
      return Arc.about(from, point(edge, "centre_m"), to, edge.flag("clockwise", false));
    }
    return new Line(from, to);
  }

  private static Point point(Section edge, String key) {
    List<Double> xy = edge.numbers(key, METRES);
    if (xy.size() != 2) {
      throw edge.wrong(key, "a point in metres, as [x, y]");
    }
    return new Point(xy.get(0), xy.get(1));
  }

  private static Condition condition(Section edge) {
    if (edge.isText(FLUX)) {
      if (!edge.text(FLUX).strip().equalsIgnoreCase("unknown")) {
        throw edge.wrong(FLUX, "a number without quotes, a list of numbers, or \"unknown\"");
      }
      refuseBeside(edge, "an unknown flux", TEMPERATURE, CONVECTION, AMBIENT);
      return new Condition.UnknownFlux(edge.integer(SEGMENTS, 1, MOST_SEGMENTS, 1));
    }
    if (edge.has(TEMPERATURE)) {
      refuseBeside(edge, TEMPERATURE, FLUX, CONVECTION, AMBIENT);
      return new Condition.Held(along(edge, TEMPERATURE, Range.CELSIUS));
    }
    if (edge.has(SEGMENTS) && !edge.has(FLUX)) {
      throw edge.error(SEGMENTS, "divides an unknown flux. Add flux_w_m2 = \"unknown\".");
    }
    DoubleUnaryOperator flux = edge.has(FLUX) ? along(edge, FLUX, Range.ANY) : share -> 0;
    return edge.has(CONVECTION) || edge.has(AMBIENT)
        ? new Condition.Exchange(
            flux, edge.number(CONVECTION, Range.NOT_NEGATIVE), along(edge, AMBIENT, Range.CELSIUS))
        : Condition.flux(flux);
  }

  private static String sigmaKey(Doubt.About about) {
    return switch (about) {
      case TEMPERATURE -> "temperature_sigma_k";
      case FLUX -> "flux_sigma_w_m2";
      case CONVECTION -> "convection_sigma_w_m2k";
      case AMBIENT -> "ambient_sigma_k";
    };
  }

  private static List<Doubt> doubts(Section edge, Condition condition) {
    List<Doubt> doubts = new ArrayList<>();
    for (Doubt.About about : Doubt.About.values()) {
      double sigma = edge.number(sigmaKey(about), Range.between(0, 1e9), 0);
      if (sigma > 0) {
        Doubt doubt = new Doubt(about, sigma);
        if (!doubt.suits(condition)) {
          throw edge.error(
              sigmaKey(about), "needs an edge with a known " + about.key() + ". Remove it.");
        }
        doubts.add(doubt);
      }
    }
    return doubts;
  }

  /** A number, evenly spaced values from the edge's start to its end, or [share, value] rows. */
  private static DoubleUnaryOperator along(Section edge, String key, Range range) {
    double[] shares;
    double[] values;
    if (edge.isRows(key)) {
      double[][] columns = edge.columns(key, "[[share, value], …]", Range.between(0, 1), range);
      shares = columns[0];
      values = columns[1];
    } else {
      List<Double> listed = edge.isList(key) ? edge.numbers(key, range) : List.of();
      List<Double> given = listed.isEmpty() ? List.of(edge.number(key, range)) : listed;
      values = given.stream().mapToDouble(Double::doubleValue).toArray();
      shares =
          IntStream.range(0, given.size()).mapToDouble(k -> k / (given.size() - 1.0)).toArray();
    }
    return values.length == 1 ? share -> values[0] : PiecewiseLinear.of(shares, values)::at;
  }

  private static void refuseBeside(Section edge, String given, String... keys) {
    for (String key : keys) {
      if (edge.has(key)) {
        throw edge.error(key, "does not go with " + given + ". Remove one of them.");
      }
    }
  }
}
