package io.lambdarig.solver.block;

import io.lambdarig.solver.internal.block.BlockFindings.Residuals;
import io.lambdarig.solver.internal.block.Box;
import io.lambdarig.solver.internal.block.Doubt;
import io.lambdarig.solver.internal.block.Doubt.Source;
import io.lambdarig.solver.internal.block.Doubt.Use;
import io.lambdarig.solver.internal.block.Extra;
import io.lambdarig.solver.internal.verdict.Convergence;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gathers the evidence for the rules that all fits share, and words their ruling. */
final class Judgement {
  /** Chance takes no flaw this many of its standard deviations from nothing. */
  private static final double MOST_FLAW_SIGMAS = 4.5;

  /** A face's shape is a guess, so it may not move C or K by more than this share. */
  private static final double MOST_BY_UNEVENNESS = 0.05;

  /** A grid's error is worth a warning from this share, if it leads the band too. */
  private static final double NOTABLE_SHARE = 0.01;

  private final Appraisal fit;
  private final Optional<Residuals> culprit;
  private final boolean misfits;
  private final Ruling ruling;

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
    boolean contradicted = misfits || isUneven() || strained().isPresent() || shines().isPresent();
    ruling = new FitEvidence(informed.length > 0, isSettled(), contradicted, band.width()).ruling();
  }

  Verdict verdict() {
    return ruling.verdict();
  }

  boolean keepsCurve() {
    return ruling == Ruling.ACCEPTED || ruling == Ruling.CONTRADICTED;
  }

  /** Whether it is part of the band that a fit without a misfit would have. */
  private static boolean isSound(Source source) {
    return source.use() != Use.TRIED
        && !source.equals(Budget.MISFIT)
        && !source.equals(Budget.FORM);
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
            .allMatch(
                knot ->
                    fit.worstAt(
                            knot,
                            k -> Convergence.isSettled(step[k], fit.budget.sigma(k), 1) ? 0 : 1)
                        == 0);
  }

  /** Something with a prior, and how far the fit has taken it from there. */
  private record Strain(String what, double studentised) {}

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
  private Optional<Strain> strained() {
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

  /** The share by which the supposed shape of sparse faces moves C and K, or leaves them open. */
  private double byUnevenness() {
    return Coverage.NORMAL_95 * fit.typicalSigma(Doubt.UNEVEN_FACES::equals);
  }

  private boolean isUneven() {
    return !fit.trial.sparseFaces().isEmpty() && byUnevenness() > MOST_BY_UNEVENNESS;
  }

  /** The key of an emissivity that is clearly over 1, if there is one. */
  private Optional<String> shines() {
    Unknowns unknowns = fit.search.unknowns;
    return IntStream.range(0, unknowns.extras.size())
        .filter(extra -> unknowns.extras.get(extra).kind() == Extra.Kind.EMISSIVITY)
        .filter(
            extra ->
                Math.log(fit.material.extras[extra])
                    > 3 * fit.budget.sigma(unknowns.indexOfExtra(extra)))
        .mapToObj(extra -> unknowns.extras.get(extra).key())
        .findFirst();
  }

  String message() {
    String cause =
        switch (ruling) {
          case UNDETERMINED ->
              "Other C and K fit these readings as well, at every temperature. Pin another value,"
                  + " lower identify.segments, or add readings taken while the block heats or"
                  + " cools."
                  + (misfits ? " " + contradiction() : "");
          case UNSETTLED ->
              "The search ended short of an optimum. "
                  + (misfits ? contradiction() : "Lower identify.segments, or pin another value.");
          case UNBOUNDED, TOO_WIDE ->
              misfits
                  ? contradiction() + " Until then the band is too wide to quote."
                  : "The band is too wide to quote at any temperature, mostly from %s. Reduce that,"
                          .formatted(leadingSource().key())
                      + " or use a run with larger differences inside the block.";
          case CONTRADICTED -> contradiction();
          case ACCEPTED ->
              "The model fits the readings, and they support C and K " + spans(true) + ".";
        };
    return (cause + " " + sparseFaces()).strip();
  }

  private String contradiction() {
    if (culprit.isPresent()) {
      return "%s disagrees with the other sensors by %s times the noise, and they fit without it."
              .formatted(culprit.get().name(), Words.number(culprit.get().studentised(), 2))
          + " Check its place and its reading, or leave it out.";
    }
    if (misfits) {
      return "The model misses the readings by %s K rms where their noise is %s K. Check the"
              .formatted(
                  Words.number(fit.search.rmsKelvin(), 3),
                  Words.number(fit.leftovers.noiseKelvin, 3))
          + " faces, the positions, the pins and the start; state readings.place_sigma_m and"
          + " offset_sigma_k; or raise grid.steps, grid.intervals or identify.segments.";
    }
    if (isUneven()) {
      return "The answer depends too much on the faces' shape.";
    }
    return strained()
        .map(
            strain ->
                "The model fits only if something is far beyond its uncertainty, most likely %s."
                        .formatted(strain.what)
                    + " Check it, and the faces.")
        .or(() -> shines().map(key -> key + " comes out over 1. Check the ambient, and give h."))
        .orElseThrow();
  }

  private String sparseFaces() {
    List<Integer> faces = fit.trial.sparseFaces();
    if (faces.isEmpty()) {
      return "";
    }
    String which =
        faces.size() == Box.FACES
            ? "every face"
            : "the " + Words.list(faces.stream().map(Box.FACE_NAMES::get).toList());
    String effect =
        keepsCurve()
            ? ", and that adds %s to the band".formatted(Words.percent(byUnevenness()))
            : "";
    return "The temperature of %s comes from too few points to show its shape%s."
            .formatted(which, effect)
        + " Give a face in air its convection_w_m2k, read 3 × 3 points on it, or set uniform = true"
        + " if a metal plate holds it even.";
  }

  private Source leadingSource() {
    return fit.budget.variances.keySet().stream()
        .filter(source -> source.use() != Use.TRIED)
        .max(Comparator.comparingDouble(source -> fit.typicalSigma(source::equals)))
        .orElseThrow();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!keepsCurve()) {
      return warnings;
    }
    if (!IntStream.range(0, fit.knotCount()).allMatch(fit::isSupported)) {
      warnings.add("There is too little data " + spans(false) + "; do not use the values there.");
    }
    Source leading = leadingSource();
    double share = Coverage.NORMAL_95 * fit.typicalSigma(leading::equals);
    if (Budget.isGrid(leading) && share > NOTABLE_SHARE) {
      warnings.add(
          "The grid's error, %s, is the largest part of the band. Raise %s."
              .formatted(Words.percent(share), leading.key()));
    }
    if (!misfits && fit.leftovers.isGross()) {
      warnings.add(
          "The residuals hold a pattern, %s K rms where the noise is %s K. The band allows for it."
              .formatted(
                  Words.number(fit.search.rmsKelvin(), 3),
                  Words.number(fit.leftovers.noiseKelvin, 3)));
    }
    Unknowns unknowns = fit.search.unknowns;
    for (int extra = 0; extra < unknowns.extras.size(); extra++) {
      if (Precision.isUndetermined(fit.budget.sigma(unknowns.indexOfExtra(extra)))) {
        warnings.add(
            "The readings say next to nothing of %s; do not use its value."
                .formatted(unknowns.extras.get(extra).key()));
      }
    }
    return warnings;
  }

  /** Such as "at 20 °C and from 80 to 100 °C". */
  private String spans(boolean supported) {
    double[] celsius = fit.search.unknowns.knotsCelsius;
    List<String> spans = new ArrayList<>();
    int first = 0;
    for (int k = 0; k < celsius.length; k++) {
      if (fit.isSupported(k) != supported) {
        first = k + 1;
      } else if (k + 1 == celsius.length || fit.isSupported(k + 1) != supported) {
        String from = first == k ? "at " : "from " + Words.number(celsius[first], 4) + " to ";
        spans.add(from + Words.number(celsius[k], 4) + " °C");
      }
    }
    return String.join(" and ", spans);
  }
}
