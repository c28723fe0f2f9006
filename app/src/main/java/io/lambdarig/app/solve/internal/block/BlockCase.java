package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.cli.BadInput;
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
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.block.Surroundings;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.block.AirSensor;
import io.lambdarig.solver.internal.block.HeldFaces;
import io.lambdarig.solver.internal.block.MeasuredFace;
import io.lambdarig.solver.internal.block.Measurements;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Puts the parts of a block's case file together as one trial for the solver. */
public final class BlockCase {
  static final String INITIAL = "initial_temperature_c";
  static final String SURFACE = "surface_temperature_c";

  public static final List<Keys> KEYS =
      List.of(
          Keys.table(
              "block",
              "size_m",
              "start_s",
              "duration_s",
              INITIAL,
              SURFACE,
              KnownProperties.CAPACITY,
              KnownProperties.CAPACITY_SIGMA),
          FaceTables.KEYS,
          Keys.table("grid", "intervals", "steps"),
          Keys.table("sensor", "name", "column", "x_m", "y_m", "z_m"),
          TableKeys.READINGS,
          Keys.table(
              "readings",
              "file",
              ComputedReadings.FORMULA,
              "noise_k",
              "place_sigma_m",
              "offset_sigma_k"),
          Keys.table(
              "simulator",
              KnownProperties.CAPACITY,
              KnownProperties.CONDUCTIVITY,
              "noise_k",
              "seed"),
          Keys.table("pinned", KnownProperties.CAPACITY, KnownProperties.CONDUCTIVITY),
          Keys.table("identify", "segments"));

  private final Box box;
  private final FaceTables faces;
  private final BlockSensors sensors;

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
    sensors = new BlockSensors(top, box, faces);
    if (Stream.of(
                readings.has("file"),
                readings.has(ComputedReadings.FORMULA),
                !simulator.keys().isEmpty())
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
    return sensors.placed();
  }

  public BlockTrial trial(Consumer<String> progress) {
    KnownProperties properties = new KnownProperties(top);
    Optional<Known> known = properties.known(faces);
    int segments = top.section("identify").integer("segments", 1, 100, 8);
    Sensors stated = sensors.stated();
    Optional<Measurements> measured =
        readings.optionalPath("file").map(f -> read(f, stated, new Remarks(progress)));
    RunSpan span = RunSpan.of(block, faces, measured);
    double start = span.start();
    double end = span.end();
    Grid grid = span.grid(top.section("grid"), box).restartingAt(faces.jumpsSeconds());
    Optional<Observations> fromFile = measured.map(file -> file.fitted(start, end));
    ComputedReadings computed = new ComputedReadings(readings, simulator, box, faces, sensors);
    double count = fromFile.isPresent() ? fromFile.get().count() : computed.count(grid);
    BlockIdentifier.requireAffordable(grid, segments, count, Box.FACES - faces.held().size());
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
            properties.capacitySigma());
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
        fromFile.orElseGet(() -> computed.on(grid, surroundings, progress)),
        stated,
        known,
        segments,
        simulator.keys().isEmpty(),
        doubts,
        held.sparse(),
        held.even());
  }

  private Measurements read(Path file, Sensors stated, Remarks remarks) {
    Map<List<Double>, NavigableMap<Double, Double>> histories =
        ReadingsFile.read(file, top, box, sensors, remarks);
    histories.forEach(
        (place, history) -> {
          if (BlockSensors.isInAir(place)) {
            air.put(stated.nameOf(place), history);
          }
        });
    histories.keySet().removeIf(BlockSensors::isInAir);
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

  private Optional<TemperatureField> given(String key) {
    return block.has(key) ? Optional.of(Formula.field(block, key)) : Optional.empty();
  }

  private BadInput missing(String key, String reason) {
    return block.error(
        key, "is missing, and " + reason + ". Give a number, or a formula in x, y, z and t.");
  }
}
