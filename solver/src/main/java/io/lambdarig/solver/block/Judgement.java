package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockFindings.Residuals;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.internal.verdict.Convergence;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.RealMaterial;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gathers a block's evidence for the rules that all fits share. {@link Wording} explains the
 * ruling.
 */
final class Judgement {
  /** A flaw that is fitted this many standard deviations from zero is not chance. */
  private static final double MOST_FLAW_SIGMAS = 4.5;

  /** A face's shape is a guess, so it may not move c or λ by more than this share. */
  private static final double MOST_BY_UNEVENNESS = 0.05;

  /** An emissivity is impossible if it is this many of its standard deviations over 1. */
  private static final double MOST_EMISSIVITY_SIGMAS = 3;

  private final Appraisal fit;

  /** The one sensor without which the others fit, if there is one. */
  final Optional<Residuals> culprit;

  final boolean misfits;
  final Ruling ruling;

  Judgement(Appraisal fit) {
    this.fit = fit;
    culprit = fit.leftovers.culprit();
    misfits = culprit.isPresent() || (fit.leftovers.isGross() && misfitMatters());
    int[] informed = fit.informedKnots();
    Precision band =
        Precision.of(
            Arrays.stream(informed)
                .mapToDouble(knot -> fit.worstAt(knot, fit.budget::sigma))
                .toArray());
    boolean contradicted =
        misfits
            || absurdity().isPresent()
            || isUneven()
            || strained().isPresent()
            || impossibleEmissivity().isPresent();
    boolean finished = isSettled() && fit.budget.lacks().isEmpty();
    ruling = new FitEvidence(informed.length > 0, finished, contradicted, band.width()).ruling();
  }

  Verdict verdict() {
    return ruling.verdict();
  }

  boolean keepsCurve() {
    return ruling == Ruling.ACCEPTED || ruling == Ruling.CONTRADICTED;
  }

  /** Whether it is part of the band that a fit without a misfit would have. */
  private static boolean isSound(Source source) {
    return source.isInBand() && !source.equals(Budget.MISFIT) && !source.equals(Budget.FORM);
  }

  private boolean misfitMatters() {
    return NoiseTest.isMuchOfTheSpan(fit.search.rmsKelvin(), fit.material.spanKelvin())
        || NoiseTest.isHarmful(
            Coverage.NORMAL_95 * fit.typicalSigma(Budget.MISFIT::equals),
            Coverage.NORMAL_95 * fit.typicalSigma(Judgement::isSound),
            1);
  }

  private boolean isSettled() {
    double[] step = new double[fit.search.unknowns.size()];
    return fit.solution.information().solveInto(step)
        && Arrays.stream(fit.quotedKnots())
            .flatMap(fit::unknownsAt)
            .allMatch(k -> Convergence.isSettled(step[k], fit.budget.sigma(k), 1));
  }

  /** Something with a prior, and how far the fit has taken it from there. */
  record Strain(String what, double studentised) {}

  /** An unknown's departure, over the standard deviation that it has if its prior is right. */
  private Strain strain(String what, int unknown, double departure, double priorSigma) {
    double ofModel =
        fit.budget.sigma(
            unknown, source -> source.use() == Use.COUNTED && !source.equals(Budget.FIT));
    double prior = priorSigma * priorSigma;
    double variance = Math.max(1e-3 * prior, prior - fit.covariance.get(unknown, unknown));
    return new Strain(what, Math.abs(departure) / Math.sqrt(variance + ofModel * ofModel));
  }

  /** What is furthest beyond its stated uncertainty, if anything is. */
  Optional<Strain> strained() {
    Unknowns unknowns = fit.search.unknowns;
    List<Strain> strains = new ArrayList<>();
    for (int j = 0; j < unknowns.flaws; j++) {
      strains.add(strain(fit.search.misfit.flaws.get(j).what, j, fit.search.amounts()[j], 1));
    }
    for (int j = 0; j < unknowns.extras.size(); j++) {
      Extra extra = unknowns.extras.get(j);
      if (extra.sigma() > 0) {
        double departure = Math.log(fit.material.extras[j] / extra.usual());
        strains.add(strain(extra.key(), unknowns.indexOfExtra(j), departure, extra.logSigma()));
      }
    }
    return strains.stream()
        .filter(strain -> strain.studentised > MOST_FLAW_SIGMAS)
        .max(Comparator.comparingDouble(Strain::studentised));
  }

  /** The share by which the supposed shape of sparse faces moves c and λ, or leaves them open. */
  double byUnevenness() {
    return Coverage.NORMAL_95
        * fit.typicalSigma(Set.of(Doubt.UNEVEN_FACES, Doubt.DOMED_FACES)::contains);
  }

  boolean isUneven() {
    return !fit.trial.sparseFaces().isEmpty() && byUnevenness() > MOST_BY_UNEVENNESS;
  }

  /** The key of an emissivity that is clearly over 1, if there is one. */
  Optional<String> impossibleEmissivity() {
    Unknowns unknowns = fit.search.unknowns;
    return IntStream.range(0, unknowns.extras.size())
        .filter(extra -> unknowns.extras.get(extra).kind() == Extra.Kind.EMISSIVITY)
        .filter(
            extra ->
                Math.log(fit.material.extras[extra])
                    > MOST_EMISSIVITY_SIGMAS * fit.budget.sigma(unknowns.indexOfExtra(extra)))
        .mapToObj(extra -> unknowns.extras.get(extra).key())
        .findFirst();
  }

  /** A sentence, if λ is one that no material has. */
  Optional<String> absurdity() {
    double wattsPerMK =
        Arrays.stream(fit.quotedKnots())
            .mapToDouble(knot -> fit.material.conductivity.values[knot])
            .average()
            .orElse(Double.NaN);
    String remedy = " Check the units: lengths are in m, times in s, and c is per m³, not per kg.";
    return RealMaterial.objectionTo(wattsPerMK).map(objection -> objection + remedy);
  }

  Source leadingSource() {
    return fit.budget.variances.keySet().stream()
        .filter(Source::isInBand)
        .max(Comparator.comparingDouble(source -> fit.typicalSigma(source::equals)))
        .orElseThrow();
  }
}
