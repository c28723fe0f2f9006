package io.lambdarig.app.solve.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.solve.internal.Remarks;
import io.lambdarig.solver.block.BlockProblem;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.block.Known;
import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.Simulation;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.result.BadCase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the case file of a block. */
final class BlockCase {
  private static final String CAPACITY = "heat_capacity_j_m3k";
  private static final String CONDUCTIVITY = "conductivity_w_mk";
  private static final String INITIAL = "initial_temperature_c";
  private static final String SURFACE = "surface_temperature_c";
  private static final String FORMULA = "temperature_c";
  private static final String PAIRS = "[[temperature_c, value], …]";
  private static final int MOST_PINS = 20;

  static final List<Keys> KEYS =
      List.of(
          Keys.table("block", "size_m", "start_s", "duration_s", INITIAL, SURFACE, CAPACITY),
          Keys.table("grid", "intervals", "steps"),
          Keys.table("sensor", "name", "column", "x_m", "y_m", "z_m"),
          LogKeys.OF_READINGS,
          Keys.table("readings", "file", FORMULA, "noise_k"),
          Keys.table("simulator", CAPACITY, CONDUCTIVITY, "noise_k", "seed"),
          Keys.table("pinned", CAPACITY, CONDUCTIVITY),
          Keys.table("identify", "segments"));

  final Box box;

  /** Each one's place, by its name. */
  final Map<String, List<Double>> sensors = new LinkedHashMap<>();

  private final Section top;
  private final Section block;
  private final Section readings;
  private final Section simulator;

  BlockCase(Section top) {
    this.top = top;
    block = top.section("block");
    readings = top.section("readings");
    simulator = top.section("simulator");
    box = Box.read(block);
    top.sections("sensor").forEach(this::addSensor);
    if (Stream.of(readings.has("file"), readings.has(FORMULA), !simulator.keys().isEmpty())
            .filter(given -> given)
            .count()
        != 1) {
      throw top.error(
          "readings",
          "need exactly one source: readings.file, a formula in readings.temperature_c, or a"
              + " [simulator] table.");
    }
  }

  private void addSensor(Section sensor) {
    String name = sensor.text("name");
    List<Double> metres = Box.COORDINATES.stream().map(k -> sensor.number(k, Range.ANY)).toList();
    List<Double> placed =
        box.place(metres)
            .orElseThrow(() -> sensor.error("name", "is given to a point " + box.outside(metres)));
    if (sensors.containsValue(placed) || sensors.put(name, placed) != null) {
      throw sensor.error("name", "has another sensor's name or place. Give each its own.");
    }
  }

  BlockProblem problem(Remarks remarks) {
    Known known = known();
    int segments = top.section("identify").integer("segments", 1, 100, 8);
    Optional<Measurements> measured =
        readings
            .optionalPath("file")
            .map(
                file ->
                    new Measurements(
                        file, box, ReadingsFile.read(file, top, box, sensors, remarks)));
    double start = startSeconds(measured);
    double end = endSeconds(start, measured);
    Grid grid = grid(start, end);
    Optional<Observations> fromFile = measured.map(file -> file.inside(start, end));
    checkMemory(grid, segments, fromFile);
    TemperatureField surface =
        given(SURFACE)
            .or(() -> measured.map(file -> file.surface(start, end)))
            .orElseThrow(() -> missing(SURFACE, "there is no file to take it from"));
    TemperatureField initial =
        given(INITIAL)
            .or(() -> measured.flatMap(file -> file.initial(start, end)))
            .orElseThrow(
                () -> missing(INITIAL, "no readings show a uniform start or the whole field then"));
    return new BlockProblem(
        grid,
        initial,
        surface,
        fromFile.orElseGet(() -> made(grid, initial, surface)),
        known,
        segments,
        readings.optionalNumber("noise_k", Range.POSITIVE),
        simulator.keys().isEmpty());
  }

  private Optional<TemperatureField> given(String key) {
    return block.has(key) ? Optional.of(Formula.field(block, key)) : Optional.empty();
  }

  private BadInput missing(String key, String reason) {
    return block.error(
        key, "is missing, and " + reason + ". Give a number, or a formula in x, y, z and t.");
  }

  /** A surface that the case itself gives runs on a clock that starts at zero. */
  private double startSeconds(Optional<Measurements> measured) {
    if (block.has("start_s") || measured.isEmpty()) {
      return block.number("start_s", Range.ANY, 0);
    }
    double first = measured.get().firstSeconds();
    if (block.has(SURFACE) && first > measured.get().lastSeconds() - first) {
      throw block.error(
          "start_s",
          "is missing, and the readings begin late, at "
              + Figures.significant(first, 12)
              + " s. Give the time at which the block had its starting temperature.");
    }
    return block.has(SURFACE) ? 0 : first;
  }

  private double endSeconds(double start, Optional<Measurements> measured) {
    double end =
        block.has("duration_s") || measured.isEmpty()
            ? start + block.number("duration_s", Range.between(1e-6, 1e9))
            : measured.get().lastSeconds();
    if (!(end > start)) {
      throw block.error("start_s", "leaves no time before the run's end. Check the times.");
    }
    return end;
  }

  private Grid grid(double start, double end) {
    Section grid = top.section("grid");
    List<Double> given = grid.numbers("intervals", Range.between(2, 1e6));
    if ((grid.has("intervals") && given.size() != 1 && given.size() != 3)
        || given.stream().anyMatch(count -> count != Math.rint(count))) {
      throw grid.wrong("intervals", "a whole number, or three for x, y and z");
    }
    int[] intervals =
        IntStream.range(0, 3)
            .map(axis -> given.isEmpty() ? 20 : given.get(axis % given.size()).intValue())
            .toArray();
    int steps = grid.integer("steps", 2, 100_000_000, 400);
    return new Grid(Measurements.numbers(box.sizeMetres()), intervals, start, end - start, steps);
  }

  private void checkMemory(Grid grid, int segments, Optional<Observations> fromFile) {
    double points =
        sensors.isEmpty()
            ? (double) grid.intervals(0) * grid.intervals(1) * grid.intervals(2)
            : sensors.size();
    double count = fromFile.map(file -> (double) file.count()).orElse(points * grid.steps());
    BadCase.unlessItFits(
        BlockProblem.bytes(grid, segments, count),
        "A grid of %d × %d × %d intervals and %d steps"
            .formatted(grid.intervals(0), grid.intervals(1), grid.intervals(2), grid.steps()),
        "grid.intervals or grid.steps");
  }

  /** From the formula or the simulator: at the sensors inside, or else at every inner node. */
  private Observations made(Grid grid, TemperatureField initial, TemperatureField surface) {
    double[] points =
        sensors.isEmpty()
            ? grid.innerNodesMetres()
            : Measurements.numbers(
                sensors.values().stream()
                    .filter(point -> box.facesAt(point) == 0)
                    .flatMap(List::stream)
                    .toList());
    if (readings.has(FORMULA)) {
      return Observations.of(Formula.field(readings, FORMULA), grid, points);
    }
    return new Simulation(
            Formula.property(simulator, CAPACITY),
            Formula.property(simulator, CONDUCTIVITY),
            simulator.number("noise_k", Range.NOT_NEGATIVE, 0),
            simulator.integer("seed", 0, Integer.MAX_VALUE, 1))
        .read(grid, initial, surface, points);
  }

  private Known known() {
    Section pinned = top.section("pinned");
    List<Pin> capacities = pins(pinned, CAPACITY);
    List<Pin> conductivities = pins(pinned, CONDUCTIVITY);
    if (block.has(CAPACITY) && !capacities.isEmpty()) {
      throw pinned.error(CAPACITY, "is given whole in [block] too. Keep one.");
    }
    if (!block.has(CAPACITY) && capacities.isEmpty() && conductivities.isEmpty()) {
      throw top.error(
          "pinned",
          "has no value, and temperatures alone fix C and K only up to a common factor. Give one"
              + " that you know, such as pinned.heat_capacity_j_m3k = [[20, 2.4e6]] for C at 20 °C,"
              + " or the whole of C as block.heat_capacity_j_m3k.");
    }
    return new Known(capacities, conductivities, wholeCapacity());
  }

  private Optional<PropertyCurve> wholeCapacity() {
    if (!block.has(CAPACITY)) {
      return Optional.empty();
    }
    if (!block.isRows(CAPACITY)) {
      return Optional.of(Polynomial.of(block.number(CAPACITY, Range.POSITIVE)));
    }
    double[][] columns = block.columns(CAPACITY, PAIRS, Range.CELSIUS, Range.POSITIVE);
    return Optional.of(PiecewiseLinear.of(columns[0], columns[1]));
  }

  private static List<Pin> pins(Section pinned, String key) {
    if (!pinned.has(key)) {
      return List.of();
    }
    double[][] columns = pinned.columns(key, PAIRS, Range.CELSIUS, Range.POSITIVE);
    if (columns[0].length > MOST_PINS) {
      throw pinned.error(key, "has too many values; pin " + MOST_PINS + " at most.");
    }
    return IntStream.range(0, columns[0].length)
        .mapToObj(row -> new Pin(columns[0][row], columns[1][row]))
        .toList();
  }
}
