package io.lambdarig.solver.block;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Temperatures read inside a block. Arrays are kept, not copied. */
public final class Observations {
  /** The readings of one instant: {@code celsius[k]} is at the point numbered {@code points[k]}. */
  @SuppressWarnings("ArrayRecordComponent") // Millions of readings, never compared.
  record Frame(double seconds, int[] points, double[] celsius) {}

  @FunctionalInterface
  interface Reader {
    double celsius(int point, int step);
  }

  /** x, y and z of each point in turn. */
  final double[] xyzMetres;

  /** By rising time. */
  final List<Frame> frames = new ArrayList<>();

  /** None yet, at points whose x, y and z are given in turn. */
  public Observations(double[] xyzMetres) {
    this.xyzMetres = xyzMetres;
  }

  /** A field read after every step, at points whose x, y and z are given in turn. */
  public static Observations of(TemperatureField field, Grid grid, double[] xyz) {
    return afterEachStep(
        grid,
        xyz,
        (k, step) -> field.celsius(xyz[3 * k], xyz[3 * k + 1], xyz[3 * k + 2], grid.seconds(step)));
  }

  static Observations afterEachStep(Grid grid, double[] xyzMetres, Reader reader) {
    Observations observations = new Observations(xyzMetres);
    int[] points = IntStream.range(0, observations.points()).toArray();
    for (int step = 1; step <= grid.steps(); step++) {
      double[] celsius = new double[points.length];
      for (int point : points) {
        celsius[point] = reader.celsius(point, step);
      }
      observations.add(grid.seconds(step), points, celsius);
    }
    return observations;
  }

  /** Adds the readings of an instant that is later than any before, one for each point named. */
  public void add(double seconds, int[] points, double[] celsius) {
    if (points.length != celsius.length
        || (!frames.isEmpty() && !(seconds > frames.get(frames.size() - 1).seconds))) {
      throw new IllegalArgumentException("Add one reading for each point, by rising time.");
    }
    frames.add(new Frame(seconds, points, celsius));
  }

  public long count() {
    return frames.stream().mapToLong(frame -> frame.points.length).sum();
  }

  List<Double> metres(int point) {
    return List.of(xyzMetres[3 * point], xyzMetres[3 * point + 1], xyzMetres[3 * point + 2]);
  }

  int points() {
    return xyzMetres.length / 3;
  }
}
