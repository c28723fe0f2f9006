package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.internal.experiment.Direction;
import io.lambdarig.solver.internal.experiment.Linearisation;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Estimate.Assumption;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * What a fit neither estimated nor was given an uncertainty for, so that its band leaves it out.
 */
final class ExactInputs {
  private static final Set<Kind> OF_HEAT_CAPACITY =
      Set.of(Kind.HEAT_CAPACITY, Kind.HEAT_CAPACITY_SCALE, Kind.HEAT_CAPACITY_ROW);

  private static final Set<Kind> OF_LAYERS =
      Set.of(Kind.LAYER_THICKNESS, Kind.LAYER_CONDUCTIVITY, Kind.LAYER_HEAT_CAPACITY);

  private final Fit fit;
  private final Identification identification;
  private final List<Quantity> all;

  ExactInputs(Fit fit) {
    this.fit = fit;
    identification = fit.evidence().identification();
    all = Quantity.allOf(fit.evidence().first().slab());
  }

  /**
   * For a curve over this range.
   *
   * @param tryDepths whether to spend a march on what an error in the depths would do
   */
  List<Assumption> list(Band band, TemperatureRange range, boolean tryDepths) {
    List<Assumption> exact = new ArrayList<>();
    List<Quantity> depths = exact(Set.of(Kind.DEPTH));
    if (!depths.isEmpty()) {
      exact.add(Assumptions.places("λ", tryDepths ? effect(depths, band, range) : Double.NaN));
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
    if (!identification.realBench()) {
      exact.add(Assumptions.boundary("the losses and the start, unless estimated or uncertain"));
    }
    boolean formCounts =
        band.sources().stream().anyMatch(source -> source.key().equals("identify.conductivity"));
    if (identification.form() != Form.TABLE && !formCounts) {
      exact.add(Assumptions.form(identification.form().name().toLowerCase(Locale.ROOT)));
    }
    exact.add(Assumptions.geometry("that heat flows in one dimension"));
    return exact;
  }

  private List<Quantity> exact(Set<Kind> kinds) {
    return all.stream().filter(one -> kinds.contains(one.kind()) && isExact(one)).toList();
  }

  private boolean isExact(Quantity quantity) {
    Double stated = identification.uncertainties().get(quantity);
    return stated != null ? stated == 0 : !fit.unknowns().includes(quantity);
  }

  /** Each depth ν moves the unknowns by −A⁻¹·JᵀJ_ν, and they add in quadrature. */
  private double effect(List<Quantity> depths, Band band, TemperatureRange range) {
    int size = fit.unknowns().size();
    List<Direction> directions = new ArrayList<>(fit.sweep().directions());
    for (Quantity depth : depths) {
      directions.add(new Direction(depth, Direction.SHARED, Assumptions.TRIAL_PLACE_METRES));
    }
    Optional<Linearisation> marched = Linearisation.of(fit.sweep().along(directions));
    if (marched.isEmpty()) {
      return Double.NaN;
    }
    SquareRootInformation rows = marched.get().weighted(fit.weights().noiseKelvin());
    fit.unknowns().addPriors(rows, fit.values(), 1);
    SimpleMatrix steps =
        SimpleMatrix.wrap(rows.select(IntStream.range(0, size).toArray()).covariance())
            .mult(SimpleMatrix.wrap(rows.normalMatrix()).extractMatrix(0, size, size, rows.size()));
    double sigma = 0;
    for (int k = 0; k < depths.size(); k++) {
      PropertyCurve shift = ConductivityMap.of(fit).shift(steps.getColumn(k)::get);
      sigma = Math.hypot(sigma, ConductivityMap.rootMeanSquare(range, shift::at));
    }
    return sigma / ConductivityMap.rootMeanSquare(range, band.curve()::at);
  }
}
