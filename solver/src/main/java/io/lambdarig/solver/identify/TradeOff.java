package io.lambdarig.solver.identify;

import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Finds unknowns that the readings cannot tell apart, or do not feel at all. */
final class TradeOff {
  /** λ is not supported where its sigma exceeds this share of it. */
  static final double MOST_RELATIVE_SIGMA = 0.25;

  /**
   * An unknown whose sigma the others inflate this much is told from them only by differences as
   * small as the model's own error, however clean the readings.
   */
  private static final double MOST_INFLATION = 5000;

  /** A quantity is a partner if it is correlated with the undetermined one at least this much. */
  private static final double PARTNER_CORRELATION = 0.7;

  private static final String CONDUCTIVITY = "the conductivity";

  private final Survey survey;
  private final Fit fit;
  private final SquareRootInformation information;
  private final SimpleMatrix covariance;

  /** Judged on white noise alone: a misfit is a fault of the model, not of the experiment. */
  TradeOff(Survey survey, Fit fit, double[] whiteKelvin) {
    this.survey = survey;
    this.fit = fit;
    information = fit.pass.weighted(whiteKelvin);
    fit.unknowns.addPriors(information, fit.values, 1);
    covariance = SimpleMatrix.wrap(information.covariance());
  }

  /** What cannot be determined and what to do about it, if anything. */
  Optional<String> explain() {
    Unknowns unknowns = fit.unknowns;
    for (int k = unknowns.basis.size(); k < unknowns.size(); k++) {
      if (undetermined(k)
          && (unknowns.quantity(k).kind() != Kind.HEAT_CAPACITY_ROW || lambdaLost())) {
        return Optional.of(explain(k));
      }
    }
    return lambdaLost() ? Optional.of(explainLambda()) : Optional.empty();
  }

  /** Whether the readings say next to nothing about the unknown with this index. */
  boolean undetermined(int index) {
    Unknown unknown = fit.unknowns.get(index);
    double sigma = Math.sqrt(covariance.get(index, index));
    double most = unknown.logarithmic() ? 0.5 : 0.3 * unknown.vagueSigma();
    return !(sigma < most && sigma * information.columnNorm(index) < MOST_INFLATION);
  }

  /** Whether λ is undetermined at every temperature measured. */
  boolean lambdaLost() {
    Band band = new Band(fit.unknowns.basis, fit.values, fit.unknowns.scales(fit.values));
    return IntStream.range(0, fit.unknowns.basis.size()).allMatch(this::undetermined)
        || IntStream.rangeClosed(0, Band.INTERVALS)
            .mapToDouble(k -> survey.range().at(k / (double) Band.INTERVALS))
            .noneMatch(celsius -> band.relativeSigma(covariance, celsius) < MOST_RELATIVE_SIGMA);
  }

  private String explain(int index) {
    String key = fit.unknowns.quantity(index).key();
    List<String> partners = partners(index);
    if (partners.isEmpty()) {
      return "The readings barely depend on "
          + key
          + ", so it cannot be estimated. Take it out of identify.also, or run for longer with a"
          + " sensor where it acts.";
    }
    return "The readings cannot tell "
        + key
        + " from "
        + Words.list(partners)
        + ": a change in one is made up by the rest. Give one of them a known value and take it out"
        + " of identify.also, or add a sensor at another depth.";
  }

  private String explainLambda() {
    List<String> partners = partners(fit.unknowns.basis.size() / 2);
    partners.remove(CONDUCTIVITY);
    if (!partners.isEmpty()) {
      return "The readings cannot tell the conductivity from "
          + Words.list(partners)
          + ": a change in one is made up by the rest. Give the others known values and take them"
          + " out of identify.also, or add a sensor at another depth.";
    }
    return "The readings barely depend on the conductivity. Check the flux, then heat harder or for"
        + " longer, put sensors at two depths"
        + (fit.unknowns.basis.size() > 1 ? ", or set identify.conductivity = \"constant\"." : ".");
  }

  /** The unknowns that move with this one along its least determined direction. */
  private List<String> partners(int index) {
    List<String> names = new ArrayList<>();
    for (int k = 0; k < fit.unknowns.size(); k++) {
      double correlation =
          covariance.get(index, k) / Math.sqrt(covariance.get(index, index) * covariance.get(k, k));
      String name = k < fit.unknowns.basis.size() ? CONDUCTIVITY : fit.unknowns.quantity(k).key();
      if (k != index && Math.abs(correlation) > PARTNER_CORRELATION && !names.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
