package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Neither advice nor a freed quantity hides a wrong rig file, and a message names its cause. */
class AdviceTest {
  private static final String CAPACITY = "specimen.heat_capacity_j_m3k";
  private static final String TABLE = "[[15, 1.74e6], [45, 1.74e6]]";

  private static final Experiment ACRYLIC =
      new Experiment(
          """
          specimen = {thickness_m = 0.008, heat_capacity_j_m3k = 1.74e6}
          heater.schedule = [[0, 0], [20, 400], [400, 0]]
          sensor = [{name = "front", depth_m = 0}, {name = "back", depth_m = 0.008}]
          identify.conductivity = "constant"
          run = {duration_s = 600, sample_period_s = 5}
          simulator = {conductivity_w_mk = 0.19, noise_k = 0.02}
          """,
          List.of());

  private static final Recording LOG = ACRYLIC.record();

  /** The rig of one who believes that the flux was this many times what it was. */
  private static Experiment withFluxTimes(double factor) {
    return ACRYLIC.with("heater.gain", factor);
  }

  private static Experiment freeing(Experiment rig, String key) {
    return rig.with("identify.also", "['" + key + "']");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.74e7", "[[15, 1.74e7], [45, 1.74e7]]"})
  void aStatedHeatCapacityThatNoSolidHasIsNeverOk(String capacity) {
    Estimate estimate = withFluxTimes(10).with(CAPACITY, capacity).fit(LOG);
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("no solid has");
  }

  @Test
  void norIsItOfferedAsASlip() {
    assertThat(withFluxTimes(10).fit(LOG).message())
        .contains("the flux is 1/10 of")
        .doesNotContain("the heat capacity is 10 times");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.74e6", TABLE})
  void aFreedHeatCapacityThatMovesIsReportedAndOneThatMovesFarIsRefused(String capacity) {
    Experiment freed = freeing(ACRYLIC.with(CAPACITY, capacity), CAPACITY);
    assertThat(freed.fit(LOG).warnings()).noneMatch(warning -> warning.contains("as stated"));
    assertThat(freed.with("heater.gain", 0.8).fit(LOG).warnings())
        .anyMatch(warning -> warning.startsWith(CAPACITY + " came out 0.8 times as stated"));
    Estimate tenth = freed.with("heater.gain", 0.1).fit(LOG);
    assertThat(tenth.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(tenth.message()).contains("is 0.1 times as stated");
  }

  @Test
  void aVaguelyKnownHeatCapacityThatTakesUpASlipIsReported() {
    Experiment vague =
        ACRYLIC
            .with("identify.bench", "real")
            .with("uncertainty.specimen.heat_capacity_scale", 0.1);
    assertThat(vague.fit(LOG).warnings()).noneMatch(warning -> warning.contains("as stated"));
    Estimate slipped = vague.with("heater.gain", 1.35).fit(LOG);
    assertThat(slipped.verdict()).isEqualTo(Verdict.OK);
    assertThat(slipped.warnings())
        .anyMatch(warning -> warning.contains("came out 1.3 times as stated. A slip in"));
  }

  @Test
  void aFreedGainOfATenthIsRefused() {
    Estimate estimate = freeing(ACRYLIC.with(CAPACITY, 1.74e5), "heater.gain").fit(LOG);
    assertThat(estimate.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("heater.gain is 0.1 times as stated");
  }

  @Test
  void theThreeScalesAreNamedTogetherAndUntriedAdviceFreesNone() {
    String together = "a wrong flux, heat capacity or thickness";
    assertThat(withFluxTimes(0.8).fit(LOG).message()).contains(together);
    assertThat(withFluxTimes(0.8).live(LOG).message())
        .contains(together)
        .doesNotContain("identify.also");
  }

  @Test
  void aMisfitThatMakesAWideBandIsAPoorFit() {
    Experiment sphere =
        ACRYLIC
            .with("specimen.shape", "sphere")
            .with("specimen.heated_from", "outside")
            .with("specimen.front_radius_m", 0.015)
            .with("specimen.thickness_m", 0.015)
            .with("sensor.back.depth_m", 0.015)
            .with("front", "{capacity_j_m2k = 200, convection_w_m2k = 9}")
            .with("identify", "{bench = 'real', conductivity = 'linear'}");
    Estimate estimate = sphere.with("specimen.shape", "cylinder").fit(sphere.record());
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.POOR_FIT);
  }

  @Test
  void theFlawThatIsFurthestOutIsTheOneNamed() {
    Experiment real = ACRYLIC.with("identify.bench", "real").with("front.capacity_j_m2k", 200);
    Estimate estimate = real.with("sensor.front.depth_m", 0.0008).fit(real.record());
    assertThat(estimate.verdict()).as(estimate.message()).isEqualTo(Verdict.POOR_FIT);
    assertThat(estimate.message()).contains("only if front lies");
  }

  @Test
  void aLossThatTheFlawsTookUpIsNamed() {
    Experiment real = ACRYLIC.with("identify.bench", "real").with("run.duration_s", 1200);
    Estimate estimate = real.with("simulator.specimen.side_loss_w_m3k", 400).fit();
    assertThat(estimate.message()).contains("heat loss through the sides");
  }
}
