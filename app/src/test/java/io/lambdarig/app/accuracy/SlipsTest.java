package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One gross mistake in the rig file never gives a wrong curve that is ok, and is mostly named. */
class SlipsTest {
  private static final Pattern TO_ESTIMATE =
      Pattern.compile("correct (\\S+)(?: and (\\S+))? or add (?:it|them) to identify\\.also");
  private static final Pattern TO_SET = Pattern.compile("[Ss]et (identify\\.\\w+) = \"(\\w+)\"");
  private static final int MOST_PIECES_OF_ADVICE = 4;
  private static final int[] FACTORS = {2, 10, 1000};

  /**
   * A run whose rig file is wrong.
   *
   * @param words by which a message names the slip
   */
  record Slipped(Experiment rig, Recording log, DoubleUnaryOperator truth, String words) {}

  record Outcome(boolean named, boolean misled) {}

  @Test
  void aSlipIsNamedAndAdviceNeverHidesIt() {
    List<Outcome> runs = Study.over(10, seed -> outcome(slipped(seed)));
    long named = runs.stream().filter(Outcome::named).count();
    long misled = runs.stream().filter(Outcome::misled).count();
    Study.report("slips, %d runs: %d named, %d ok and wrong", runs.size(), named, misled);
    assertThat(misled).isZero();
    assertThat(named).isGreaterThanOrEqualTo(Math.round(0.8 * runs.size()));
  }

  /** A third of the benches are ideal, and fitted as such. */
  static Slipped slipped(long seed) {
    RandomBench bench = RandomBench.of(seed);
    boolean ideal = seed / 2 % 3 == 1;
    Experiment simulated = ideal ? bench.ideal() : bench.experiment();
    Recording log = simulated.record();
    DoubleUnaryOperator truth = simulated.truth();
    Experiment right = bench.described().with("identify.bench", ideal ? "ideal" : "real");
    int factor = FACTORS[(int) (seed / 7 % 3)];
    boolean tooGreat = seed % 7 < 3;
    double stated = tooGreat ? factor : 1.0 / factor;
    String truly = tooGreat ? "1/" + factor + " of" : factor + " times";
    return switch (seed % 7 == 6 ? 3 : (int) (seed % 7 % 3)) {
      case 0 -> new Slipped(right, changed(log, stated, false), truth, "the flux is " + truly);
      case 1 ->
          new Slipped(
              right.with("specimen.heat_capacity_j_m3k", stated * bench.capacity()),
              log,
              truth,
              "the heat capacity is " + truly);
      case 2 -> new Slipped(resized(right, bench, stated), log, truth, "the thickness is " + truly);
      default -> new Slipped(right, changed(log, 1, true), truth, "front and back are swapped");
    };
  }

  static Outcome outcome(Slipped slipped) {
    Experiment rig = slipped.rig();
    Estimate estimate = rig.fit(slipped.log());
    boolean named = estimate.message().contains(slipped.words());
    assertThat(estimate.message()).doesNotContain("harder");
    List<String> also = new ArrayList<>();
    for (int k = 0; k < MOST_PIECES_OF_ADVICE && estimate.verdict() != Verdict.OK; k++) {
      Experiment advised = advised(rig, estimate.message(), also);
      if (advised.equals(rig)) {
        break;
      }
      rig = advised;
      estimate = rig.fit(slipped.log());
    }
    return new Outcome(
        named, estimate.verdict() == Verdict.OK && Study.worstBands(estimate, slipped.truth()) > 2);
  }

  /** With every change that a message offers and that takes no look at the bench. */
  private static Experiment advised(Experiment rig, String message, List<String> also) {
    Experiment advised = rig;
    Matcher keys = TO_ESTIMATE.matcher(message);
    if (keys.find()) {
      IntStream.of(1, 2)
          .filter(group -> keys.group(group) != null)
          .forEach(group -> also.add("'" + keys.group(group) + "'"));
      advised = advised.with("identify.also", also);
    }
    for (Matcher setting = TO_SET.matcher(message); setting.find(); ) {
      advised = advised.with(setting.group(1), setting.group(2));
    }
    return advised;
  }

  private static Experiment resized(Experiment right, RandomBench bench, double factor) {
    Experiment rig = right.with("specimen.thickness_m", factor * bench.thicknessMetres());
    for (String name : bench.sensors()) {
      rig = rig.with("sensor." + name + ".depth_m", factor * bench.depthMetres(name));
    }
    return rig;
  }

  /**
   * The log that a wrong area gives, or the first and last sensors' plugs in each other's place.
   */
  private static Recording changed(Recording log, double fluxFactor, boolean swapped) {
    Recording changed = new Recording(log.sensors());
    int last = log.sensors() - 1;
    for (int row = 0; row < log.size(); row++) {
      double[] celsius = new double[log.sensors()];
      for (int sensor = 0; sensor <= last; sensor++) {
        celsius[sensor] = log.celsius(row, swapped && sensor % last == 0 ? last - sensor : sensor);
      }
      changed.add(log.seconds(row), fluxFactor * log.fluxWattsPerM2(row), celsius);
    }
    return changed;
  }
}
