package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.app.solve.internal.Remarks;
import io.lambdarig.solver.block.BlockIdentifier;
import io.lambdarig.solver.block.BlockTrial;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.block.Known;
import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.block.Simulation;
import io.lambdarig.solver.block.Surroundings;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.block.AirSensor;
import io.lambdarig.solver.internal.block.HeldFaces;
import io.lambdarig.solver.internal.block.MeasuredFace;
import io.lambdarig.solver.internal.block.Measurements;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the case file of a block. */
public final class BlockCase {
  private static final String CAPACITY = "heat_capacity_j_m3k";
  private static final String CONDUCTIVITY = "conductivity_w_mk";
  private static final String CAPACITY_SIGMA = "heat_capacity_sigma";
  private static final String INITIAL = "initial_temperature_c";
  private static final String SURFACE = "surface_temperature_c";
  private static final String FORMULA = "temperature_c";
  private static final String PAIRS = "[[temperature_c, value], …]";
  private static final int MOST_PINS = 20;

  public static final List<Keys> KEYS =
      List.of(
          Keys.table(
              "block",
              "size_m",
              "start_s",
              "duration_s",
              INITIAL,
              SURFACE,
              CAPACITY,
              CAPACITY_SIGMA),
          FaceTables.KEYS,
          Keys.table("grid", "intervals", "steps"),
          Keys.table("sensor", "name", "column", "x_m", "y_m", "z_m"),
          TableKeys.READINGS,
          Keys.table("readings", "file", FORMULA, "noise_k", "place_sigma_m", "offset_sigma_k"),
          Keys.table("simulator", CAPACITY, CONDUCTIVITY, "noise_k", "seed"),
          Keys.table("pinned", CAPACITY, CONDUCTIVITY),
          Keys.table("identify", "segments"));

  private final Box box;
  private final FaceTables faces;

  /** Each one's place, by its name. One in the air has a number of its own instead. */
  private final Map<String, List<Double>> sensors = new LinkedHashMap<>();

  /** The readings of those in the air, by name. */
  private final Map<String, NavigableMap<Double, Double>> air = new HashMap<>();

  private final Section top;
  private final Section block;
  private final Section readings;
  private final Section simulator;

  public BlockCase(Section top) {
    this.top = top;
    block = top.section("block");
    readings = top.section("readings");
    simulator = top.section("simulator");
    box = box(block);
    faces = new FaceTables(top.sections("face"));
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

  private static Box box(Section block) {
    List<Double> size = block.numbers("size_m", Range.between(1e-6, 1e4));
    if (size.size() != 3) {
      throw block.has("size_m")
          ? block.wrong("size_m", "the lengths along x, y and z, such as [0.04, 0.04, 0.02]")
          : block.error("size_m", "is missing; give the lengths along x, y and z in metres.");
    }
    return new Box(size);
  }

  /** The places of the sensors that are in or on the block, by name. */
  public Map<String, List<Double>> placedSensors() {
    Map<String, List<Double>> placed = new LinkedHashMap<>(sensors);
    placed.values().removeIf(BlockCase::isInAir);
    return placed;
  }

  private static boolean isInAir(List<Double> place) {
    return place.size() == 1;
  }

  private List<Double> place(Section sensor) {
    if (faces.airSensors().containsKey(sensor.text("name"))
        && Box.COORDINATES.stream().noneMatch(sensor::has)) {
      return List.of(sensors.size() + 1.0);
    }
    List<Double> metres = Box.COORDINATES.stream().map(k -> sensor.number(k, Range.ANY)).toList();
    return box.place(metres)
        .orElseThrow(() -> sensor.error("name", "is given to a point " + box.outside(metres)));
  }

  private void addSensor(Section sensor) {
    String name = sensor.text("name");
    List<Double> placed = place(sensor);
    if (sensors.containsValue(placed) || sensors.put(name, placed) != null) {
      throw sensor.error("name", "has another sensor's name or place. Give each its own.");
    }
  }

  public BlockTrial trial(Consumer<String> progress) {
    Optional<Known> known = known();
    int segments = top.section("identify").integer("segments", 1, 100, 8);
    Sensors stated = statedSensors();
    Optional<Measurements> measured =
        readings.optionalPath("file").map(f -> read(f, stated, new Remarks(progress)));
    double start = startSeconds(measured);
    double end = endSeconds(start, measured);
    Grid grid = grid(start, end).restartingAt(faces.jumpsSeconds());
    Optional<Observations> fromFile = measured.map(file -> file.fitted(start, end));
    BlockIdentifier.requireAffordable(
        grid, segments, count(grid, fromFile), Box.FACES - faces.held().size());
    HeldFaces held = heldFaces(measured, start, end);
    Measurements.Start initial =
        given(INITIAL)
            .map(field -> new Measurements.Start(field, List.of()))
            .or(() -> measured.flatMap(file -> file.start(start, end)))
            .orElseThrow(
                () -> missing(INITIAL, "no readings show a uniform start or the whole field then"));
    Surroundings surroundings =
        new Surroundings(
            initial.field(),
            held.surface(),
            faces.exchanges(name -> air(name, start, end)),
            capacitySigma());
    List<Doubt> doubts = new ArrayList<>(initial.doubts());
    doubts.addAll(held.doubts(stated, grid));
    doubts.addAll(faces.doubts());
    faces
        .airSensors()
        .forEach(
            (name, tables) -> {
              PropertyCurve history = Measurements.curve(Objects.requireNonNull(air.get(name)));
              doubts.addAll(new AirSensor(name, history, tables).doubts(stated));
            });
    return new BlockTrial(
        grid,
        surroundings,
        fromFile.orElseGet(() -> made(grid, surroundings, progress)),
        stated,
        known,
        segments,
        simulator.keys().isEmpty(),
        doubts,
        held.sparse(),
        held.even());
  }

  private Sensors statedSensors() {
    Map<List<Double>, String> names = new HashMap<>();
    sensors.forEach((name, place) -> names.put(place, name));
    double most = box.sizeMetres().stream().min(Double::compare).orElseThrow() / 10;
    String wanted = "metres, up to a tenth of the block's shortest side; 0.1 mm is 0.0001";
    return new Sensors(
        names,
        readings.optionalNumber("noise_k", Range.POSITIVE),
        readings.number("place_sigma_m", new Range(0, most, wanted), 0),
        readings.number("offset_sigma_k", Range.between(0, 100), 0));
  }

  private Measurements read(Path file, Sensors stated, Remarks remarks) {
    Map<List<Double>, NavigableMap<Double, Double>> histories =
        ReadingsFile.read(file, top, box, sensors, remarks);
    histories.forEach(
        (place, history) -> {
          if (isInAir(place)) {
            air.put(stated.nameOf(place), history);
          }
        });
    histories.keySet().removeIf(BlockCase::isInAir);
    return new Measurements(file.toString(), box, histories, stated, faces.held());
  }

  private Optional<TemperatureField> air(String name, double start, double end) {
    NavigableMap<Double, Double> history = air.get(name);
    if (history == null) {
      return Optional.empty();
    }
    Measurements.requireWholeRun(readings.text("file"), name, history, start, end);
    PropertyCurve celsius = Measurements.curve(history);
    return Optional.of((x, y, z, seconds) -> celsius.at(seconds));
  }

  private HeldFaces heldFaces(Optional<Measurements> measured, double start, double end) {
    Optional<TemperatureField> surface = given(SURFACE);
    if (surface.isPresent() && faces.held().isEmpty()) {
      throw block.error(SURFACE, "has no effect, for no face is held. Remove it.");
    }
    Map<Integer, TemperatureField> given = new HashMap<>();
    List<MeasuredFace> read = new ArrayList<>();
    for (int face : faces.held().stream().sorted().toList()) {
      Optional<TemperatureField> field = faces.temperature(face).or(() -> surface);
      if (field.isPresent()) {
        given.put(face, field.get());
      } else {
        read.add(
            measured
                .orElseThrow(() -> missing(SURFACE, "there is no file to take it from"))
                .face(face, start, end));
      }
    }
    return new HeldFaces(box, given, read, faces.uniform());
  }

  private double capacitySigma() {
    double share = block.number(CAPACITY_SIGMA, FaceTables.SHARE, 0);
    if (share > 0 && !block.has(CAPACITY)) {
      throw block.error(
          CAPACITY_SIGMA, "is that of block." + CAPACITY + ". Give both, or neither.");
    }
    return share;
  }

  private Optional<TemperatureField> given(String key) {
    return block.has(key) ? Optional.of(Formula.field(block, key)) : Optional.empty();
  }

  private BadInput missing(String key, String reason) {
    return block.error(
        key, "is missing, and " + reason + ". Give a number, or a formula in x, y, z and t.");
  }

  /**
   * A case that gives the surface, or the start and all the faces, has a clock that starts at 0.
   */
  private double startSeconds(Optional<Measurements> measured) {
    if (block.has("start_s") || measured.isEmpty()) {
      return block.number("start_s", Range.ANY, 0);
    }
    boolean ownClock =
        block.has(SURFACE)
            || (block.has(INITIAL)
                && faces.held().stream().allMatch(face -> faces.temperature(face).isPresent()));
    double first = measured.get().firstSeconds();
    if (ownClock && first > measured.get().lastSeconds() - first) {
      throw block.error(
          "start_s",
          "is missing, and the readings begin late, at "
              + Figures.significant(first, 12)
              + " s. Give the time at which the block had its starting temperature.");
    }
    return ownClock ? 0 : first;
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
            .map(axis -> given.isEmpty() ? 16 : given.get(axis % given.size()).intValue())
            .toArray();
    int steps = grid.integer("steps", 2, 100_000_000, 200);
    return new Grid(Measurements.numbers(box.sizeMetres()), intervals, start, end - start, steps);
  }

  private double count(Grid grid, Optional<Observations> fromFile) {
    double points =
        sensors.isEmpty()
            ? (double) grid.intervals(0) * grid.intervals(1) * grid.intervals(2)
            : sensors.size();
    return fromFile.map(file -> (double) file.count()).orElse(points * grid.steps());
  }

  /** From the formula or the simulator: at the sensors off held faces, or every inner node. */
  private Observations made(Grid grid, Surroundings surroundings, Consumer<String> progress) {
    double[] points =
        sensors.isEmpty()
            ? grid.innerNodesMetres()
            : Measurements.numbers(
                placedSensors().values().stream()
                    .filter(
                        point -> faces.held().stream().noneMatch(face -> box.onFace(point, face)))
                    .flatMap(List::stream)
                    .toList());
    if (readings.has(FORMULA)) {
      progress.accept("Reading the formula");
      return Observations.of(Formula.field(readings, FORMULA), grid, points);
    }
    faces.requireAllGiven();
    progress.accept("Simulating the readings");
    return new Simulation(
            Formula.property(simulator, CAPACITY),
            Formula.property(simulator, CONDUCTIVITY),
            simulator.number("noise_k", Range.NOT_NEGATIVE, 0),
            simulator.integer("seed", 0, Integer.MAX_VALUE, 1))
        .read(grid, surroundings, points);
  }

  private Optional<Known> known() {
    Section pinned = top.section("pinned");
    List<Pin> capacities = pins(pinned, CAPACITY);
    List<Pin> conductivities = pins(pinned, CONDUCTIVITY);
    if (block.has(CAPACITY) && !capacities.isEmpty()) {
      throw pinned.error(CAPACITY, "is given whole in [block] too. Keep one.");
    }
    if (!block.has(CAPACITY) && capacities.isEmpty() && conductivities.isEmpty()) {
      if (faces.setTheScale()) {
        return Optional.empty();
      }
      throw top.error(
          "pinned",
          "has no value, and temperatures alone fix C and K only up to a common factor. Give one"
              + " that you know, such as pinned.heat_capacity_j_m3k = [[20, 2.4e6]] for C at 20 °C,"
              + " or the whole of C as block.heat_capacity_j_m3k.");
    }
    return Optional.of(new Known(capacities, conductivities, wholeCapacity()));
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
