package io.lambdarig.solver.block;

import io.lambdarig.solver.block.BlockFindings.Residuals;
import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.internal.verdict.Convergence;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.KnownValue;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.RealMaterial;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the evidence for the rules that all fits share, and words their ruling. */
final class Judgement {
  /** Chance takes no flaw this many of its standard deviations from nothing. */
  private static final double MOST_FLAW_SIGMAS = 4.5;

  /** A face's shape is a guess, so it may not move C or K by more than this share. */
  private static final double MOST_BY_UNEVENNESS = 0.05;

  /** A grid's error is worth a warning from this share, if it leads the band too. */
  private static final double NOTABLE_SHARE = 0.01;

  /** The specific heats of solids. Even a light foam holds more than this in each m³. */
  private static final double LEAST_JOULES_PER_KG_K = 100;

  private static final double MOST_JOULES_PER_KG_K = 5000;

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
    boolean contradicted =
        misfits
            || absurdity().isPresent()
            || isUneven()
            || strained().isPresent()
            || shines().isPresent();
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
    return Coverage.NORMAL_95
        * fit.typicalSigma(Set.of(Doubt.UNEVEN_FACES, Doubt.DOMED_FACES)::contains);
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
              "Other values of "
                  + sought()
                  + " fit these readings as well, at every temperature. Pin another value,"
                  + " lower identify.segments, or add readings taken while the block heats or"
                  + " cools."
                  + (misfits ? " " + contradiction() : "");
          case UNSETTLED -> unfinished();
          case UNBOUNDED, TOO_WIDE ->
              misfits
                  ? contradiction() + " Until then the band is too wide to quote."
                  : "The band is too wide to quote at any temperature, mostly from %s. Reduce that,"
                          .formatted(leadingSource().key())
                      + " or use a run with larger differences inside the block.";
          case CONTRADICTED -> contradiction();
          case ACCEPTED ->
              "The model fits the readings, and they support " + sought() + " " + spans(true) + ".";
        };
    return Stream.of(cause, sparseFaces(), evenFaces())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String sought() {
    return fit.material.firstConductivity > 0 ? "C and K" : "K";
  }

  private String unfinished() {
    Optional<String> lacking = fit.budget.lacks();
    if (lacking.isPresent()) {
      return "There is no band, for the effect of %s could not be calculated."
              .formatted(lacking.get())
          + " Check the stated uncertainties, raise grid.steps, or lower identify.segments.";
    }
    return "The search ended short of an optimum. "
        + (misfits ? contradiction() : "Lower identify.segments, or pin another value.");
  }

  private String contradiction() {
    Optional<String> absurdity = absurdity();
    if (absurdity.isPresent()) {
      return absurdity.get();
    }
    if (culprit.isPresent()) {
      return "%s disagrees with the other sensors by %s times the noise, and they fit without it."
              .formatted(culprit.get().name(), Words.number(culprit.get().studentised(), 2))
          + " Check its place and its reading"
          + otherSuspects();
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
    String effect =
        keepsCurve()
            ? ", and that adds %s to the band"
                .formatted(byUnevenness() < 1e-3 ? "under 0.1 %" : Words.percent(byUnevenness()))
            : "";
    return "The temperature of %s comes from too few points to show its shape%s."
            .formatted(Box.facesInWords(faces), effect)
        + " Give a face in air its convection_w_m2k, read 3 × 3 points on it, or set uniform = true"
        + " if a metal plate holds it even.";
  }

  private String evenFaces() {
    List<Integer> faces = fit.trial.evenFaces();
    return faces.isEmpty()
        ? ""
        : "With uniform = true, %s is taken as even, which no face in air is."
            .formatted("the temperature of " + Box.facesInWords(faces));
  }

  /**
   * An error in what drives the block shows most at the nearest fitted sensor, though it is sound.
   */
  private String otherSuspects() {
    Observations fitted = fit.trial.observations();
    Map<List<Double>, String> driving = new HashMap<>(fit.trial.sensors().names());
    IntStream.range(0, fitted.points()).mapToObj(fitted::metres).forEach(driving::remove);
    List<String> suspects = new ArrayList<>(new TreeSet<>(driving.values()));
    if (fit.trial.surroundings().exchanges().values().stream().anyMatch(Exchange::feelsAmbient)) {
      suspects.add("the ambient");
    }
    return suspects.isEmpty()
        ? ", or leave it out."
        : ". Before you leave it out, check %s too: an error in what drives the block looks the same."
            .formatted(Words.list(suspects));
  }

  /** A sentence, if K is one that no material has. */
  private Optional<String> absurdity() {
    double wattsPerMK =
        Arrays.stream(fit.quotedKnots())
            .mapToDouble(knot -> fit.material.conductivity.values[knot])
            .average()
            .orElse(Double.NaN);
    String remedy = " Check the units: lengths are in m, times in s, and C is per m³, not per kg.";
    return RealMaterial.objectionTo("K", wattsPerMK).map(objection -> objection + remedy);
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
    if (fit.trial.observations().points() == 1) {
      warnings.add(
          "One fitted sensor cannot show a wrong face, place or zero: K takes up the error. Add"
              + " another at a different depth.");
    }
    if (Arrays.stream(fit.material.capacity.values)
        .allMatch(value -> value > LEAST_JOULES_PER_KG_K && value < MOST_JOULES_PER_KG_K)) {
      warnings.add(
          "C is as small as a specific heat in J/(kg·K). If it is one, multiply it by the density:"
              + " K is too low by the same factor.");
    }
    shortCapacityTable().ifPresent(warnings::add);
    Assumptions.placesOutweigh(
            "K", fit.byTriedPlaces(), fit.conductivitySigma(source -> source.use() != Use.TRIED))
        .ifPresent(warnings::add);
    Source leading = leadingSource();
    double share = Coverage.NORMAL_95 * fit.typicalSigma(leading::equals);
    if (Budget.isGrid(leading) && share > NOTABLE_SHARE) {
      warnings.add(
          "The grid's error, %s, is the largest part of the band. Raise %s."
              .formatted(Words.percent(share), leading.key()));
    }
    if (leading.equals(Budget.MISFIT)
        && share > NOTABLE_SHARE
        && !misfits
        && fit.trial.sensors().placeSigmaMetres() == 0) {
      warnings.add(
          "The misfit is the largest part of the band. A sensor out of place would cause that, and"
              + " could move K by more than the band allows. Set readings.place_sigma_m.");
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

  /** Says so if a given C is held level well beyond its rows. */
  private Optional<String> shortCapacityTable() {
    double[] knots = fit.search.unknowns.knotsCelsius;
    TemperatureRange reached = new TemperatureRange(knots[0], knots[knots.length - 1]);
    double[] rows = fit.material.capacity.knotsCelsius;
    TemperatureRange given = new TemperatureRange(rows[0], rows[rows.length - 1]);
    if (!KnownValue.isOutside(reached.minCelsius(), given)
        && !KnownValue.isOutside(reached.maxCelsius(), given)) {
      return Optional.empty();
    }
    return Optional.of(
        "block.heat_capacity_j_m3k covers %s, but the block goes from %s."
                .formatted(Words.range(given), Words.range(reached))
            + " C is held level beyond its rows, and the band leaves out what that does to K. Add"
            + " rows.");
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
