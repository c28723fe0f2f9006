package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.search.Optimum;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.internal.uncertainty.Uncertainty;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.lsq.Stop;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;

/** A finished fit with its uncertainty and its verdict. */
public final class Assessment {
  private static final String NO_SINGLE_CAUSE =
      "No single effect explains it. Check that the sensors are in the right order and in contact,"
          + " and that the flux, its timing and the log's units are right.";

  private static final String CHECK_THE_RIG =
      "Check the heater's power, the heated area, the thickness, the heat capacity, each sensor's"
          + " wiring and depth, and the units of all these and of the log. Then correct the rig"
          + " file.";

  private final Optimum optimum;
  private final Uncertainty uncertainty;
  private final Identifiability identifiability;
  private final Misfit misfit;
  private final Optional<Source> misfitSource;
  private final Optional<String> objection;
  private final boolean strained;
  private final Verdict verdict;
  private final boolean hasCurve;

  /** What is wrong, for any verdict but ok. */
  private final String complaint;

  /** What to do about a misfit or an objection, as far as this fit alone can tell. */
  private final String advice;

  /**
   * Judges a fit.
   *
   * @param cutShort whether the search ran out of work, so that a better optimum may be unseen
   * @param recent an assessment of nearly the same readings, whose search for the cause of a misfit
   *     need not be repeated
   */
  public Assessment(Optimum optimum, boolean cutShort, Optional<Assessment> recent) {
    this.optimum = optimum;
    Fit fit = optimum.fit();
    uncertainty = new Uncertainty(optimum);
    identifiability = new Identifiability(fit, uncertainty.whiteKelvin());
    Optional<String> undetermined = identifiability.explain();
    Optional<Misfit> earlier =
        recent.filter(one -> one.verdict != Verdict.NOT_IDENTIFIABLE).map(one -> one.misfit);
    misfit = new Misfit(fit, uncertainty, earlier, undetermined.isEmpty());
    misfitSource = misfit.source();
    Band band = withMisfit(uncertainty.band());
    Plausibility plausibility = new Plausibility(fit, band);
    Optional<String> absurdity = plausibility.beyondPhysics();
    objection = absurdity.or(plausibility::beyondPriors);
    strained = absurdity.isEmpty() && objection.isPresent();
    boolean harmful = undetermined.isEmpty() && misfit.isHarmful();
    String symptom = harmful ? misfit.symptom() + ", so λ may be biased." : objection.orElse("");
    advice =
        harmful
            ? misfit.cause().map(Cause::untriedAdvice).orElse(NO_SINGLE_CAUSE)
            : undetermined.isEmpty() && objection.isPresent() ? CHECK_THE_RIG : "";
    boolean settled = fit.converged() && !cutShort;
    Precision.Width width = precisionOf(band, fit.evidence().range()).width();
    hasCurve = settled && !identifiability.lambdaLost() && width != Precision.Width.UNBOUNDED;
    Ruling ruling =
        new FitEvidence(undetermined.isEmpty(), settled, !symptom.isEmpty(), width).ruling();
    // Whether a band is too wide is left to the writer, since a live band narrows as it goes.
    verdict = ruling == Ruling.TOO_WIDE ? Verdict.OK : ruling.verdict();
    complaint =
        switch (ruling) {
          case UNDETERMINED ->
              whyUndetermined(undetermined.orElseThrow())
                  + (cutShort ? " " + Obstacles.OUT_OF_WORK : "");
          case UNSETTLED ->
              ((cutShort ? Obstacles.OUT_OF_WORK : whyStopped(fit)) + " " + symptom).strip();
          case UNBOUNDED -> whyUnbounded();
          case CONTRADICTED, TOO_WIDE, ACCEPTED -> symptom;
        };
  }

  public Optimum optimum() {
    return optimum;
  }

  public Fit fit() {
    return optimum.fit();
  }

  public Uncertainty uncertainty() {
    return uncertainty;
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Whether the readings determine λ, whatever else they leave open. */
  public boolean hasCurve() {
    return hasCurve;
  }

  /** A band of this fit's, with what the model misses added. */
  public Band withMisfit(Band band) {
    return misfitSource.map(band::with).orElse(band);
  }

  /** The estimate at the optimum. */
  public EstimateWriter writer() {
    return writer(withMisfit(uncertainty.band()));
  }

  EstimateWriter writer(Band band) {
    List<Scatter> scatters = optimum.scatters();
    return new EstimateWriter(
        this,
        fit().linearisation().models(),
        band,
        fit().evidence().range(),
        j -> scatters.get(j).meanSquare(),
        optimum.rmsKelvin());
  }

  Identifiability identifiability() {
    return identifiability;
  }

  Misfit misfit() {
    return misfit;
  }

  /** Whether the fit rests on values that no bench or material has. */
  boolean isImplausible() {
    return objection.isPresent();
  }

  /**
   * What would best explain a poor fit. Flaws that are pulled far from their priors may have taken
   * up an effect that was left out, so that the residuals do not show it.
   */
  Optional<Cause> cause() {
    if (misfit.isHarmful()) {
      return misfit.cause();
    }
    return strained && verdict == Verdict.POOR_FIT
        ? misfit.cause().or(misfit::clearCause)
        : Optional.empty();
  }

  /** What is wrong, followed by this advice. */
  String message(String remedy) {
    return (complaint + " " + remedy).strip();
  }

  /** How the readings contradict the description, with no remedy, if they do. */
  Optional<String> contradiction() {
    return misfit.isGross() ? Optional.of(misfit.symptom() + ".") : objection;
  }

  String advice() {
    return advice;
  }

  static Precision precisionOf(Band band, TemperatureRange range) {
    return Precision.over(range, ConductivityMap.INTERVALS, band::relativeSigma);
  }

  /** More heat, or another sensor, is no remedy for a model that is the wrong one. */
  private String whyUndetermined(String explanation) {
    return misfit.isWrongModel() && !identifiability.tradesOff()
        ? misfit.symptom() + ", whatever λ is. " + CHECK_THE_RIG
        : explanation;
  }

  private String whyUnbounded() {
    return misfit.isGross()
        ? misfit.symptom()
            + ", and λ changes the readings by too little to be told from that. "
            + CHECK_THE_RIG
            + " If it is right, add a sensor at another depth."
        : identifiability.explainLambda();
  }

  private static String whyStopped(Fit fit) {
    return fit.stop() == Stop.ITERATION_LIMIT
        ? "The search was still moving after "
            + fit.iterations()
            + " iterations. Estimate fewer quantities, or give values nearer the truth."
        : "The search ended short of an optimum, most likely where λ(T) would reach zero at the"
            + " hottest or coldest point. Check the flux, the units and the depths.";
  }
}
