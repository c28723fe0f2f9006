package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Round and layered stacks from the simulator, which shares no code with the fit. */
class StacksTest {
  private static final Experiment POLYMER =
      new Experiment(
          """
          specimen = {thickness_m = 0.01, heat_capacity_j_m3k = 1.7e6, initial_temperature_c = 20}
          front = {capacity_j_m2k = 500, contact_resistance_m2k_w = 0.002}
          heater.schedule = [[0, 3000], [500, 0]]
          sensor = [
            {name = "H", place = "heater"},
            {name = "A", depth_m = 0.002},
            {name = "B", depth_m = 0.01},
          ]
          run = {duration_s = 800, sample_period_s = 4}
          simulator.conductivity_w_mk = [0.2, 6e-4, -2e-6]
          """,
          List.of());

  private static final String EVERY_SIDE =
      "layer=[{name='tape', side='front', thickness_m=0.0005, conductivity_w_mk=[0.3, 1e-3],"
          + " heat_capacity_j_m3k=1.5e6, contact_resistance_m2k_w=0.001},"
          + " {name='plate', side='back', thickness_m=0.002, conductivity_w_mk=15,"
          + " heat_capacity_j_m3k=[[0, 3.6e6], [200, 4e6]], contact_resistance_m2k_w=0.003},"
          + " {name='foam', side='behind', thickness_m=0.0045, conductivity_w_mk=0.04,"
          + " heat_capacity_j_m3k=1e5}]";

  /** From overrides with semicolons between them. */
  private static Experiment polymer(String overrides) {
    Experiment experiment = POLYMER;
    for (String override : overrides.replace("LAYERS", EVERY_SIDE).split("; ", -1)) {
      String[] parts =
          override.replaceFirst("^(shape|front_r|heated)", "specimen.$1").split("=", 2);
      experiment = experiment.with(parts[0], parts[1]);
    }
    return experiment;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LAYERS; front.convection_w_m2k=8; back.emissivity=0.8",
        "LAYERS; back.temperature_c=20",
        "shape=cylinder; front_radius_m=0.001; heater.gain=3",
        "shape=cylinder; front_radius_m=0.005; LAYERS",
        "shape=cylinder; front_radius_m=0.01; heated_from=outside",
        "shape=cylinder; front_radius_m=0.012; heated_from=outside; LAYERS",
        "shape=sphere; front_radius_m=0.004; heater.gain=2; back.convection_w_m2k=20",
        "shape=sphere; front_radius_m=0.008; LAYERS; front.convection_w_m2k=8",
        "shape=sphere; front_radius_m=0.01; heated_from=outside; heater.gain=0.5",
        "shape=sphere; front_radius_m=0.013; heated_from=outside; LAYERS; back.temperature_c=20"
      })
  void aNoiseFreeLogGivesTheCurveInBatchAndLive(String overrides) {
    Experiment experiment = polymer(overrides);
    Recording log = experiment.record();
    Estimate batch = experiment.fit(log);
    double percent = Study.worstPercent(batch, experiment.truth());
    Study.report("stack, noise-free: %.4f %% for %s", percent, overrides);
    assertThat(batch.verdict()).isEqualTo(Verdict.OK);
    assertThat(percent).isLessThan(0.05);
    assertThat(Study.worstPercent(experiment.live(log), experiment.truth())).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape=cylinder; front_radius_m=0.003 | slab | a cylinder heated from inside",
        "shape=sphere; front_radius_m=0.01; heated_from=outside | slab | a sphere heated from"
            + " outside",
        "shape=cylinder; front_radius_m=0.003 | sphere | a cylinder heated from inside",
        "shape=slab; front_radius_m=0.003 | cylinder | a slab"
      })
  void aLogOfAnotherShapeGetsThatAsItsCause(String truth, String stated, String cause) {
    Experiment experiment = polymer(truth).with("simulator.noise_k", 0.03);
    Estimate estimate = experiment.with("specimen.shape", stated).fit(experiment.record());
    assertThat(estimate.verdict()).isNotEqualTo(Verdict.OK);
    assertThat(estimate.message()).contains("specimen.shape is " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shape=cylinder; front_radius_m=0.003 | front_radius_m=0.006 | gives the diameter",
        "LAYERS | layer.foam.side=back | layer.foam.side is \"behind\""
      })
  void aSlipInTheStackIsNamed(String truth, String slip, String cause) {
    Recording log = polymer(truth).with("simulator.noise_k", 0.03).record();
    assertThat(polymer(truth + "; " + slip).fit(log).message()).contains(cause);
  }

  @Test
  void aWrongFluxIsNotTakenForAnotherShape() {
    Experiment plate = POLYMER.with("simulator.noise_k", 0.03).with("simulator.heater.gain", 1.3);
    assertThat(plate.fit().message()).contains("flux").doesNotContain("geometry");
  }

  @Test
  void aNeedleWhoseAreaMakesItTooShortGetsANote() {
    String needle = "shape=cylinder; heater.area_m2=0.001414; front_radius_m=";
    assertThat(polymer(needle + 0.0015).rig().notes()).isEmpty();
    assertThat(polymer(needle + 0.003).rig().notes())
        .singleElement()
        .asString()
        .contains("75 mm", "diameter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "shape=cylinder | specimen.front_radius_m is missing",
        "front_radius_m=0.01 | needs a round specimen",
        "shape=sphere; front_radius_m=0.005; heated_from=outside | radius, not its diameter",
        "shape=cylinder; front_radius_m=0.004; LAYERS | less than the 0.005 m of the layers inside",
        "shape=sphere; front_radius_m=0.01; heated_from=outside; back.emissivity=1 | at the centre",
        "LAYERS; back.temperature_from=B | beyond the place where back.temperature_from",
        "LAYERS; layer.foam.side=below | layer.foam.side",
        "LAYERS; layer.foam.name=tape | a name of its own",
        "sensor.H.depth_m=0 | contradicts place",
        "front.temperature_c=50 | gives a temperature in place of one",
        "LAYERS; identify.method=finite-volume | [[layer]]"
      })
  void anImpossibleStackGetsOneClearMessage(String overrides, String words) {
    assertThatThrownBy(() -> polymer(overrides).rig())
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(words);
  }
}
