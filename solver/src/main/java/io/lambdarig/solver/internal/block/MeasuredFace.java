package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.MeasuredField;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A held face that was read at points in rows and columns. With enough points it follows parabolas
 * through three neighbours each way; otherwise it is bilinear between them and level beyond them.
 */
public final class MeasuredFace {
  /** It takes this many points along a line to show how the temperature bends. */
  private static final int POINTS_OF_A_BEND = 3;

  /** Parabolas are taken to miss this share of what they add to straight lines. */
  private static final double MISSED_BY_PARABOLAS = 0.2;

  /**
   * The standard deviation of a dome's height, as a share of the difference between the face and
   * the block's centre. On a hot plate, the face's middle and its mean then differ by about a sixth
   * of the difference across the block.
   */
  private static final double USUAL_DOME = 0.4;

  final int number;
  final List<Track> tracks;
  final TemperatureField field;
  private final TemperatureField bilinear;

  /** The points' coordinates, by axis. */
  private final double[][] rows = new double[3][];

  private MeasuredFace(int number, List<Track> tracks, TemperatureField bilinear) {
    this.number = number;
    this.tracks = tracks;
    this.bilinear = bilinear;
    Arrays.setAll(
        rows,
        axis ->
            tracks.stream().mapToDouble(t -> t.metres().get(axis)).distinct().sorted().toArray());
    field = bent(bilinear);
  }

  private TemperatureField bent(TemperatureField straight) {
    return isSparse()
        ? straight
        : (x, y, z, t) -> between(straight, new double[] {x, y, z}, t, POINTS_OF_A_BEND);
  }

  /** Empty unless the tracks fill their rows and columns. */
  static Optional<MeasuredFace> of(int number, List<Track> tracks) {
    return MeasuredField.of(tracks).map(field -> new MeasuredFace(number, tracks, field));
  }

  /** The face if its points had these histories instead. */
  TemperatureField with(Function<Track, PropertyCurve> history) {
    return bent(
        MeasuredField.of(
                tracks.stream()
                    .map(track -> new Track(track.metres(), history.apply(track)))
                    .toList())
            .orElseThrow());
  }

  /** Whether its points are too few to show its shape. */
  boolean isSparse() {
    return Math.min(rows[inPlane(0)].length, rows[inPlane(1)].length) < POINTS_OF_A_BEND;
  }

  /**
   * What the points may miss between them. Enough points show it by their own bend. Otherwise the
   * face is supposed to be shaped like the parallel plane through the block's middle, as it is in a
   * block that convects, and this is what the same points would miss of that plane.
   */
  TemperatureField unevenness(Box box, TemperatureField solved) {
    if (!isSparse()) {
      return (x, y, z, t) ->
          MISSED_BY_PARABOLAS * (field.celsius(x, y, z, t) - bilinear.celsius(x, y, z, t));
    }
    return (x, y, z, t) -> {
      double[] at = {x, y, z};
      at[number / 2] = box.sizeMetres().get(number / 2) / 2;
      return solved.celsius(at[0], at[1], at[2], t) - between(solved, at, t, 2);
    };
  }

  /**
   * What too few points would miss of a dome, such as a burner or a poor contact makes. The model
   * cannot show that shape: between insulated sides every plane of it is flat.
   */
  TemperatureField dome(Box box, TemperatureField solved) {
    double[] centre = box.sizeMetres().stream().mapToDouble(size -> size / 2).toArray();
    TemperatureField unit =
        (x, y, z, t) -> {
          double[] at = {x, y, z};
          double u = at[inPlane(0)] / centre[inPlane(0)];
          double v = at[inPlane(1)] / centre[inPlane(1)];
          return u * (2 - u) * v * (2 - v);
        };
    Map<Double, Double> heights = new HashMap<>();
    return (x, y, z, t) ->
        heights.computeIfAbsent(t, seconds -> domeKelvin(box, solved, centre, seconds))
            * (unit.celsius(x, y, z, t) - between(unit, new double[] {x, y, z}, t, 2));
  }

  /** Its height, less the middle plane's own dome, which {@link #unevenness} already allows for. */
  private double domeKelvin(Box box, TemperatureField solved, double[] centre, double seconds) {
    double inside = solved.celsius(centre[0], centre[1], centre[2], seconds);
    double usual = 0;
    double ofPlane = 0;
    for (int face = 0; face < Box.FACES; face++) {
      double[] middle = centre.clone();
      middle[face / 2] = box.faceMetres(face);
      double kelvin = solved.celsius(middle[0], middle[1], middle[2], seconds) - inside;
      usual += face == number ? USUAL_DOME * kelvin : 0;
      ofPlane += face / 2 == number / 2 ? 0 : kelvin / 4;
    }
    return Math.copySign(Math.sqrt(Math.max(0, usual * usual - ofPlane * ofPlane)), usual);
  }

  /** A field as its values in the nearest rows and columns give it, so many of each. */
  private double between(TemperatureField whole, double[] at, double seconds, int points) {
    int first = inPlane(0);
    int second = inPlane(1);
    double[] moved = at.clone();
    return through(
        rows[first],
        at[first],
        points,
        row -> {
          moved[first] = row;
          return through(
              rows[second],
              at[second],
              points,
              column -> {
                moved[second] = column;
                return whole.celsius(moved[0], moved[1], moved[2], seconds);
              });
        });
  }

  /** Lagrange's polynomial. A straight line stays level beyond its ends, as the face does. */
  private static double through(double[] row, double at, int points, DoubleUnaryOperator value) {
    int count = Math.min(points, row.length);
    int found = Arrays.binarySearch(row, at);
    int first = Math.max(0, Math.min(row.length - count, found >= 0 ? found : -found - 2));
    double place = points > 2 ? at : Math.max(row[0], Math.min(row[row.length - 1], at));
    double sum = 0;
    for (int k = first; k < first + count; k++) {
      double weight = 1;
      for (int other = first; other < first + count; other++) {
        weight *= other == k ? 1 : (place - row[other]) / (row[k] - row[other]);
      }
      sum += weight == 0 ? 0 : weight * value.applyAsDouble(row[k]);
    }
    return sum;
  }

  private int inPlane(int which) {
    return (number / 2 + 1 + which) % 3;
  }
}
