package io.lambdarig.api;

/**
 * What lies on the front or the back of the specimen, and where heat goes from there.
 *
 * <p>A face is a thin skin, such as a film heater, that stores heat and loses it to the room. At
 * temperature T, under a heater's flux q, it passes into the specimen
 *
 * <pre>q − C·dT/dt − h·(T − T∞) − ε·σ·(T⁴ − T∞⁴)</pre>
 *
 * <p>Heat that is stored or lost here, but not described, is mistaken for heat that the specimen
 * conducted. So a rough figure is far better than none: on a real bench the fit corrects each
 * figure that you give, but takes a face that is said to be insulated at its word.
 *
 * <pre>{@code
 * builder.front(Face.insulated().capacityJoulesPerM2K(200)).back(Face.inAir(8));
 * }</pre>
 *
 * <p>A face is immutable: each method returns a changed copy. Its values are the keys of the rig
 * file's {@code [front]} and {@code [back]}.
 */
public final class Face {
  final KeyValues keys;

  private Face(KeyValues keys) {
    this.keys = keys;
  }

  /** A face that loses no heat. Both faces are this unless you say otherwise. */
  public static Face insulated() {
    return new Face(KeyValues.NONE);
  }

  /** A face that loses heat to the room, by this h. In still air it is 5 to 10 W/(m²·K). */
  public static Face inAir(double convectionWattsPerM2K) {
    return insulated().with("convection_w_m2k", convectionWattsPerM2K);
  }

  /** A face that a cold plate or a bath holds at one temperature. */
  public static Face heldAt(double celsius) {
    return insulated().with("temperature_c", celsius);
  }

  /**
   * Ends the model at a sensor, whose readings become the boundary. Nothing need then be known of
   * what lies beyond that sensor.
   */
  public static Face following(String sensorName) {
    return insulated().with("temperature_from", sensorName);
  }

  /** States C, the skin's heat capacity per area. */
  public Face capacityJoulesPerM2K(double value) {
    return with("capacity_j_m2k", value);
  }

  /** States ε, from 0 to 1, for radiation to the room. */
  public Face emissivity(double value) {
    return with("emissivity", value);
  }

  /** States the thermal resistance between the skin and the specimen. */
  public Face contactResistanceM2KPerWatt(double value) {
    return with("contact_resistance_m2k_w", value);
  }

  private Face with(String key, Object value) {
    return new Face(keys.with(key, value));
  }
}
