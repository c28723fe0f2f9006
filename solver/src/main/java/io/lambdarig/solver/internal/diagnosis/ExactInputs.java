package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Question;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.result.Estimate.Assumption;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a fit neither estimated nor was given an uncertainty for, so that its band leaves it out.
 */
final class ExactInputs {
  private static final Set<Kind> OF_HEAT_CAPACITY =
      Set.of(Kind.HEAT_CAPACITY, Kind.HEAT_CAPACITY_SCALE, Kind.HEAT_CAPACITY_ROW);

  private static final Set<Kind> OF_LAYERS =
      Set.of(Kind.LAYER_THICKNESS, Kind.LAYER_CONDUCTIVITY, Kind.LAYER_HEAT_CAPACITY);

  private final Fit fit;
  private final Question question;
  private final List<Quantity> all;

  ExactInputs(Fit fit) {
    this.fit = fit;
    question = fit.evidence().question();
    all = Quantity.allOf(fit.evidence().first().slab());
  }

  List<Assumption> list(Band band) {
    List<Assumption> exact = new ArrayList<>();
    if (!exact(Set.of(Kind.DEPTH)).isEmpty()) {
      // Their effect would cost a march, which an entry in [uncertainty] asks for.
      exact.add(Assumptions.places("λ", Double.NaN));
    }
    if (!exact(Set.of(Kind.THICKNESS)).isEmpty()) {
      exact.add(Assumptions.geometry("the thickness"));
    }
    if (all.stream().filter(one -> OF_HEAT_CAPACITY.contains(one.kind())).allMatch(this::isExact)) {
      exact.add(Assumptions.material("the heat capacity"));
    }
    if (!exact(OF_LAYERS).isEmpty()) {
      exact.add(Assumptions.material("the layers' values that have no uncertainty"));
    }
    if (!exact(Set.of(Kind.GAIN)).isEmpty()) {
      exact.add(Assumptions.boundary("the heater's flux"));
    }
    if (!question.realBench()) {
      exact.add(Assumptions.boundary("the losses and the start, unless estimated or uncertain"));
    }
    boolean formCounts =
        band.sources().stream().anyMatch(source -> source.key().equals("identify.conductivity"));
    if (question.form() != Form.TABLE && !formCounts) {
      exact.add(Assumptions.form(question.form().name().toLowerCase(Locale.ROOT)));
    }
    exact.add(Assumptions.geometry("that heat flows in one dimension"));
    return exact;
  }

  private List<Quantity> exact(Set<Kind> kinds) {
    return all.stream().filter(one -> kinds.contains(one.kind()) && isExact(one)).toList();
  }

  private boolean isExact(Quantity quantity) {
    Double stated = question.uncertainties().get(quantity);
    return stated != null ? stated == 0 : !fit.unknowns().includes(quantity);
  }
}
