package io.lambdarig.api;

import io.lambdarig.device.Thermometer;

/**
 * One thermometer's place in the experiment, and where its readings come from.
 *
 * <p>λ is found mostly from the difference between temperatures, so the best pair is one sensor on
 * the heated face and one on the back. A sensor inside the specimen needs its depth well known: an
 * error of 1 % in a distance is about 1 % in λ.
 *
 * <pre>{@code
 * builder.sensor(Sensor.atDepth("front", 0)).sensor(Sensor.atDepth("back", 0.008).column("TC2"));
 * }</pre>
 *
 * <p>A sensor is immutable: each method returns a changed copy. Its values are the keys of the rig
 * file's {@code [[sensor]]}.
 */
public final class Sensor {
  final KeyValues keys;

  private Sensor(KeyValues keys) {
    this.keys = keys;
  }

  /** A sensor in or on the specimen. Depth runs from the heated face, which is at 0. */
  public static Sensor atDepth(String name, double depthMetres) {
    return new Sensor(KeyValues.NONE.with("name", name).with("depth_m", depthMetres));
  }

  /** A sensor that reads the heater itself, as that of a needle probe does. */
  public static Sensor onHeater(String name) {
    return new Sensor(KeyValues.NONE.with("name", name).with("place", "heater"));
  }

  /** Names its column in a log, which is otherwise the one with the sensor's own name. */
  public Sensor column(String title) {
    return with("column", title);
  }

  /** States the standard deviation of one reading, which is otherwise estimated. */
  public Sensor noiseKelvin(double value) {
    return with("noise_k", value);
  }

  /** States the time constant with which it follows the specimen. */
  public Sensor lagSeconds(double value) {
    return with("lag_s", value);
  }

  /**
   * Has a {@link Measurement} read it through a driver of your own. Sensors that give the same
   * class and argument share one instance, and are its channels in the order that they were added.
   *
   * @param argument is given to the driver's constructor: a port's name, for example
   */
  public Sensor readBy(Class<? extends Thermometer> driver, String argument) {
    return with("driver", "java").with("class", driver.getName()).with("argument", argument);
  }

  private Sensor with(String key, Object value) {
    return new Sensor(keys.with(key, value));
  }
}
