package io.lambdarig.api;

/**
 * A known material around the specimen that is too thick to be a {@link Face}: it takes time for
 * heat to cross it.
 *
 * <pre>layers behind | heater | front layers | specimen | back layers</pre>
 *
 * <p>The usual one is the foam behind a heater, which takes a share of the heat however good an
 * insulator it is. Add the layers of each side outwards from the specimen:
 *
 * <pre>{@code
 * builder.layer(Layer.behindHeater("foam", 0.03).properties(0.033, 4.5e4));
 * }</pre>
 *
 * <p>A layer is immutable: each method returns a changed copy. Its values are the keys of the rig
 * file's {@code [[layer]]}.
 */
public final class Layer {
  final KeyValues keys;

  private Layer(KeyValues keys) {
    this.keys = keys;
  }

  /** A layer on the side of the heater that faces away from the specimen. */
  public static Layer behindHeater(String name, double thicknessMetres) {
    return on("behind", name, thicknessMetres);
  }

  /** A layer between the heater and the specimen. */
  public static Layer inFront(String name, double thicknessMetres) {
    return on("front", name, thicknessMetres);
  }

  /** A layer beyond the specimen's back face. */
  public static Layer atBack(String name, double thicknessMetres) {
    return on("back", name, thicknessMetres);
  }

  /** Takes λ and the heat capacity from the manual's table of materials, by name. */
  public Layer material(String name) {
    return with("material", name);
  }

  /** States λ and the heat capacity per volume. Use it or {@link #material}. */
  public Layer properties(double conductivityWattsPerMK, double heatCapacityJoulesPerM3K) {
    return with("conductivity_w_mk", conductivityWattsPerMK)
        .with("heat_capacity_j_m3k", heatCapacityJoulesPerM3K);
  }

  /** States the thermal resistance to its neighbour on the specimen's side. */
  public Layer contactResistanceM2KPerWatt(double value) {
    return with("contact_resistance_m2k_w", value);
  }

  private static Layer on(String side, String name, double thicknessMetres) {
    return new Layer(
        KeyValues.NONE.with("name", name).with("side", side).with("thickness_m", thicknessMetres));
  }

  private Layer with(String key, Object value) {
    return new Layer(keys.with(key, value));
  }
}
