package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Spelling;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the tables that describe the specimen, its faces, its heating and its sensors. */
final class SlabReader {
  static final String THICKNESS = "thickness_m";
  static final String CONDUCTIVITY = "conductivity_w_mk";
  static final String HEAT_CAPACITY = "heat_capacity_j_m3k";

  static final String FOLLOWS = "temperature_from";
  static final String AIR = "ambient_from";
  static final String HELD = "temperature_c";
  static final String CONVECTION = "convection_w_m2k";
  static final String EMISSIVITY = "emissivity";
  private static final String CAPACITY = "capacity_j_m2k";
  static final String CONTACT = "contact_resistance_m2k_w";
  static final List<String> OF_A_FREE_FACE = List.of(CONVECTION, EMISSIVITY, CAPACITY, CONTACT);
  static final String PLACE = "place";

  static final Keys SPECIMEN =
      Keys.table(
          "specimen",
          THICKNESS,
          HEAT_CAPACITY,
          Spellings.MATERIAL,
          Spellings.DENSITY,
          Spellings.SPECIFIC_HEAT,
          CONDUCTIVITY,
          "initial_temperature_c",
          "ambient_c",
          AIR,
          "side_loss_w_m3k",
          StackReader.SHAPE,
          StackReader.RADIUS,
          StackReader.HEATED_FROM);

  static final List<Keys> KEYS =
      List.of(
          SPECIMEN,
          StackReader.KEYS,
          Keys.table("front", CONVECTION, EMISSIVITY, CAPACITY, CONTACT, FOLLOWS, HELD),
          Keys.table("back", CONVECTION, EMISSIVITY, CAPACITY, CONTACT, FOLLOWS, HELD),
          Keys.table("heater", "schedule", "gain"),
          Keys.table("sensor", "name", "depth_m", PLACE, "noise_k", "offset_k", "gain", "lag_s"));

  private static final int MAX_SENSORS = 64;
  private static final int LONGEST_NAME = 64;
  static final Range LENGTH = new Range(1e-7, 1000, "a positive length in metres (20 mm is 0.02)");
  private static final Range VOLUMETRIC_CAPACITY =
      new Range(1e-3, 1e12, "density × specific heat in J/(m³·K) (steel has about 3.8e6)");
  static final Range LAMBDA = new Range(1e-6, 1e7, "a positive conductivity in W/(m·K)");

  private static final Range SENSOR_GAIN =
      new Range(0.5, 2, "a factor near 1 (a rise read 0.4 % high is 1.004)");
  private static final Range NOISE =
      new Range(
          1e-12, 1e6, "a positive number (to simulate without noise, set simulator.noise_k = 0)");

  private SlabReader() {}

  static Slab read(Section rig, List<String> notes) {
    Section specimen = rig.section("specimen");
    double thickness = specimen.number(THICKNESS, LENGTH);
    PropertyCurve heatCapacity = heatCapacity(specimen);
    List<Sensor> sensors = sensors(rig, thickness);
    Face front = face(rig.section("front"), sensors, notes);
    Face back = face(rig.section("back"), sensors, notes);
    if (depth(front, sensors, 0) >= depth(back, sensors, thickness)) {
      throw rig.section(back.followsSensor().isPresent() ? "back" : "front")
          .wrong(FOLLOWS, "a sensor that leaves some of the specimen between front and back");
    }
    for (int sensor = 0; sensor < sensors.size(); sensor++) {
      if (sensors.get(sensor).isOnHeater() && !front.isFree()) {
        throw rig.sections("sensor")
            .get(sensor)
            .error(
                PLACE,
                "is the heater, but [front] gives a temperature in place of one. Give depth_m"
                    + " instead.");
      }
    }
    Stack stack = StackReader.read(rig, depth(back, sensors, thickness), front, back, notes);
    Section heater = rig.section("heater");
    if (!front.isFree() && heater.has("gain")) {
      notes.add(heater.describe("gain", "is ignored, because the front's temperature is given."));
    }
    Slab slab =
        new Slab(
            thickness,
            heatCapacity,
            specimen.optionalNumber("initial_temperature_c", Range.CELSIUS),
            specimen.optionalNumber("ambient_c", Range.CELSIUS),
            specimen.number("side_loss_w_m3k", Range.NOT_NEGATIVE, 0),
            front,
            back,
            heater.number("gain", Range.POSITIVE, 1),
            schedule(heater),
            sensors,
            stack);
    noteSensorsOutside(rig, slab, notes);
    return slab;
  }

  /** c(T) as a number or a table. */
  static PropertyCurve heatCapacity(Section section) {
    if (!section.has(HEAT_CAPACITY)) {
      throw section.wrong(
          HEAT_CAPACITY,
          VOLUMETRIC_CAPACITY.wanted()
              + ", or density_kg_m3 with specific_heat_j_kgk, or a material");
    }
    return section.isList(HEAT_CAPACITY)
        ? table(section, HEAT_CAPACITY, VOLUMETRIC_CAPACITY)
        : Polynomial.of(section.number(HEAT_CAPACITY, VOLUMETRIC_CAPACITY));
  }

  /** λ(T) as a number, as [b1, b2, b3] or as a table; positive where the run starts. */
  static Optional<PropertyCurve> conductivity(
      Section section, String key, OptionalDouble initialCelsius) {
    if (!section.has(key)) {
      return Optional.empty();
    }
    if (section.isRows(key)) {
      return Optional.of(table(section, key, LAMBDA));
    }
    if (!section.isList(key)) {
      return Optional.of(Polynomial.of(section.number(key, LAMBDA)));
    }
    double[] b = section.numbers(key, Range.ANY).stream().mapToDouble(term -> term).toArray();
    if (b.length < 1 || b.length > 3) {
      throw section.wrong(key, "a number, [b1, b2, b3] or a table [[T, λ], …]");
    }
    double celsius = initialCelsius.orElse(Simulation.ROOM_CELSIUS);
    if (!LAMBDA.holds(Polynomial.of(b).at(celsius))) {
      throw section.wrong(key, "a curve that is positive at " + TomlWriter.number(celsius) + " °C");
    }
    return Optional.of(Polynomial.of(b));
  }

  private static PiecewiseLinear table(Section section, String key, Range values) {
    double[][] columns = rows(section, key, values);
    return PiecewiseLinear.of(columns[0], columns[1]);
  }

  /** The two columns of a table against temperature. */
  static double[][] rows(Section section, String key, Range values) {
    double[][] columns = section.columns(key, "[[T, value], …]", Range.CELSIUS, values);
    if (columns[0].length == 0) {
      throw section.wrong(key, "a number or a table [[T, value], …]");
    }
    return columns;
  }

  private static FluxSchedule schedule(Section heater) {
    String shape = "[[time_s, flux_w_m2], …]";
    if (heater.isText("schedule")) {
      if (!heater.text("schedule", "").equals("auto")) {
        throw heater.wrong("schedule", shape + " or \"auto\"");
      }
      return FluxSchedule.NONE;
    }
    double[][] columns = heater.columns("schedule", shape, Range.NOT_NEGATIVE, Range.ANY);
    return heater.has("schedule") ? FluxSchedule.of(columns[0], columns[1]) : FluxSchedule.NONE;
  }

  private static List<Sensor> sensors(Section rig, double thickness) {
    List<Section> sections = rig.sections("sensor");
    if (sections.isEmpty()) {
      throw rig.error("sensor", "is missing; add a [[sensor]] table with name and depth_m.");
    }
    if (sections.size() > MAX_SENSORS) {
      throw rig.error("sensor", "has " + sections.size() + " tables; the most is 64.");
    }
    Section specimen = rig.section("specimen");
    Range depths =
        new Range(
            0,
            thickness,
            "metres from the heated face, from 0 to specimen.thickness_m"
                + (specimen.table().standIns.contains(THICKNESS)
                    ? ""
                    : " = " + TomlWriter.number(thickness)));
    List<String> names = sections.stream().map(section -> section.text("name")).toList();
    String air = specimen.has(AIR) ? sensorNamed(specimen, AIR, names) : "";
    if (names.equals(List.of(air))) {
      throw specimen.error(AIR, "leaves no sensor to fit; add a [[sensor]] in the specimen.");
    }
    List<Sensor> sensors = new ArrayList<>();
    for (Section section : sections) {
      String name = name(section, sensors);
      boolean inAir = name.equals(air);
      for (String key : List.of("depth_m", PLACE, "gain", "lag_s")) {
        if (inAir && section.has(key)) {
          throw section.error(
              key,
              "does not apply to the sensor that specimen.ambient_from puts in the air. Remove"
                  + " it.");
        }
      }
      boolean onHeater =
          section.choice(PLACE, List.of("specimen", "heater"), "specimen").equals("heater");
      if (onHeater && section.has("depth_m")) {
        throw section.error("depth_m", "contradicts place = \"heater\"; keep one of them.");
      }
      sensors.add(
          new Sensor(
              name,
              inAir ? thickness : onHeater ? 0 : section.number("depth_m", depths),
              section.optionalNumber("noise_k", NOISE),
              section.number("offset_k", Range.between(-1000, 1000), 0),
              section.number("lag_s", Range.NOT_NEGATIVE, 0),
              section.number("gain", SENSOR_GAIN, 1),
              inAir ? Sensor.Place.AIR : onHeater ? Sensor.Place.HEATER : Sensor.Place.SPECIMEN,
              isSignal(section, inAir, specimen)));
    }
    return sensors;
  }

  private static boolean isSignal(Section sensor, boolean inAir, Section specimen) {
    boolean signal =
        sensor.isText("unit") && sensor.text("unit").strip().equalsIgnoreCase("signal");
    if (signal && inAir) {
      throw sensor.wrong("unit", "a unit of temperature for the sensor in the air");
    }
    if (signal && !specimen.has("initial_temperature_c")) {
      throw specimen.wrong(
          "initial_temperature_c",
          "it in °C, since " + sensor.name() + " is a signal and cannot tell it");
    }
    return signal;
  }

  private static String sensorNamed(Section section, String key, List<String> names) {
    String name = section.text(key);
    if (!names.contains(name)) {
      throw section.error(key, "is " + name + ", not a sensor. " + Spelling.advice(name, names));
    }
    return name;
  }

  static String plainName(Section section) {
    String name = section.text("name");
    if (name.isEmpty()
        || name.length() > LONGEST_NAME
        || !name.equals(name.strip())
        || name.chars().anyMatch(Character::isISOControl)) {
      throw section.wrong("name", "1 to 64 characters on one line, with no space at either end");
    }
    return name;
  }

  /** A name heads a column of the log, where case and outer spaces do not count. */
  private static String name(Section section, List<Sensor> earlier) {
    String name = plainName(section);
    if (name.equalsIgnoreCase("time_s") || name.equalsIgnoreCase("flux_w_m2")) {
      throw section.wrong("name", "another name; logs have a column called that already");
    }
    for (Sensor other : earlier) {
      if (other.name().equalsIgnoreCase(name)) {
        throw section.wrong("name", "each sensor a name of its own");
      }
    }
    return name;
  }

  private static Face face(Section face, List<Sensor> sensors, List<String> notes) {
    Face free =
        Face.free(
            face.number(CONVECTION, Range.NOT_NEGATIVE, 0),
            face.number(EMISSIVITY, Range.between(0, 1), 0),
            face.number(CAPACITY, Range.NOT_NEGATIVE, 0),
            face.number(CONTACT, Range.NOT_NEGATIVE, 0));
    if (face.has(FOLLOWS) && face.has(HELD)) {
      throw face.error(HELD, "contradicts " + FOLLOWS + "; keep one of them.");
    }
    if (face.has(HELD)) {
      noteIgnored(face, HELD, List.of(CONVECTION, EMISSIVITY, CAPACITY), notes);
      return Face.held(face.number(HELD, Range.CELSIUS), free.contactResistanceM2KPerWatt());
    }
    if (!face.has(FOLLOWS)) {
      return free;
    }
    noteIgnored(face, FOLLOWS, OF_A_FREE_FACE, notes);
    String name = sensorNamed(face, FOLLOWS, sensors.stream().map(Sensor::name).toList());
    if (sensors.stream()
        .anyMatch(
            sensor -> sensor.place() != Sensor.Place.SPECIMEN && sensor.name().equals(name))) {
      throw face.wrong(FOLLOWS, "a sensor in the specimen, not one in the air or on the heater");
    }
    if (sensors.stream().anyMatch(sensor -> sensor.isSignal() && sensor.name().equals(name))) {
      throw face.wrong(FOLLOWS, "a sensor that reads a temperature, not a signal");
    }
    return Face.following(name);
  }

  private static void noteIgnored(
      Section face, String because, List<String> keys, List<String> notes) {
    for (String key : keys) {
      if (face.number(key, Range.ANY, 0) != 0) {
        notes.add(face.describe(key, "plays no part in the fit, because " + because + " is set."));
      }
    }
  }

  private static double depth(Face face, List<Sensor> sensors, double otherwise) {
    for (Sensor sensor : sensors) {
      if (sensor.name().equals(face.followsSensor().orElse(""))) {
        return sensor.depthMetres();
      }
    }
    return otherwise;
  }

  private static void noteSensorsOutside(Section rig, Slab slab, List<String> notes) {
    List<Section> sections = rig.sections("sensor");
    boolean anyFitted = false;
    for (int sensor = 0; sensor < sections.size(); sensor++) {
      anyFitted |= slab.predicts(sensor);
      if (!slab.predicts(sensor)
          && sensor != slab.airSensor()
          && sensor != slab.followedSensor(slab.front())
          && sensor != slab.followedSensor(slab.back())) {
        String problem = "lies beyond a face that follows a sensor, so the fit leaves it out.";
        notes.add(sections.get(sensor).describe("depth_m", problem));
      }
    }
    if (!anyFitted) {
      throw rig.section(slab.front().followsSensor().isPresent() ? "front" : "back")
          .error(FOLLOWS, "leaves no sensor to fit; add a [[sensor]] between the faces.");
    }
  }
}
