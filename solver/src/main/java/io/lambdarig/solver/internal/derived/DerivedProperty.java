package io.lambdarig.solver.internal.derived;

import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.Set;

/**
 * The properties that follow from λ at the middle of its range. Each is (λ/d)ᵖ, where the divisor d
 * comes from the specimen's other numbers.
 *
 * <p>A row here is all the code that a new one needs. The fit computes it with its 95 % interval,
 * and it appears in the JSON, in saved results, the terminal, the report, the dashboard and Home
 * Assistant. A test asks for its keys in the schemas and in the manual.
 */
@SuppressWarnings(
    "ImmutableEnumChecker") // A formula holds an unmodifiable set and a pure function.
public enum DerivedProperty {
  /** α = λ/c. Readings fix it without the flux, so it is often known better than λ is. */
  DIFFUSIVITY(
      new Keys("diffusivity_mid_m2_s", "diffusivity_u95_m2_s", "m²/s"),
      new Display("Diffusivity", "mm²/s", 1e6),
      new Formula(
          1,
          (slab, trial, celsius) -> trial.heatCapacity(slab).at(celsius),
          Set.of(
              Kind.HEAT_CAPACITY,
              Kind.HEAT_CAPACITY_ROW,
              Kind.HEAT_CAPACITY_SCALE,
              Kind.HEAT_CAPACITY_SLOPE))),

  /** R = L/λ. A round specimen has no one resistance for each m². */
  RESISTANCE(
      new Keys("resistance_m2k_w", "resistance_u95_m2k_w", "m²·K/W"),
      new Display("Thermal resistance", "m²·K/W", 1),
      new Formula(
          -1,
          (slab, trial, celsius) ->
              slab.stack().shape().isFlat() ? trial.thicknessMetres(slab) : Double.NaN,
          Set.of(Kind.THICKNESS)));

  /** The result's keys for the value and for half its 95 % interval, and the unit of both. */
  public record Keys(String value, String u95, String unit) {}

  /** How people are shown it. {@code factor} turns the keys' unit into this one. */
  public record Display(String label, String unit, double factor) {}

  /**
   * (λ/divisor) to a power.
   *
   * @param inDivisor the quantities that move the divisor, whose uncertainty therefore counts
   */
  public record Formula(double power, Divisor divisor, Set<Kind> inDivisor) {}

  /** Positive, or NaN for a specimen that has no such property. */
  public interface Divisor {
    double at(Slab slab, Trial trial, double celsius);
  }

  private final Keys keys;
  private final Display display;
  private final Formula formula;

  DerivedProperty(Keys keys, Display display, Formula formula) {
    this.keys = keys;
    this.display = display;
    this.formula = formula;
  }

  public Keys keys() {
    return keys;
  }

  public Display display() {
    return display;
  }

  public Formula formula() {
    return formula;
  }

  /** The property whose value has this key. */
  public static DerivedProperty withKey(String key) {
    for (DerivedProperty property : values()) {
      if (property.keys.value.equals(key)) {
        return property;
      }
    }
    throw new IllegalArgumentException(
        key + " is no derived property. Use a key that a result has.");
  }
}
