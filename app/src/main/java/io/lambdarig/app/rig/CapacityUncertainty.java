package io.lambdarig.app.rig;

import io.lambdarig.solver.internal.experiment.BenchPriors;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What the uncertainties of density and specific heat make of their product's. The model has one
 * factor on c = ρ·cₚ, so u(c)/c = √((u(ρ)/ρ)² + (u(cₚ)/cₚ)²).
 */
final class CapacityUncertainty {
  static final String SCALE = "specimen.heat_capacity_scale";
  static final String DENSITY = "specimen." + Spellings.DENSITY;
  static final String SPECIFIC_HEAT = "specimen." + Spellings.SPECIFIC_HEAT;
  static final List<String> KEYS = List.of(DENSITY, SPECIFIC_HEAT);

  private CapacityUncertainty() {}

  /**
   * One sigma of that factor; empty if the two add nothing to what is said of c itself.
   *
   * @param priors whether what [uncertainty] leaves out has a prior, as on a real bench
   */
  static OptionalDouble share(Section rig, Slab slab, boolean priors, List<String> notes) {
    Section specimen = rig.section("specimen");
    Section uncertainty = rig.section("uncertainty");
    List<String> given = KEYS.stream().filter(uncertainty::has).toList();
    if (!specimen.has(Spellings.DENSITY)) {
      for (String key : given) {
        uncertainty.number(key, Range.NOT_NEGATIVE);
        notes.add(
            uncertainty.describe(
                key,
                "is ignored, because the specimen states heat_capacity_j_m3k. Give the uncertainty"
                    + " of that."));
      }
      return OptionalDouble.empty();
    }
    Section figures = specimen.section(Spellings.FIGURES);
    double ofDensity = 0;
    double ofSpecificHeat = priors ? BenchPriors.HEAT_CAPACITY : 0;
    boolean tabulated = false;
    if (priors && specimen.isDerived(Spellings.DENSITY)) {
      ofDensity = figures.number(Spellings.DENSITY_SHARE, Range.between(0, 1));
      tabulated = true;
    }
    if (priors && specimen.isDerived(Spellings.SPECIFIC_HEAT)) {
      ofSpecificHeat = figures.number(Spellings.SPECIFIC_HEAT_SHARE, Range.between(0, 1));
      tabulated = true;
    }
    if (given.isEmpty() && !tabulated) {
      return OptionalDouble.empty();
    }
    double density = specimen.number(Spellings.DENSITY, Range.POSITIVE);
    double start = slab.initialCelsius().orElse(Simulation.ROOM_CELSIUS);
    double specificHeat = slab.heatCapacity().at(start) / density;
    return OptionalDouble.of(
        Math.hypot(
            uncertainty.number(DENSITY, Range.NOT_NEGATIVE, ofDensity * density) / density,
            uncertainty.number(SPECIFIC_HEAT, Range.NOT_NEGATIVE, ofSpecificHeat * specificHeat)
                / specificHeat));
  }
}
