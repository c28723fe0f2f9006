package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.experiment.Axis;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Finds unknowns that the readings cannot tell apart, or do not feel at all. */
final class Identifiability {
  /** A quantity is a partner if it is correlated with the undetermined one at least this much. */
  private static final double PARTNER_CORRELATION = 0.7;

  private static final String CONDUCTIVITY = "the conductivity";

  private final Fit fit;
  private final SquareRootInformation information;
  private final SimpleMatrix covariance;

  /** Judged on white noise alone: a misfit is a fault of the model, not of the experiment. */
  Identifiability(Fit fit, double[] whiteKelvin) {
    this.fit = fit;
    information = fit.linearisation().weighted(whiteKelvin);
    fit.unknowns().addPriors(information, fit.values(), 1);
    covariance = SimpleMatrix.wrap(information.covariance());
  }

  /** What cannot be determined and what to do about it, if anything. */
  Optional<String> explain() {
    Unknowns unknowns = fit.unknowns();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      if (undetermined(k)
          && (unknowns.get(k).quantity().kind() != Kind.HEAT_CAPACITY_ROW || lambdaLost())) {
        return Optional.of(explain(k));
      }
    }
    return lambdaLost() ? Optional.of(explainLambda()) : Optional.empty();
  }

  /** Whether an unknown beside λ cannot be told from another. */
  boolean tradesOff() {
    return IntStream.range(fit.unknowns().basis().size(), fit.unknowns().size())
        .anyMatch(k -> undetermined(k) && !partners(k).isEmpty());
  }

  /** Whether the readings say next to nothing about the unknown with this index. */
  boolean undetermined(int index) {
    if (isFlaw(index)) {
      return false; // Its prior bounds it.
    }
    Axis axis = fit.unknowns().axis(index);
    double sigma = Math.sqrt(covariance.get(index, index));
    boolean vague =
        axis.logarithmic() ? Precision.isUndetermined(sigma) : !(sigma < 0.3 * Axis.VAGUE_SIGMA);
    // On a real bench it is the priors that tell unknowns apart, and no fine difference is needed.
    boolean inflated =
        !fit.evidence().realBench() && Precision.isEntangled(sigma * information.columnNorm(index));
    return inflated || vague;
  }

  private boolean isFlaw(int index) {
    return index >= fit.unknowns().basis().size() && fit.unknowns().get(index).isFlaw();
  }

  /** Whether λ is undetermined at every temperature measured. */
  boolean lambdaLost() {
    ConductivityMap map = ConductivityMap.of(fit);
    PropertyCurve curve = fit.unknowns().basis().curve(fit.values());
    return IntStream.range(0, fit.unknowns().basis().size()).allMatch(this::undetermined)
        || Precision.over(
                fit.evidence().range(),
                ConductivityMap.INTERVALS,
                celsius -> map.sigma(covariance, celsius) / curve.at(celsius))
            .isLost();
  }

  private String explain(int index) {
    String key = fit.unknowns().get(index).key();
    List<String> partners = partners(index);
    if (partners.isEmpty()) {
      return "The readings barely depend on "
          + key
          + ", so it cannot be estimated. Take it out of identify.also, or add a sensor where it"
          + " acts.";
    }
    return "The readings cannot tell "
        + key
        + " from "
        + Words.list(partners)
        + ": a change in one is made up by the rest. Give one of them a known value and take it out"
        + " of identify.also, or add a sensor at another depth.";
  }

  String explainLambda() {
    List<String> partners = partners(fit.unknowns().basis().size() / 2);
    partners.remove(CONDUCTIVITY);
    if (!partners.isEmpty()) {
      return "The readings cannot tell the conductivity from "
          + Words.list(partners)
          + ": a change in one is made up by the rest. Give the others known values and take them"
          + " out of identify.also, or add a sensor at another depth.";
    }
    return "The readings barely depend on the conductivity. Check the flux, and put sensors at two"
        + " depths. Heat harder or for longer.";
  }

  /** The unknowns that move with this one along its least determined direction. */
  private List<String> partners(int index) {
    List<String> names = new ArrayList<>();
    for (int k = 0; k < fit.unknowns().size(); k++) {
      double correlation =
          covariance.get(index, k) / Math.sqrt(covariance.get(index, index) * covariance.get(k, k));
      String name = k < fit.unknowns().basis().size() ? CONDUCTIVITY : fit.unknowns().get(k).key();
      if (k != index
          && !isFlaw(k)
          && Math.abs(correlation) > PARTNER_CORRELATION
          && !names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
