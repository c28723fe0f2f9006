package io.lambdarig.solver.internal.derived;

import io.lambdarig.solver.internal.derived.FitAtMidRange.Figure;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The numbers that a 1-D result gives beside its curve, each with its key and its rule.
 *
 * <p>A row here is all the code that a new one needs. It travels in {@link Estimate#derived} to the
 * JSON, and is read back from saved runs. If it is a {@link Property}, the terminal, the report,
 * the dashboard and Home Assistant show it too. A test asks for its keys in the schemas and in the
 * manual. A number for programs alone, with no interval, is a row such as
 *
 * <pre>{@code
 * UNKNOWNS("unknowns", Optional.empty(), at -> new Figure(at.fit().unknowns().size(), 0))
 * }</pre>
 */
@SuppressWarnings("ImmutableEnumChecker") // A rule is a pure function.
public enum ResultKey {
  /** α = λ/c. Readings fix it without the flux, so it is often known better than λ is. */
  DIFFUSIVITY(
      "diffusivity_mid_m2_s",
      Optional.of(new Property("diffusivity_u95_m2_s", "m²/s", "Diffusivity", "mm²/s", 1e6)),
      at ->
          at.conductivityOver(
              (slab, trial) -> trial.heatCapacity(slab).at(at.celsius()),
              Set.of(
                  Kind.HEAT_CAPACITY,
                  Kind.HEAT_CAPACITY_ROW,
                  Kind.HEAT_CAPACITY_SCALE,
                  Kind.HEAT_CAPACITY_SLOPE),
              1)),

  /** R = L/λ. A round specimen has no one resistance for each m². */
  RESISTANCE(
      "resistance_m2k_w",
      Optional.of(
          new Property("resistance_u95_m2k_w", "m²·K/W", "Thermal resistance", "m²·K/W", 1)),
      at ->
          at.conductivityOver(
              (slab, trial) ->
                  slab.stack().shape().isFlat() ? trial.thicknessMetres(slab) : Double.NaN,
              Set.of(Kind.THICKNESS),
              -1));

  /**
   * A property of the specimen, which has an interval and is shown to people.
   *
   * @param u95Key the key of half its 95 % interval
   * @param unit that of both keys
   * @param factor turns that unit into the one shown
   */
  public record Property(
      String u95Key, String unit, String label, String shownUnit, double factor) {}

  private final String key;
  private final Optional<Property> property;
  private final Function<FitAtMidRange, Figure> rule;

  ResultKey(String key, Optional<Property> property, Function<FitAtMidRange, Figure> rule) {
    this.key = key;
    this.property = property;
    this.rule = rule;
  }

  public String key() {
    return key;
  }

  public Optional<Property> property() {
    return property;
  }

  /** Empty for a key that is no property's. */
  public static Optional<Property> propertyWith(String key) {
    for (ResultKey row : values()) {
      if (row.key.equals(key)) {
        return row.property;
      }
    }
    return Optional.empty();
  }

  /** Each number that this fit has. */
  public static List<Estimate.Derived> allOf(FitAtMidRange fit) {
    List<Estimate.Derived> all = new ArrayList<>();
    for (ResultKey row : values()) {
      Figure figure = row.rule.apply(fit);
      if (Double.isFinite(figure.value())) {
        all.add(new Estimate.Derived(row.key, figure.value(), figure.u95()));
      }
    }
    return all;
  }
}
