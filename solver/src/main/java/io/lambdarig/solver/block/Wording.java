package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.internal.verdict.KnownValue;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The message and the warnings that go with a {@link Judgement}. */
final class Wording {
  /** A grid's error is worth a warning from this share, if it leads the band too. */
  private static final double NOTABLE_SHARE = 0.01;

  /**
   * The range of specific heats of solids. A c in this range was probably given per kg, since even
   * a light foam holds more than this in each m³.
   */
  private static final double LEAST_JOULES_PER_KG_K = 100;

  private static final double MOST_JOULES_PER_KG_K = 5000;

  private final Appraisal fit;
  private final Judgement judgement;

  Wording(Appraisal fit, Judgement judgement) {
    this.fit = fit;
    this.judgement = judgement;
  }

  String message() {
    String cause =
        switch (judgement.ruling) {
          case UNDETERMINED ->
              "Other values of "
                  + sought()
                  + " fit these readings as well, at every temperature. Pin another value,"
                  + " lower identify.segments, or add readings taken while the block heats or"
                  + " cools."
                  + (judgement.misfits ? " " + contradiction() : "");
          case UNSETTLED -> unfinished();
          case UNBOUNDED, TOO_WIDE ->
              judgement.misfits
                  ? contradiction() + " Until then the band is too wide to quote."
                  : "The band is too wide to quote at any temperature, mostly from %s. Reduce that,"
                          .formatted(judgement.leadingSource().key())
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
    return fit.material.seeksCapacity() ? "c and λ" : "λ";
  }

  private String unfinished() {
    Optional<String> lacking = fit.budget.lacks();
    if (lacking.isPresent()) {
      return "There is no band, for the effect of %s could not be calculated."
              .formatted(lacking.get())
          + " Check the stated uncertainties, raise grid.steps, or lower identify.segments.";
    }
    return "The search ended short of an optimum. "
        + (judgement.misfits ? contradiction() : "Lower identify.segments, or pin another value.");
  }

  private String contradiction() {
    Optional<String> absurdity = judgement.absurdity();
    if (absurdity.isPresent()) {
      return absurdity.get();
    }
    if (judgement.culprit.isPresent()) {
      return "%s disagrees with the other sensors by %s times the noise, and they fit without it."
              .formatted(
                  judgement.culprit.get().name(),
                  Words.number(judgement.culprit.get().studentised(), 2))
          + " Check its place and its reading"
          + otherSuspects();
    }
    if (judgement.misfits) {
      return "The model misses the readings by %s K rms where their noise is %s K. Check the"
              .formatted(
                  Words.number(fit.search.rmsKelvin(), 3),
                  Words.number(fit.leftovers.noiseKelvin, 3))
          + " faces, the positions, the pins and the start; state readings.place_sigma_m and"
          + " offset_sigma_k; or raise grid.steps, grid.intervals or identify.segments.";
    }
    if (judgement.isUneven()) {
      return "The answer depends too much on the faces' shape.";
    }
    return judgement
        .strained()
        .map(
            strain ->
                "The model fits only if something is far beyond its uncertainty, most likely %s."
                        .formatted(strain.what())
                    + " Check it, and the faces.")
        .or(
            () ->
                judgement
                    .impossibleEmissivity()
                    .map(key -> key + " comes out over 1. Check the ambient, and give h."))
        .orElseThrow();
  }

  private String sparseFaces() {
    List<Integer> faces = fit.trial.sparseFaces();
    if (faces.isEmpty()) {
      return "";
    }
    String effect =
        judgement.keepsCurve()
            ? ", and that adds %s to the band"
                .formatted(
                    judgement.byUnevenness() < 1e-3
                        ? "under 0.1 %"
                        : Words.percent(judgement.byUnevenness()))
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

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!judgement.keepsCurve()) {
      return warnings;
    }
    if (!IntStream.range(0, fit.knotCount()).allMatch(fit::isSupported)) {
      warnings.add("There is too little data " + spans(false) + "; do not use the values there.");
    }
    if (fit.trial.observations().points() == 1) {
      warnings.add(
          "One fitted sensor cannot show a wrong face, place or zero: λ takes up the error. Add"
              + " another at a different depth.");
    }
    if (Arrays.stream(fit.material.capacity.values)
        .allMatch(value -> value > LEAST_JOULES_PER_KG_K && value < MOST_JOULES_PER_KG_K)) {
      warnings.add(
          "The heat capacity is as small as a specific heat in J/(kg·K). If it is one, multiply it"
              + " by the density: λ is too low by the same factor.");
    }
    shortCapacityTable().ifPresent(warnings::add);
    Assumptions.placesOutweigh("λ", fit.byTriedPlaces(), fit.conductivitySigma(Source::isInBand))
        .ifPresent(warnings::add);
    Source leading = judgement.leadingSource();
    double share = Coverage.NORMAL_95 * fit.typicalSigma(leading::equals);
    if (Budget.isGrid(leading) && share > NOTABLE_SHARE) {
      warnings.add(
          "The grid's error, %s, is the largest part of the band. Raise %s."
              .formatted(Words.percent(share), leading.key()));
    }
    if (leading.equals(Budget.MISFIT)
        && share > NOTABLE_SHARE
        && !judgement.misfits
        && fit.trial.sensors().placeSigmaMetres() == 0) {
      warnings.add(
          "The misfit is the largest part of the band. A sensor out of place would cause that, and"
              + " could move λ by more than the band allows. Set readings.place_sigma_m.");
    }
    if (!judgement.misfits && fit.leftovers.isGross()) {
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

  /** Says so if a given c is held level well beyond its rows. */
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
            + " It is held level beyond its rows, and the band leaves out what that does to λ. Add"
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
