package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.RunScatter;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The runs of a joint fit side by side, and a warning for any that disagrees. */
final class RunReview {
  /** A run whose misfit is this many times any other's is the one that the model does not suit. */
  private static final double ODD_MISFIT_RATIO = 2;

  private static final String FIT_IT_ALONE =
      " It is in the result, and widens the band. Fit it alone to see why, and leave it out if it"
          + " is faulty.";

  private final RunScatter scatter;
  private final int illFitting;
  private final boolean widened;
  private final List<Estimate.Run> runs = new ArrayList<>();

  RunReview(Assessment assessment) {
    scatter = new RunScatter(assessment.optimum());
    widened = assessment.fit().unknowns().includes(Quantity.CONDUCTIVITY_SCALE);
    illFitting = illFitting(assessment);
    double pairShare = benchShare(assessment);
    for (Experiment experiment : assessment.fit().evidence().experiments()) {
      Optional<RunScatter.Own> own = scatter.runs().get(runs.size());
      runs.add(
          new Estimate.Run(
              "run " + (runs.size() + 1),
              experiment.range().at(0.5),
              own.stream().mapToDouble(RunScatter.Own::wattsPerMK).findAny(),
              own.stream().mapToDouble(one -> Math.expm1(one.departure())).findAny(),
              runs.size() == illFitting || scatter.disagrees(runs.size(), pairShare)));
    }
  }

  Estimate.Repeats repeats() {
    return new Estimate.Repeats(runs, scatter.repeatability());
  }

  List<String> warnings() {
    long telling = runs.stream().filter(run -> run.wattsPerMK().isPresent()).count();
    Set<String> warnings = new LinkedHashSet<>();
    for (int run = 0; run < runs.size(); run++) {
      if (runs.get(run).wattsPerMK().isEmpty()) {
        warnings.add("Run " + (run + 1) + " says nothing of λ on its own. Check its log.");
      } else if (run == illFitting) {
        warnings.add(
            "Run "
                + (run + 1)
                + " disagrees: the model fits it far worse than the rest, as after a sensor has"
                + " moved."
                + FIT_IT_ALONE);
      } else if (runs.get(run).disagrees()) {
        warnings.add(telling > 2 ? outlier(run) : pair(run));
      }
    }
    if (telling > 1 && scatter.repeatability().isEmpty()) {
      warnings.add(
          "The runs overlap too little in temperature to show their scatter: the curve bends to"
              + " meet each. Repeat one of them.");
    } else if (widened && scatter.freedom() < 1.5) {
      warnings.add(
          "So few runs say little about their scatter. As far as that makes the band, it holds the"
              + " truth about 85 % of the time, not 95 %. Add a run.");
    }
    return List.copyOf(warnings);
  }

  private String outlier(int run) {
    double by = Math.expm1(scatter.fromOthers(run));
    return "Run "
        + (run + 1)
        + " disagrees: its λ is "
        + Words.percent(Math.abs(by))
        + (by > 0 ? " above" : " below")
        + " the others'."
        + FIT_IT_ALONE;
  }

  private String pair(int run) {
    return "The two runs disagree by "
        + Words.percent(Math.expm1(Math.abs(scatter.fromOthers(run))))
        + ", which widens the band. A third would show which one is off.";
  }

  /** The run that has most of a gross misfit, judged as a share of each one's span; or −1. */
  private static int illFitting(Assessment assessment) {
    List<Experiment> experiments = assessment.fit().evidence().experiments();
    Iterator<Scatter> scatters = assessment.uncertainty().scatters().iterator();
    double[] shares = new double[experiments.size()];
    int worst = 0;
    for (int run = 0; run < shares.length; run++) {
      Experiment experiment = experiments.get(run);
      for (int channel = 0; channel < experiment.fitted().size(); channel++) {
        double kelvin = Math.sqrt(scatters.next().smoothVariance());
        shares[run] =
            Math.max(
                shares[run], experiment.responded() ? kelvin / experiment.range().spanKelvin() : 0);
      }
      worst = shares[run] > shares[worst] ? run : worst;
    }
    double[] sorted = Arrays.stream(shares).sorted().toArray();
    boolean odd = shares[worst] > ODD_MISFIT_RATIO * sorted[sorted.length - 2];
    return odd && assessment.misfit().isGross() ? worst : -1;
  }

  /** U95/λ from what is uncertain about the bench. Two runs within that are both right. */
  private static double benchShare(Assessment assessment) {
    Band band = assessment.uncertainty().band();
    double celsius = assessment.fit().evidence().range().at(0.5);
    double variance = 0;
    for (Source source : band.sources()) {
      variance +=
          source.key().equals(Source.REPEATABILITY) ? 0 : Math.pow(source.shift().at(celsius), 2);
    }
    return Coverage.NORMAL_95 * Math.sqrt(variance) / band.curve().at(celsius);
  }
}
