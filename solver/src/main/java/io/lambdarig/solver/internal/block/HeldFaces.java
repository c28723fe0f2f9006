package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.block.Surroundings;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The faces whose temperature is given or measured, and the doubts about the measured ones. */
public final class HeldFaces {
  /** A gradient is followed through this many instants. */
  private static final int INSTANTS = 200;

  /** Along an axis with under this share of the steepest gradient, a slip does not matter. */
  private static final double LEAST_GRADIENT = 0.1;

  private static final TemperatureField ZERO = (x, y, z, t) -> 0;

  private final Box box;
  private final Map<Integer, TemperatureField> given;
  private final List<MeasuredFace> measured;
  private final Set<Integer> uniform;

  /**
   * Faces go by their numbers.
   *
   * @param uniform the measured faces that are vouched to hold nothing between their points
   */
  public HeldFaces(
      Box box,
      Map<Integer, TemperatureField> given,
      List<MeasuredFace> measured,
      Set<Integer> uniform) {
    this.box = box;
    this.given = given;
    this.measured = measured;
    this.uniform = uniform;
  }

  public TemperatureField surface() {
    Map<Integer, TemperatureField> byFace = new HashMap<>(given);
    measured.forEach(face -> byFace.put(face.number, face.field));
    return joined(byFace);
  }

  /** The numbers of those read at too few points to show their shape. */
  public List<Integer> sparse() {
    return measured.stream()
        .filter(face -> face.isSparse() && !uniform.contains(face.number))
        .map(face -> face.number)
        .toList();
  }

  /** The numbers of the measured ones that are vouched to be even. */
  public List<Integer> even() {
    return measured.stream().map(face -> face.number).filter(uniform::contains).toList();
  }

  /** What lies between the points, and each point's noise, place and zero. */
  public List<Doubt> doubts(Sensors sensors, Grid grid) {
    List<Doubt> doubts = new ArrayList<>();
    if (measured.stream().anyMatch(face -> !uniform.contains(face.number))) {
      doubts.add(new Doubt(Doubt.UNEVEN_FACES, "the faces between their points", this::uneven));
    }
    sparse().forEach(face -> doubts.add(dome(face)));
    List<Track> tracks = measured.stream().flatMap(face -> face.tracks.stream()).toList();
    doubts.addAll(
        Jitter.doubts(
            sensors,
            tracks,
            "the faces' readings",
            (stated, noise) -> raised(stated, face -> face.with(noise))));
    List<List<Double>> points = tracks.stream().map(Track::metres).distinct().toList();
    if (sensors.areTakenSingly(points.size())) {
      for (List<Double> point : points) {
        IntStream.range(0, 3).forEach(axis -> doubts.add(slip(sensors, grid, point, axis)));
        if (sensors.offsetSigmaKelvin() > 0) {
          PropertyCurve offset = Polynomial.of(sensors.offsetSigmaKelvin());
          String what = "the zero of " + sensors.nameOf(point);
          doubts.add(Doubt.of(sensors.offsets(), what, s -> raisedAt(s, point, offset)));
        }
      }
    }
    return doubts;
  }

  private Optional<Surroundings> uneven(Surroundings stated, TemperatureField solved) {
    return Optional.of(
        raised(
            stated, face -> uniform.contains(face.number) ? ZERO : face.unevenness(box, solved)));
  }

  private Doubt dome(int number) {
    return new Doubt(
        Doubt.DOMED_FACES,
        "a dome on the " + Box.FACE_NAMES.get(number),
        (stated, solved) ->
            Optional.of(
                raised(stated, face -> face.number == number ? face.dome(box, solved) : ZERO)));
  }

  /** A sensor that is out of place misreads its face by the gradient times the distance. */
  private Doubt slip(Sensors sensors, Grid grid, List<Double> point, int axis) {
    Source source = sensors.places();
    double metres = source.stated().orElseThrow();
    return new Doubt(
        source,
        "the place of " + sensors.nameOf(point),
        (stated, solved) -> {
          double[] seconds = new double[INSTANTS + 1];
          Arrays.setAll(seconds, k -> grid.seconds(grid.steps() * (double) k / INSTANTS));
          double[][] kelvin = new double[3][];
          Arrays.setAll(
              kelvin,
              along ->
                  Arrays.stream(seconds)
                      .map(t -> metres * gradient(solved, point, along, t))
                      .toArray());
          double[] sizes =
              Arrays.stream(kelvin)
                  .mapToDouble(history -> Arrays.stream(history).map(Math::abs).sum())
                  .toArray();
          return sizes[axis] > LEAST_GRADIENT * Arrays.stream(sizes).max().orElseThrow()
              ? Optional.of(raisedAt(stated, point, PiecewiseLinear.of(seconds, kelvin[axis])))
              : Optional.empty();
        });
  }

  private double gradient(TemperatureField field, List<Double> point, int axis, double seconds) {
    double size = box.sizeMetres().get(axis);
    double[] low = Measurements.numbers(point);
    double[] high = low.clone();
    low[axis] = Math.max(0, low[axis] - 1e-3 * size);
    high[axis] = Math.min(size, high[axis] + 1e-3 * size);
    return (field.celsius(high[0], high[1], high[2], seconds)
            - field.celsius(low[0], low[1], low[2], seconds))
        / (high[axis] - low[axis]);
  }

  private Surroundings raisedAt(Surroundings stated, List<Double> point, PropertyCurve kelvin) {
    Function<Track, PropertyCurve> only =
        track -> track.metres().equals(point) ? kelvin : Polynomial.of(0);
    return raised(stated, face -> box.onFace(point, face.number) ? face.with(only) : ZERO);
  }

  /** With each measured face higher by some field, and the given ones as they are. */
  private Surroundings raised(Surroundings stated, Function<MeasuredFace, TemperatureField> by) {
    Map<Integer, TemperatureField> byFace = new HashMap<>();
    given.keySet().forEach(face -> byFace.put(face, ZERO));
    measured.forEach(face -> byFace.put(face.number, by.apply(face)));
    return stated.withSurfaceRaised(joined(byFace));
  }

  /** One field from one for each held face. Where faces meet it is their mean. */
  private TemperatureField joined(Map<Integer, TemperatureField> byFace) {
    TemperatureField[] fields = new TemperatureField[Box.FACES];
    byFace.forEach((face, field) -> fields[face] = field);
    double[] planes = IntStream.range(0, Box.FACES).mapToDouble(box::faceMetres).toArray();
    return (x, y, z, seconds) -> {
      double sum = 0;
      int count = 0;
      for (int face = 0; face < Box.FACES; face++) {
        if (fields[face] != null && (face < 2 ? x : face < 4 ? y : z) == planes[face]) {
          sum += fields[face].celsius(x, y, z, seconds);
          count++;
        }
      }
      return sum / count;
    };
  }
}
