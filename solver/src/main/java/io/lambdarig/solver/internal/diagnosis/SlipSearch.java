package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Calibrated;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Question;
import io.lambdarig.solver.internal.search.GlobalSearch;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries the common slips on a fit that failed. Each is first screened on a thinned log with a
 * constant λ, and the likeliest are then fitted in full. Only one whose refit is sound is named.
 */
final class SlipSearch {
  private static final int SCREENING_ROWS = 150;

  /** A slip is refitted if undoing it leaves less than this share of the screen's mean square. */
  private static final double PROMISING_SHARE = 0.7;

  /** And no more than this many times what the best one leaves. */
  private static final double RIVAL_RATIO = 30;

  private static final int MOST_REFITS = 4;

  /** A refit that is not ok still confirms a slip if it leaves under this share of the rms. */
  private static final double CONFIRMING_SHARE = 0.1;

  /** Slips whose refits need flaws within this χ² of the best cannot be told from it. */
  private static final double TIED_CHI_SQUARE = 9;

  private record Screened(Slip slip, double meanSquare) {}

  private record Confirmed(Slip slip, Assessment refit) {
    /** Less is better. */
    double strain() {
      double chiSquare = refit.fit().unknowns().flawChiSquare(refit.fit().values());
      return refit.verdict() == Verdict.OK ? chiSquare : 1e6 + chiSquare;
    }
  }

  private SlipSearch() {}

  /**
   * The slips that would explain the readings, and what to do, if any would.
   *
   * @param rmsKelvin of the fit as described
   */
  static Optional<String> advice(Evidence evidence, double rmsKelvin, WorkBudget budget) {
    List<Confirmed> confirmed = new ArrayList<>();
    for (Slip slip : promising(evidence)) {
      slip.undoneIn(evidence)
          .flatMap(undone -> Refits.assess(undone, budget.atMost(WorkBudget.REFIT)))
          .filter(refit -> refit.hasCurve() && !refit.isImplausible())
          .filter(
              refit ->
                  refit.verdict() == Verdict.OK
                      || refit.optimum().rmsKelvin() < CONFIRMING_SHARE * rmsKelvin)
          .ifPresent(refit -> confirmed.add(new Confirmed(slip, refit)));
    }
    confirmed.sort(Comparator.comparingDouble(Confirmed::strain));
    List<String> words =
        confirmed.stream()
            .filter(one -> one.strain() < confirmed.get(0).strain() + TIED_CHI_SQUARE)
            .map(one -> one.slip().words())
            .toList();
    if (words.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "This looks like a slip in the rig file: a refit explains the readings if "
            + String.join("; or if ", words)
            + (words.size() == 1
                ? ". Check that, and correct it."
                : ". The readings cannot tell these apart, and each gives another λ. Check them on"
                    + " the bench, and correct the one that is wrong."));
  }

  private static List<Slip> promising(Evidence evidence) {
    Evidence screen = screenOf(evidence);
    double asDescribed = meanSquare(screen);
    ToDoubleFunction<Slip> undone =
        slip -> slip.undoneIn(screen).map(SlipSearch::meanSquare).orElse(Double.POSITIVE_INFINITY);
    List<Slip> all = Slip.allOf(evidence.first());
    List<Screened> screened =
        all.stream()
            .map(slip -> new Screened(slip, undone.applyAsDouble(slip)))
            .filter(one -> one.meanSquare() < PROMISING_SHARE * asDescribed)
            .sorted(Comparator.comparingDouble(Screened::meanSquare))
            .toList();
    return screened.stream()
        .filter(one -> one.meanSquare() <= RIVAL_RATIO * screened.get(0).meanSquare())
        .limit(MOST_REFITS)
        .map(Screened::slip)
        .flatMap(slip -> Stream.concat(Stream.of(slip), all.stream().filter(slip::isTwinOf)))
        .distinct()
        .toList();
  }

  /** The screen's work is fixed: a scan and three steps on a short log. */
  static double meanSquare(Evidence screen) {
    return new GlobalSearch(screen, new WorkBudget().atMost(WorkBudget.GLANCE)).roughMeanSquare();
  }

  /** The first run alone, thinned, with only λ, the start and the room unknown. */
  static Evidence screenOf(Evidence evidence) {
    Experiment run = evidence.first();
    List<Quantity> room =
        Quantity.allOf(run.slab()).stream().filter(one -> one.kind() == Kind.AMBIENT).toList();
    Question plain =
        new Question(
            run.slab(),
            Form.CONSTANT,
            Optional.empty(),
            List.of(),
            room,
            room.stream()
                .collect(Collectors.toMap(one -> one, one -> evidence.range().spanKelvin() / 4)),
            Optional.empty(),
            /* realBench= */ false,
            Calibrated.NONE);
    Recording thinned = thinned(run.readings());
    return new Evidence(
        plain,
        List.of(
            new Experiment(
                run.slab(), thinned, thinned.size(), Scheme.SPECTRAL_ELEMENTS, run.window())));
  }

  /** Every few rows, with the mean flux between them. */
  private static Recording thinned(Readings readings) {
    Recording all = readings.recording();
    int stride = 1 + readings.rows() / SCREENING_ROWS;
    Recording few = new Recording(all.sensors());
    double[] celsius = new double[all.sensors()];
    for (int row = 0; row < readings.rows(); row += stride) {
      int end = Math.min(row + stride, readings.rows() - 1);
      double joulesPerM2 = 0;
      for (int k = row; k < end; k++) {
        joulesPerM2 += all.fluxWattsPerM2(k) * (all.seconds(k + 1) - all.seconds(k));
      }
      for (int sensor = 0; sensor < celsius.length; sensor++) {
        celsius[sensor] = Double.NaN;
        // A sensor that is read less often than others may have nothing in this very row.
        for (int k = row; k < Math.max(end, row + 1) && Double.isNaN(celsius[sensor]); k++) {
          celsius[sensor] = readings.celsius(k, sensor);
        }
      }
      few.add(all.seconds(row), joulesPerM2 / (all.seconds(end) - all.seconds(row)), celsius);
    }
    return few;
  }
}
