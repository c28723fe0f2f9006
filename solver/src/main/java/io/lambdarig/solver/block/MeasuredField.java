package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Temperatures between points that stand in rows and columns: linear between them along each axis,
 * and level beyond the outermost. One point gives a uniform field.
 */
public final class MeasuredField implements TemperatureField {
  /**
   * One point's readings.
   *
   * @param metres its x, y and z
   * @param history its temperature, as a function of time in seconds
   */
  public record Track(List<Double> metres, PropertyCurve history) {}

  private final double[][] rows;
  private final PropertyCurve[] histories;

  private MeasuredField(double[][] rows, PropertyCurve[] histories) {
    this.rows = rows;
    this.histories = histories;
  }

  /** Empty unless the tracks, each at its own place, hold every crossing of their coordinates. */
  public static Optional<MeasuredField> of(List<Track> tracks) {
    double[][] rows = new double[3][];
    Arrays.setAll(
        rows,
        axis -> tracks.stream().mapToDouble(t -> t.metres.get(axis)).distinct().sorted().toArray());
    if (tracks.isEmpty()
        || (double) rows[0].length * rows[1].length * rows[2].length != tracks.size()) {
      return Optional.empty();
    }
    PropertyCurve[] histories = new PropertyCurve[tracks.size()];
    for (Track track : tracks) {
      int index = 0;
      for (int axis = 0; axis < 3; axis++) {
        index = index * rows[axis].length + Arrays.binarySearch(rows[axis], track.metres.get(axis));
      }
      histories[index] = track.history;
    }
    return Optional.of(new MeasuredField(rows, histories));
  }

  @Override
  public double celsius(double xMetres, double yMetres, double zMetres, double seconds) {
    return along(0, 0, new double[] {xMetres, yMetres, zMetres}, seconds);
  }

  private double along(int axis, int index, double[] metres, double seconds) {
    if (axis == 3) {
      return histories[index].at(seconds);
    }
    double[] row = rows[axis];
    int found = Arrays.binarySearch(row, metres[axis]);
    int low = found >= 0 ? found : Math.max(0, -found - 2);
    double celsius = along(axis + 1, index * row.length + low, metres, seconds);
    if (low + 1 == row.length || metres[axis] <= row[low]) {
      return celsius;
    }
    double next = along(axis + 1, index * row.length + low + 1, metres, seconds);
    return celsius + (next - celsius) * (metres[axis] - row[low]) / (row[low + 1] - row[low]);
  }
}
