package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * {@code identify.bench = "real"}: the band holds the truth on benches with every ordinary flaw.
 */
class RealBenchTest {
  private record Tally(boolean ok, double covered, double band) {}

  @Test
  void theBandIsNarrowAndHoldsTheTruth() {
    List<Tally> runs = Study.over(24, seed -> tally(RandomBench.of(seed).experiment()));
    report("ordinary flaws", runs);
    assertThat(okShare(runs)).isGreaterThanOrEqualTo(0.95);
    assertThat(covered(runs)).isCloseTo(0.95, within(0.03 * chance(runs)));
    assertThat(medianBand(runs)).isLessThan(0.04);
  }

  @Test
  void flawsThatTheFitDoesNotModelLeaveTheBandNearlyAsGood() {
    List<Tally> runs = Study.over(16, seed -> tally(RandomBench.of(seed).withUnmodelledFlaws()));
    report("unmodelled flaws too", runs);
    assertThat(okShare(runs)).isGreaterThan(0.7);
    assertThat(covered(runs)).isGreaterThan(0.91 - 0.03 * chance(runs));
  }

  @Test
  void theRecursionEndsNearTheBatchOptimum() {
    List<Double> shares =
        Study.over(
            4,
            seed -> {
              Experiment bench = RandomBench.of(seed).experiment();
              Recording log = bench.record();
              Estimate live = bench.live(log);
              Estimate batch = bench.fit(log);
              boolean sound = batch.verdict() == Verdict.OK; // All but one bench in 500 are.
              assertThat(live.verdict() == Verdict.OK)
                  .as("seed %d: %s", seed, live.message())
                  .isEqualTo(sound);
              return sound ? Study.worstBands(batch, Study.curve(live)) : 0;
            });
    Study.report(
        "real bench, live against batch, %d runs: %.2f of the band at most",
        shares.size(), Study.worst(shares));
    assertThat(Study.worst(shares)).isLessThan(0.25);
  }

  /** The targets are for 500 runs; with fewer, chance needs this many times their margin. */
  private static double chance(List<Tally> runs) {
    return Math.sqrt(Math.max(1, 500.0 / runs.size()));
  }

  private static Tally tally(Experiment bench) {
    Estimate estimate = bench.fit();
    double band =
        estimate
            .conductivity()
            .map(found -> found.worstShare(found.range(), Conductivity.Point::u95WattsPerMK))
            .orElse(Double.POSITIVE_INFINITY);
    return new Tally(
        estimate.verdict() == Verdict.OK, Study.coveredShare(estimate, bench.truth()), band);
  }

  private static void report(String name, List<Tally> runs) {
    Study.report(
        "real bench, %s, %d runs: ok %.1f %%, band covers %.1f %% of those, median band %.2f %%",
        name, runs.size(), 100 * okShare(runs), 100 * covered(runs), 100 * medianBand(runs));
  }

  private static double okShare(List<Tally> runs) {
    return runs.stream().filter(Tally::ok).count() / (double) runs.size();
  }

  private static double covered(List<Tally> runs) {
    return runs.stream().filter(Tally::ok).mapToDouble(Tally::covered).average().orElse(0);
  }

  /** Of each run's band at its widest. */
  private static double medianBand(List<Tally> runs) {
    return runs.stream().mapToDouble(Tally::band).sorted().toArray()[runs.size() / 2];
  }
}
