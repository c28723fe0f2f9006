package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Spelling;
import io.lambdarig.sim.specimen.Body;
import io.lambdarig.sim.specimen.Imperfections;
import io.lambdarig.sim.specimen.Property;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The simulated specimen of a rig: the rig as written, with the true values of [simulator] in place
 * of the stated ones.
 *
 * @param areaM2 the heater's area; 1 m² if the rig gives none, so that watts are a flux
 */
public record Simulation(Body body, double areaM2, long seed, Imperfections flaws) {
  public static final double ROOM_CELSIUS = 20;
  static final List<Keys> KEYS =
      List.of(Keys.table("simulator", "seed", "noise_k"), ImperfectionsReader.KEYS);

  private static final List<String> TABLES =
      List.of("specimen.", "front.", "back.", "heater.", "sensor.", "layer.");

  /** On a bench as perfect as its description. */
  public Simulation(Body body, double areaM2, long seed) {
    this(body, areaM2, seed, Imperfections.NONE);
  }

  public static Simulation of(Rig rig) {
    Section simulator = rig.section("simulator");
    Slab slab = trueSlab(rig);
    double initial = slab.initialCelsius().orElse(slab.ambientCelsius().orElse(ROOM_CELSIUS));
    PropertyCurve conductivity =
        conductivity(rig, initial)
            .orElseThrow(
                () ->
                    simulator.wrong(
                        SlabReader.CONDUCTIVITY,
                        "the simulated specimen's true λ, a number or [b1, b2, b3]"));
    Body body =
        new Body(
            slab.thicknessMetres(),
            property(conductivity),
            property(slab.heatCapacity()),
            initial,
            slab.ambientCelsius().orElse(initial),
            slab.sideLossWattsPerM3K(),
            slab.heaterGain(),
            layer(slab.front()),
            layer(slab.back()),
            slab.sensors().stream().map(sensor -> probe(sensor, simulator)).toList(),
            shape(slab.stack().shape()),
            slab.stack().layers().stream().map(Simulation::sheet).toList());
    return new Simulation(
        body, rig.areaM2().orElse(1), seed(simulator), ImperfectionsReader.read(simulator, slab));
  }

  /** The true λ(T), if [simulator] gives it or the specimen is of a named material. */
  public static Optional<PropertyCurve> conductivity(Rig rig, double initialCelsius) {
    Section simulator = rig.section("simulator");
    String path = "specimen." + SlabReader.CONDUCTIVITY;
    String key = simulator.has(path) ? path : SlabReader.CONDUCTIVITY;
    OptionalDouble start = OptionalDouble.of(initialCelsius);
    if (simulator.has(key)) {
      return SlabReader.conductivity(simulator, key, start);
    }
    Section truly = truth(rig).section("specimen");
    Section specimen = truly.has(Spellings.MATERIAL) ? truly : rig.section("specimen");
    if (!specimen.has(Spellings.MATERIAL)) {
      return Optional.empty();
    }
    boolean tabulated = specimen.isDerived(SlabReader.CONDUCTIVITY);
    return SlabReader.conductivity(
        tabulated ? specimen.section(Spellings.FIGURES) : specimen, SlabReader.CONDUCTIVITY, start);
  }

  /** A specimen whose time starts now on this monotonic clock. */
  public SimulatedSpecimen specimen(LongSupplier nanos) {
    return new SimulatedSpecimen(body, flaws, areaM2, seed, nanos);
  }

  /** Checks [simulator] for a command that may not simulate. */
  static void check(Rig rig) {
    Section simulator = rig.section("simulator");
    if (!simulator.keys().isEmpty()) {
      Slab slab = trueSlab(rig);
      SlabReader.conductivity(simulator, SlabReader.CONDUCTIVITY, slab.initialCelsius());
      slab.sensors().forEach(sensor -> probe(sensor, simulator));
      seed(simulator);
      ImperfectionsReader.read(simulator, slab);
    }
  }

  /** Whether a key of [simulator] is the dotted path of a key elsewhere. */
  static boolean isPath(String key) {
    return TABLES.contains(key.substring(0, key.indexOf('.') + 1));
  }

  /** Whether a key of [simulator] gives another key's true value. */
  static boolean isTrueValue(String key) {
    return isPath(key) || SlabReader.SPECIMEN.names().contains(key);
  }

  private static long seed(Section simulator) {
    return simulator.has("seed") ? simulator.wholeNumber("seed") : 1;
  }

  private static Slab trueSlab(Rig rig) {
    return SlabReader.read(truth(rig), new ArrayList<>());
  }

  /**
   * The rig's tables with the true values of [simulator] put in, and no face following a sensor.
   */
  private static Section truth(Rig rig) {
    Section simulator = rig.section("simulator");
    Table truth = rig.tableOfWholeSlab();
    List<String> settable = settableKeys(rig.slab());
    List<String> flaws = ImperfectionsReader.PATHS;
    settable.addAll(flaws);
    for (Table values : Table.tablesOf(rig.table().get("simulator"))) {
      Predicate<Table.Entry> stated = entry -> !values.entries.containsValue(entry);
      values.entries.forEach(
          (key, entry) -> {
            if (isTrueValue(key)) {
              String path = isPath(key) ? key : "specimen." + key;
              if (!settable.contains(path)) {
                throw simulator.error(
                    key, "cannot be given a true value. " + Spelling.advice(path, settable));
              }
              // A noise may be zero here, so probe() reads it.
              if (!path.endsWith(".noise_k") && !flaws.contains(path)) {
                Overrides.Change change =
                    Overrides.put(truth, path, entry, problem -> simulator.error(key, problem));
                Spellings.displace(change, stated, stated);
              }
            }
          });
    }
    return Spellings.resolve(rig.file(), truth);
  }

  private static List<String> settableKeys(Slab slab) {
    List<String> paths = new ArrayList<>();
    for (Keys keys : SlabReader.KEYS) {
      for (String name : keys.names()) {
        if (List.of(
                "name",
                "schedule",
                SlabReader.FOLLOWS,
                SlabReader.AIR,
                SlabReader.PLACE,
                StackReader.SIDE)
            .contains(name)) {
          continue;
        }
        if (keys.table().equals("sensor")) {
          slab.sensors().forEach(sensor -> paths.add("sensor." + sensor.name() + "." + name));
        } else if (keys.table().equals("layer")) {
          slab.stack().layers().forEach(layer -> paths.add("layer." + layer.name() + "." + name));
        } else {
          paths.add(keys.table() + "." + name);
        }
      }
    }
    return paths;
  }

  private static Body.Probe probe(Sensor sensor, Section simulator) {
    double forAll = simulator.number("noise_k", Range.NOT_NEGATIVE, sensor.noiseKelvin().orElse(0));
    double noise =
        simulator.number("sensor." + sensor.name() + ".noise_k", Range.NOT_NEGATIVE, forAll);
    return new Body.Probe(
        sensor.depthMetres(),
        noise,
        sensor.offsetKelvin(),
        sensor.lagSeconds(),
        sensor.isOnHeater());
  }

  private static Body.Shape shape(Shape shape) {
    return shape.isFlat()
        ? Body.Shape.FLAT
        : new Body.Shape(
            switch (shape.kind()) {
              case SLAB -> Body.Shape.Kind.SLAB;
              case CYLINDER -> Body.Shape.Kind.CYLINDER;
              case SPHERE -> Body.Shape.Kind.SPHERE;
            },
            shape.frontRadiusMetres(),
            shape.heatedFromOutside());
  }

  private static Body.Sheet sheet(Layer layer) {
    return new Body.Sheet(
        switch (layer.side()) {
          case FRONT -> Body.Sheet.Side.FRONT;
          case BACK -> Body.Sheet.Side.BACK;
          case BEHIND -> Body.Sheet.Side.BEHIND;
        },
        layer.thicknessMetres(),
        property(layer.conductivity()),
        property(layer.heatCapacity()),
        layer.contactResistanceM2KPerWatt());
  }

  private static Body.Layer layer(Face face) {
    return new Body.Layer(
        face.convectionWattsPerM2K(),
        face.emissivity(),
        face.capacityJoulesPerM2K(),
        face.contactResistanceM2KPerWatt(),
        face.heldCelsius());
  }

  private static Property property(PropertyCurve curve) {
    if (curve instanceof PiecewiseLinear table) {
      double[] knots = IntStream.range(0, table.size()).mapToDouble(table::knotCelsius).toArray();
      return Property.table(knots, table.coefficients());
    }
    return Property.polynomial(curve.coefficients());
  }
}
