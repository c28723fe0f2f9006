package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Layer.Side;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Everything about an experiment but the conductivity. For depth 0 &lt; x &lt; L, with the area
 * a(x) that its shape gives:
 *
 * <pre>c(T)·∂T/∂t = (1/a)·∂/∂x(a·λ(T)·∂T/∂x) − s·(T − T∞)</pre>
 *
 * @param heatCapacity c(T) in J/(m³·K)
 * @param initialCelsius the uniform starting temperature, or empty to have it estimated
 * @param ambientCelsius T∞, or empty for the starting temperature; a sensor in the air replaces it
 * @param heaterGain the share of the flux that enters the front face
 * @param schedule the flux wherever the recording gives none, for each m² of the specimen's heated
 *     face
 * @param stack its shape, and the known layers between it and the faces
 */
public record Slab(
    double thicknessMetres,
    PropertyCurve heatCapacity,
    OptionalDouble initialCelsius,
    OptionalDouble ambientCelsius,
    double sideLossWattsPerM3K,
    Face front,
    Face back,
    double heaterGain,
    FluxSchedule schedule,
    List<Sensor> sensors,
    Stack stack) {

  public Slab {
    sensors = List.copyOf(sensors);
    Require.positive("thicknessMetres", thicknessMetres);
    Require.positive("heatCapacity", heatCapacity.at(initialCelsius.orElse(20)));
    initialCelsius.ifPresent(celsius -> Require.temperature("initialCelsius", celsius));
    ambientCelsius.ifPresent(celsius -> Require.temperature("ambientCelsius", celsius));
    Require.notNegative("sideLossWattsPerM3K", sideLossWattsPerM3K);
    Require.positive("heaterGain", heaterGain);
    Require.that(
        !sensors.isEmpty()
            && sensors.stream().map(Sensor::name).distinct().count() == sensors.size(),
        "sensors",
        sensors,
        "give at least one, each with its own name");
    Require.that(
        sensors.stream().filter(Sensor::isInAir).count() <= 1,
        "sensors",
        sensors,
        "put at most one in the air");
    double from = endMetres(front, sensors, 0);
    double to = endMetres(back, sensors, thicknessMetres);
    Require.that(from < to, "The front face", "not before the back", "swap their sensors");
    for (Sensor sensor : sensors) {
      Require.that(
          sensor.depthMetres() <= thicknessMetres,
          "The depth of " + sensor.name(),
          sensor.depthMetres(),
          "measure it from the heated face, between 0 and " + thicknessMetres);
      Require.that(
          !sensor.isOnHeater()
              || (front.isFree() && !back.followsSensor().equals(Optional.of(sensor.name()))),
          "The sensor " + sensor.name(),
          "on the heater",
          "leave the front free, and let no face follow it");
    }
    checkStack(stack, front, back, to);
  }

  /** A flat specimen with no layers. */
  public Slab(
      double thicknessMetres,
      PropertyCurve heatCapacity,
      OptionalDouble initialCelsius,
      OptionalDouble ambientCelsius,
      double sideLossWattsPerM3K,
      Face front,
      Face back,
      double heaterGain,
      FluxSchedule schedule,
      List<Sensor> sensors) {
    this(
        thicknessMetres,
        heatCapacity,
        initialCelsius,
        ambientCelsius,
        sideLossWattsPerM3K,
        front,
        back,
        heaterGain,
        schedule,
        sensors,
        Stack.BARE);
  }

  public Slab withSensors(List<Sensor> others) {
    return new Slab(
        thicknessMetres,
        heatCapacity,
        initialCelsius,
        ambientCelsius,
        sideLossWattsPerM3K,
        front,
        back,
        heaterGain,
        schedule,
        others,
        stack);
  }

  public Slab withSchedule(FluxSchedule other) {
    return new Slab(
        thicknessMetres,
        heatCapacity,
        initialCelsius,
        ambientCelsius,
        sideLossWattsPerM3K,
        front,
        back,
        heaterGain,
        other,
        sensors,
        stack);
  }

  /** With another start and room, either of which may be left open. */
  public Slab withStart(OptionalDouble initial, OptionalDouble ambient) {
    return new Slab(
        thicknessMetres,
        heatCapacity,
        initial,
        ambient,
        sideLossWattsPerM3K,
        front,
        back,
        heaterGain,
        schedule,
        sensors,
        stack);
  }

  public Slab withStack(Stack other) {
    return new Slab(
        thicknessMetres,
        heatCapacity,
        initialCelsius,
        ambientCelsius,
        sideLossWattsPerM3K,
        front,
        back,
        heaterGain,
        schedule,
        sensors,
        other);
  }

  private static void checkStack(Stack stack, Face front, Face back, double backMetres) {
    Require.that(
        (front.isFree() || !stack.has(Side.BEHIND))
            && (front.followsSensor().isEmpty() || !stack.has(Side.FRONT))
            && (back.followsSensor().isEmpty() || !stack.has(Side.BACK)),
        "A layer",
        "beyond a face whose temperature is given",
        "leave it out");
    Shape shape = stack.shape();
    double backRadius = shape.radiusMetres(backMetres + stack.metres(Side.BACK));
    Require.that(
        shape.radiusMetres(stack.frontDepthMetres()) >= 0
            && shape.radiusMetres(stack.heaterDepthMetres()) > 0
            && (backRadius > 0 || (backRadius == 0 && back.isFree())),
        "frontRadiusMetres",
        shape.frontRadiusMetres(),
        "give one that leaves room for all that lies inside it");
  }

  /**
   * Whether the stack has an outer surface on this side, 0 for the front and 1 for the back. It has
   * none where it reaches the centre.
   */
  public boolean hasSurface(int side) {
    double depth =
        side == 0
            ? stack.frontDepthMetres()
            : endMetres(back, sensors, thicknessMetres) + stack.metres(Side.BACK);
    return stack.shape().radiusMetres(depth) > 0;
  }

  /** The index of the sensor that this face follows, or −1. */
  public int followedSensor(Face face) {
    return face.followsSensor().isPresent() ? indexOf(sensors, face.followsSensor().get()) : -1;
  }

  /** The same specimen with no sensor in the air. Those after it move up by one. */
  public Slab withoutAirSensor() {
    return withSensors(sensors.stream().filter(sensor -> !sensor.isInAir()).toList());
  }

  /** The index of the sensor in the air, or −1. */
  public int airSensor() {
    for (int sensor = 0; sensor < sensors.size(); sensor++) {
      if (sensors.get(sensor).isInAir()) {
        return sensor;
      }
    }
    return -1;
  }

  /**
   * Whether the model predicts this sensor. One in the air, or one that a face follows, is an input
   * instead, and one beyond such a face is outside the model.
   */
  public boolean predicts(int sensor) {
    double depth = sensors.get(sensor).depthMetres();
    return sensor != airSensor()
        && sensor != followedSensor(front)
        && sensor != followedSensor(back)
        && depth >= endMetres(front, sensors, 0)
        && depth <= endMetres(back, sensors, thicknessMetres);
  }

  private static double endMetres(Face face, List<Sensor> sensors, double otherwise) {
    return face.followsSensor().isPresent()
        ? sensors.get(indexOf(sensors, face.followsSensor().get())).depthMetres()
        : otherwise;
  }

  private static int indexOf(List<Sensor> sensors, String name) {
    int index = sensors.stream().map(Sensor::name).toList().indexOf(name);
    Require.that(index >= 0, "The sensor that a face follows", name, "name one of the sensors");
    return index;
  }
}
