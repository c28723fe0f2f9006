package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One effect that a fit left out.
 *
 * @param changes together they span the effect
 * @param remedy what the user should set; empty for a quantity, which goes in identify.also
 */
record Suspect(List<Change> changes, String effect, String remedy) {
  /** Present if the effect is one quantity of the description. */
  Optional<Quantity> quantity() {
    return remedy.isEmpty() ? Optional.of((Quantity) changes.get(0)) : Optional.empty();
  }

  /** Everything that this fit could have left out. */
  static List<Suspect> allOf(Fit fit) {
    List<Suspect> all = new ArrayList<>();
    Slab slab = fit.evidence().first().slab();
    boolean table = slab.heatCapacity() instanceof PiecewiseLinear;
    boolean real = fit.evidence().realBench();
    for (Quantity quantity : Quantity.allOf(slab)) {
      boolean repeats =
          switch (quantity.kind()) {
            case HEAT_CAPACITY_ROW -> true;
            case HEAT_CAPACITY -> table || real;
            case HEAT_CAPACITY_SCALE -> !table || real;
            default -> false;
          };
      if (!repeats && !fit.unknowns().includes(quantity)) {
        all.add(new Suspect(List.of(quantity), Effects.ofWrong(quantity, slab), ""));
      }
    }
    TemperatureRange range = fit.evidence().range();
    boolean curved = fit.evidence().measuresTemperature();
    if (!real && curved) {
      all.add(
          new Suspect(
              List.of(new Change.OfHeatCapacity(Polynomial.of(-range.at(0.5), 1))),
              "a heat capacity that changes differently with temperature",
              "give specimen.heat_capacity_j_m3k as a table, or set identify.bench = \"real\""));
    }
    if (!real) {
      all.add(unsettledStart(fit));
    }
    richerForm(fit.evidence().question().form(), range)
        .filter(unused -> curved)
        .ifPresent(all::add);
    return all;
  }

  /** A profile of any smooth shape, about a mean that need not be the room's temperature. */
  private static Suspect unsettledStart(Fit fit) {
    Set<Kind> kinds = EnumSet.of(Kind.INITIAL_PROFILE, Kind.INITIAL_TEMPERATURE, Kind.AMBIENT);
    return new Suspect(
        Quantity.estimable(fit.evidence().first().slab()).stream()
            .filter(one -> kinds.contains(one.kind()) && !fit.unknowns().includes(one))
            .map(Change.class::cast)
            .toList(),
        "a start that was not uniform and settled",
        "set identify.bench = \"real\", or let the specimen settle before the log begins");
  }

  private static Optional<Suspect> richerForm(Form form, TemperatureRange range) {
    double middle = range.at(0.5);
    return switch (form) {
      case CONSTANT -> shape(Polynomial.of(-middle, 1), "changes with temperature", "linear");
      case LINEAR ->
          shape(Polynomial.of(middle * middle, -2 * middle, 1), "is curved", "quadratic");
      case QUADRATIC -> {
        // A zigzag stands for the next term, which no quadratic has.
        double[] knots = {range.at(0), range.at(0.25), range.at(0.75), range.at(1)};
        yield shape(
            PiecewiseLinear.of(knots, new double[] {-1, 1, -1, 1}), "is no quadratic", "table");
      }
      case TABLE -> Optional.empty();
    };
  }

  private static Optional<Suspect> shape(PropertyCurve shape, String that, String form) {
    return Optional.of(
        new Suspect(
            List.of(new Change.OfConductivity(shape)),
            "a conductivity that " + that,
            "set identify.conductivity = \"" + form + "\""));
  }
}
