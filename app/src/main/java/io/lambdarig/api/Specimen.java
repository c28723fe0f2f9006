package io.lambdarig.api;

/**
 * The body whose conductivity is sought: its shape, its size and its heat capacity.
 *
 * <p>Heat must flow through it in one direction, straight or radially. With x as the depth below
 * the heated face, the temperature in a slab then obeys
 *
 * <pre>c·∂T/∂t = ∂/∂x(λ(T)·∂T/∂x) − s·(T − T∞)</pre>
 *
 * <p>where c is the heat capacity per volume and s the loss through the sides. The fit needs c, so
 * give a {@link #material}, or else a figure:
 *
 * <pre>{@code
 * Specimen sheet = Specimen.slab(0.008).material("pmma");
 * Specimen rod = Specimen.slab(0.3).heatCapacityJoulesPerM3K(2.43e6).sideLossWattsPerM3K(3000);
 * }</pre>
 *
 * <p>A specimen is immutable: each method returns a changed copy. Its values are the keys of the
 * rig file's {@code [specimen]}, and are checked by {@link Experiment.Builder#build}.
 */
public final class Specimen {
  final KeyValues keys;

  private Specimen(KeyValues keys) {
    this.keys = keys;
  }

  /** A plate heated on one face, or a rod of this length heated at one end. */
  public static Specimen slab(double thicknessMetres) {
    return new Specimen(KeyValues.NONE.with("thickness_m", thicknessMetres));
  }

  /** A tube heated from inside, as the material around a needle probe is. */
  public static Specimen cylinder(double heatedRadiusMetres, double thicknessMetres) {
    return slab(thicknessMetres).with("shape", "cylinder").radius(heatedRadiusMetres);
  }

  /** A hollow ball heated from inside. */
  public static Specimen sphere(double heatedRadiusMetres, double thicknessMetres) {
    return slab(thicknessMetres).with("shape", "sphere").radius(heatedRadiusMetres);
  }

  /** Heats a cylinder or a sphere from outside. It is solid if its thickness is its radius. */
  public Specimen heatedFromOutside() {
    return with("heated_from", "outside");
  }

  /** Takes the heat capacity and a rough λ from the manual's table of materials, by name. */
  public Specimen material(String name) {
    return with("material", name);
  }

  /** States c, which is the density times the specific heat. Use it or {@link #material}. */
  public Specimen heatCapacityJoulesPerM3K(double value) {
    return with("heat_capacity_j_m3k", value);
  }

  /**
   * States a rough λ. The result does not depend on it, but a {@link Measurement} forecasts the
   * heated face's temperature by it, so guess low if you are unsure.
   */
  public Specimen roughConductivityWattsPerMK(double value) {
    return with("conductivity_w_mk", value);
  }

  /** States the temperature at the start, which is otherwise estimated. */
  public Specimen initialCelsius(double value) {
    return with("initial_temperature_c", value);
  }

  /** States the room's temperature T∞, which is otherwise taken to be the initial one. */
  public Specimen ambientCelsius(double value) {
    return with("ambient_c", value);
  }

  /** States s. For a rod in air it is h × perimeter / cross-section. */
  public Specimen sideLossWattsPerM3K(double value) {
    return with("side_loss_w_m3k", value);
  }

  private Specimen radius(double metres) {
    return with("front_radius_m", metres);
  }

  private Specimen with(String key, Object value) {
    return new Specimen(keys.with(key, value));
  }
}
