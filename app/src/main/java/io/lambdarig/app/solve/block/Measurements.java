package io.lambdarig.app.solve.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.solver.block.MeasuredField;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A file's readings, put to use: those on the faces drive the block, those inside are fitted. */
final class Measurements {
  /** A history may fall short of the run by this share of it, and is held level there. */
  private static final double SHORTFALL = 0.02;

  /** A start is uniform if its readings differ by under this share of all the readings' span. */
  private static final double UNIFORM = 0.03;

  private final Path file;
  private final Box box;
  private final Map<List<Double>, NavigableMap<Double, Double>> histories;
  private final List<List<Double>> inner;

  Measurements(Path file, Box box, Map<List<Double>, NavigableMap<Double, Double>> histories) {
    this.file = file;
    this.box = box;
    this.histories = histories;
    inner = points(point -> box.facesAt(point) == 0);
    if (inner.isEmpty()) {
      throw new BadInput(
          file + " has no reading inside the block. The faces' alone say nothing of C or K.");
    }
  }

  double firstSeconds() {
    return histories.values().stream().mapToDouble(NavigableMap::firstKey).min().orElseThrow();
  }

  /** Of the readings inside. */
  double lastSeconds() {
    return inner.stream().mapToDouble(point -> history(point).lastKey()).max().orElseThrow();
  }

  /** The readings inside the block, after the start and up to the end. */
  Observations inside(double startSeconds, double endSeconds) {
    Map<Double, List<Integer>> pointsByTime = new TreeMap<>();
    for (int point = 0; point < inner.size(); point++) {
      for (double seconds :
          history(inner.get(point)).subMap(startSeconds, false, endSeconds, true).keySet()) {
        pointsByTime.computeIfAbsent(seconds, key -> new ArrayList<>()).add(point);
      }
    }
    Observations observations =
        new Observations(numbers(inner.stream().flatMap(List::stream).toList()));
    pointsByTime.forEach(
        (seconds, points) ->
            observations.add(
                seconds,
                points.stream().mapToInt(Integer::intValue).toArray(),
                numbers(points.stream().map(k -> history(inner.get(k)).get(seconds)).toList())));
    return observations;
  }

  /** Each face between the points measured on it. */
  TemperatureField surface(double startSeconds, double endSeconds) {
    double slack = SHORTFALL * (endSeconds - startSeconds);
    for (List<Double> point : points(any -> box.facesAt(any) > 0)) {
      NavigableMap<Double, Double> history = history(point);
      if (history.firstKey() > startSeconds + slack || history.lastKey() < endSeconds - slack) {
        throw new BadInput(
            "%s has the surface at %s only from %s to %s s, but the run lasts from %s to %s s."
                    .formatted(
                        file,
                        Box.words(point),
                        Figures.significant(history.firstKey(), 12),
                        Figures.significant(history.lastKey(), 12),
                        Figures.significant(startSeconds, 12),
                        Figures.significant(endSeconds, 12))
                + " Set block.start_s and block.duration_s within that, or leave the point out.");
      }
    }
    List<MeasuredField> faces = IntStream.range(0, Box.FACES).mapToObj(this::face).toList();
    return (x, y, z, seconds) -> {
      List<Double> metres = List.of(x, y, z);
      return IntStream.range(0, Box.FACES)
          .filter(face -> box.onFace(metres, face))
          .mapToDouble(face -> faces.get(face).celsius(x, y, z, seconds))
          .average()
          .orElseThrow();
    };
  }

  /** Points on the edges may be there for the next face's sake, so it can do without them. */
  private MeasuredField face(int face) {
    List<List<Double>> all = points(point -> box.onFace(point, face));
    if (all.isEmpty()) {
      throw new BadInput(
          "%s has no reading on the face %s. Measure all six faces, or give"
                  .formatted(file, box.faceName(face))
              + " block.surface_temperature_c.");
    }
    return field(all)
        .or(() -> field(all.stream().filter(point -> box.facesAt(point) == 1).toList()))
        .orElseThrow(
            () ->
                new BadInput(
                    "The %d points of %s on the face %s are not in full rows and columns."
                            .formatted(all.size(), file, box.faceName(face))
                        + " Give one point, or one at every crossing of their coordinates."));
  }

  /** The mean of a uniform start, or else the field between points that fill the block. */
  Optional<TemperatureField> initial(double startSeconds, double endSeconds) {
    double latest = startSeconds + SHORTFALL * (endSeconds - startSeconds);
    if (inner.stream().anyMatch(point -> history(point).firstKey() > latest)) {
      return Optional.empty();
    }
    DoubleSummaryStatistics start =
        inner.stream().mapToDouble(p -> track(p).history().at(startSeconds)).summaryStatistics();
    DoubleSummaryStatistics ever =
        histories.values().stream()
            .flatMapToDouble(history -> history.values().stream().mapToDouble(Double::doubleValue))
            .summaryStatistics();
    if (start.getMax() - start.getMin() <= UNIFORM * (ever.getMax() - ever.getMin())) {
      return Optional.of((x, y, z, seconds) -> start.getAverage());
    }
    boolean fillsTheBlock =
        IntStream.range(0, Box.FACES).noneMatch(f -> points(p -> box.onFace(p, f)).isEmpty());
    return field(points(any -> fillsTheBlock)).map(TemperatureField.class::cast);
  }

  private Optional<MeasuredField> field(List<List<Double>> points) {
    return MeasuredField.of(points.stream().map(this::track).toList());
  }

  private Track track(List<Double> point) {
    NavigableMap<Double, Double> history = history(point);
    return new Track(
        point, PiecewiseLinear.of(numbers(history.keySet()), numbers(history.values())));
  }

  private NavigableMap<Double, Double> history(List<Double> point) {
    return histories.getOrDefault(point, Collections.emptyNavigableMap());
  }

  private List<List<Double>> points(Predicate<List<Double>> wanted) {
    return histories.keySet().stream().filter(wanted).toList();
  }

  static double[] numbers(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
