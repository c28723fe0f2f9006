package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.RunScatter;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.List;

/** The runs of a joint fit side by side, and a warning for any that disagrees. */
final class RunReview {
  private final RunScatter scatter;
  private final List<Estimate.Run> runs = new ArrayList<>();

  RunReview(Assessment assessment) {
    scatter = new RunScatter(assessment.optimum());
    double pairShare = benchShare(assessment);
    for (RunScatter.Own own : scatter.runs()) {
      runs.add(
          new Estimate.Run(
              "run " + (runs.size() + 1),
              own.celsius(),
              own.wattsPerMK(),
              Math.expm1(own.departure()),
              scatter.disagrees(runs.size(), pairShare)));
    }
  }

  Estimate.Repeats repeats() {
    return new Estimate.Repeats(runs, scatter.repeatability());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      String share = Words.percent(Math.abs(Math.expm1(scatter.fromOthers(run))));
      if (runs.get(run).disagrees() && runs.size() > 2) {
        warnings.add(
            "Run "
                + (run + 1)
                + " disagrees: its λ is "
                + share
                + (scatter.fromOthers(run) > 0 ? " above" : " below")
                + " the others'. It is in the result, and widens the band. Fit it alone to see"
                + " why, and leave it out if it is faulty.");
      } else if (runs.get(run).disagrees() && warnings.isEmpty()) {
        warnings.add(
            "The two runs disagree by "
                + share
                + ", which widens the band. A third would show which one is off.");
      }
    }
    return warnings;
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
