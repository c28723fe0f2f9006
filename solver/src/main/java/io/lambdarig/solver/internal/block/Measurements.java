package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.block.MeasuredField;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.result.BadCase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Readings, put to use: those on a held face drive the block, and all others are fitted. */
public final class Measurements {
  /** A history may fall short of the run by this share of it, and is held level there. */
  private static final double SHORTFALL = 0.02;

  /** A start is uniform if its readings differ by under this share of all the readings' span. */
  private static final double UNIFORM = 0.03;

  /** The starting field, and the doubt about it that its readings leave. */
  public record Start(TemperatureField field, List<Doubt> doubts) {}

  private final String origin;
  private final Box box;
  private final Map<List<Double>, NavigableMap<Double, Double>> histories;
  private final Sensors sensors;
  private final List<List<Double>> fitted;

  /**
   * From each point's temperature by time.
   *
   * @param origin what messages call the readings, such as their file
   * @param held the numbers of the faces whose temperature is given, by readings or otherwise
   */
  public Measurements(
      String origin,
      Box box,
      Map<List<Double>, NavigableMap<Double, Double>> histories,
      Sensors sensors,
      Set<Integer> held) {
    this.origin = origin;
    this.box = box;
    this.histories = histories;
    this.sensors = sensors;
    fitted = points(point -> held.stream().noneMatch(face -> box.onFace(point, face)));
    if (fitted.isEmpty()) {
      throw new BadCase(
          origin
              + " has no reading inside the block. Those of held faces alone say nothing of c or"
              + " λ.");
    }
  }

  public double firstSeconds() {
    return histories.values().stream().mapToDouble(NavigableMap::firstKey).min().orElseThrow();
  }

  /** Of the readings that are fitted. */
  public double lastSeconds() {
    return fitted.stream().mapToDouble(point -> history(point).lastKey()).max().orElseThrow();
  }

  /** The readings that are fitted, after the start and up to the end. */
  public Observations fitted(double startSeconds, double endSeconds) {
    Map<Double, List<Integer>> pointsByTime = new TreeMap<>();
    for (int point = 0; point < fitted.size(); point++) {
      for (double seconds :
          history(fitted.get(point)).subMap(startSeconds, false, endSeconds, true).keySet()) {
        pointsByTime.computeIfAbsent(seconds, key -> new ArrayList<>()).add(point);
      }
    }
    Observations observations =
        new Observations(numbers(fitted.stream().flatMap(List::stream).toList()));
    pointsByTime.forEach(
        (seconds, points) ->
            observations.add(
                seconds,
                points.stream().mapToInt(Integer::intValue).toArray(),
                numbers(points.stream().map(k -> history(fitted.get(k)).get(seconds)).toList())));
    return observations;
  }

  /** A held face, between the points measured on it. */
  public MeasuredFace face(int face, double startSeconds, double endSeconds) {
    List<List<Double>> all = points(point -> box.onFace(point, face));
    if (all.isEmpty()) {
      throw new BadCase(
          "%s has no reading on the face %s. Measure it, or say in a [[face]] table that it is"
                  .formatted(origin, box.faceName(face))
              + " insulated, heated, convecting or at a known temperature.");
    }
    for (List<Double> point : all) {
      String what = "the surface at " + Box.words(point);
      requireWholeRun(origin, what, history(point), startSeconds, endSeconds);
    }
    // Points on the edges may be there for the next face's sake, so it can do without them.
    return MeasuredFace.of(face, tracks(all))
        .or(
            () ->
                MeasuredFace.of(
                    face, tracks(all.stream().filter(point -> box.facesAt(point) == 1).toList())))
        .orElseThrow(
            () ->
                new BadCase(
                    "The %d points of %s on the face %s are not in full rows and columns."
                            .formatted(all.size(), origin, box.faceName(face))
                        + " Give one point, or one at every crossing of their coordinates."));
  }

  /** Refuses a history that is to drive the block but does not cover the run. */
  public static void requireWholeRun(
      String origin,
      String what,
      NavigableMap<Double, Double> history,
      double startSeconds,
      double endSeconds) {
    double slack = SHORTFALL * (endSeconds - startSeconds);
    if (history.firstKey() > startSeconds + slack || history.lastKey() < endSeconds - slack) {
      throw new BadCase(
          "%s has %s only from %s to %s s, but the run lasts from %s to %s s."
                  .formatted(
                      origin,
                      what,
                      Box.plain(history.firstKey(), 12),
                      Box.plain(history.lastKey(), 12),
                      Box.plain(startSeconds, 12),
                      Box.plain(endSeconds, 12))
              + " Set block.start_s and block.duration_s within that, or leave the point out.");
    }
  }

  /** The mean of a uniform start, or else the field between points that fill the block. */
  public Optional<Start> start(double startSeconds, double endSeconds) {
    double latest = startSeconds + SHORTFALL * (endSeconds - startSeconds);
    if (fitted.stream().anyMatch(point -> history(point).firstKey() > latest)) {
      return Optional.empty();
    }
    List<Track> tracks = tracks(fitted);
    DoubleSummaryStatistics first =
        tracks.stream().mapToDouble(track -> track.history().at(startSeconds)).summaryStatistics();
    DoubleSummaryStatistics ever =
        histories.values().stream()
            .flatMapToDouble(history -> history.values().stream().mapToDouble(Double::doubleValue))
            .summaryStatistics();
    double spread = first.getMax() - first.getMin();
    double noise = Jitter.kelvin(sensors, tracks);
    if (spread <= Math.max(UNIFORM * (ever.getMax() - ever.getMin()), 5 * noise)) {
      double mean = first.getAverage();
      double one = Math.max(Math.hypot(noise, sensors.offsetSigmaKelvin()), spread / 3);
      double sigma = one / Math.sqrt(tracks.size());
      Source source = new Source("block.initial_temperature_c", Use.FITTED);
      Doubt doubt = Doubt.of(source, "the starting temperature", s -> s.withStartRaised(sigma));
      return Optional.of(new Start((x, y, z, t) -> mean, List.of(doubt)));
    }
    if (IntStream.range(0, Box.FACES).anyMatch(f -> points(p -> box.onFace(p, f)).isEmpty())) {
      return Optional.empty();
    }
    return MeasuredField.of(tracks(histories.keySet())).map(field -> new Start(field, List.of()));
  }

  private List<Track> tracks(Collection<List<Double>> points) {
    return points.stream().map(point -> new Track(point, curve(history(point)))).toList();
  }

  /** Linear in time between the readings. */
  public static PiecewiseLinear curve(NavigableMap<Double, Double> history) {
    return PiecewiseLinear.of(numbers(history.keySet()), numbers(history.values()));
  }

  private NavigableMap<Double, Double> history(List<Double> point) {
    return histories.getOrDefault(point, Collections.emptyNavigableMap());
  }

  private List<List<Double>> points(Predicate<List<Double>> wanted) {
    return histories.keySet().stream().filter(wanted).toList();
  }

  public static double[] numbers(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
