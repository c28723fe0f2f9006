package io.lambdarig.app.fit;

import static io.lambdarig.app.fit.Fits.also;
import static io.lambdarig.app.fit.Fits.assertLambda;
import static io.lambdarig.app.fit.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers and tolerances are those of ../shared/cases/README.md, from independent solvers. */
class ReferenceCasesTest {

  @ParameterizedTest
  @ValueSource(strings = {"id=three-sensors", "sensor=[{name='T1', depth_m=0, noise_k=0.5}]"})
  void theExactSteelPlateTakesAtMostSixIterations(String sensors) {
    JsonNode result = fit("steel-plate/exact.csv", sensors);
    for (double t = 100; t <= 1000; t += 100) {
      assertLambda(result, 0.02, t, 52 - 0.02 * t - 1e-5 * t * t);
    }
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("iterations").asInt()).isBetween(1, 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id=the-papers-start",
        "specimen.conductivity_w_mk=5",
        "specimen.conductivity_w_mk=500",
        "specimen={thickness_m=0.05, heat_capacity_j_m3k=4e6, initial_temperature_c=100}"
      })
  void theNoisySteelPlateGivesOneAnswerFromAnyStart(String start) {
    JsonNode result = fit("steel-plate/log.csv", start);
    assertLambda(result, 0.05, 100, 49.967, 500, 39.484, 1000, 22.026);
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("b1_sigma").asDouble()).isCloseTo(0.0817, withinPercentage(10));
    assertThat(result.get("b2_sigma").asDouble()).isCloseTo(3.22e-4, withinPercentage(10));
    assertThat(result.get("b3_sigma").asDouble()).isCloseTo(2.81e-7, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.003, 0.3})
  void theAirSlabGivesItsPublishedValues(double start) {
    JsonNode result = fit("air-slab/log.csv", "specimen.conductivity_w_mk=" + start);
    assertLambda(result, 0.1, 0, 0.03135);
    assertThat(also(result, "specimen.heat_capacity_j_m3k"))
        .isCloseTo(1184.05, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id=no-start",
        "specimen.conductivity_w_mk=0.006",
        "specimen.conductivity_w_mk=0.6"
      })
  void measuredKaowoolGivesOneAnswerFromAnyStart(String start) {
    JsonNode result = fit("kaowool/log.csv", start);
    assertLambda(result, 0.5, 100, 0.05282, 260, 0.05899, 400, 0.07023, 538, 0.08664);
    assertThat(also(result, "back.convection_w_m2k")).isCloseTo(39.0, withinPercentage(1));
    assertThat(result.get("rms_k").asDouble()).isCloseTo(3.19, within(0.02));
  }

  @Test
  void theMeasuredAluminiumRodFollowsItsFirstSensor() {
    JsonNode result = fit("aluminium-rod/log.csv");
    assertLambda(result, 0.5, 0, 152.9);
    assertThat(also(result, "specimen.side_loss_w_m3k")).isCloseTo(1.796e5, withinPercentage(0.5));
    assertThat(result.get("rms_k").asDouble()).isCloseTo(0.35, within(0.01));
  }

  @Test
  void theBackedPlateGivesItsConductivityThroughTwoLayers() {
    assertLambda(fit("backed-pmma/log.csv"), 3, 40, 0.1718);
  }

  @Test
  void theSandboxGivesItsConductivityAndItsBoreholesResistance() {
    JsonNode result = fit("sandbox/log.csv");
    assertLambda(result, 3, 30, 2.73);
    assertThat(also(result, "front.contact_resistance_m2k_w"))
        .isCloseTo(0.060, withinPercentage(3));
    assertThat(result.has("resistance_m2k_w")).isFalse();
  }

  @Test
  void theSandboxTakenForASlabIsToldOfItsShape() {
    Path log = Needs.shared("cases/sandbox/log.csv");
    JsonNode result =
        Invocation.of(
                "fit", log.resolveSibling("rig.toml"), log, "--json", "--set=specimen.shape=slab")
            .json();
    assertThat(result.get("verdict").asText()).isNotEqualTo("ok");
    assertThat(result.get("message").asText())
        .contains("wrong geometry", "a cylinder heated from inside");
  }

  @Test
  void theFlashGivesItsDiffusivityFromVolts() {
    assertThat(fit("flash-molybdenum/log.csv").get("diffusivity_mid_m2_s").asDouble())
        .isCloseTo(43.75e-6, withinPercentage(2));
  }

  @Test
  void theNeedlesThreeRunsAgreeSinglyAndJointly() {
    Path rig = Needs.shared("cases/needle-salt/rig.toml");
    List<Path> logs =
        Stream.of("run1.csv", "run2.csv", "run3.csv").map(rig::resolveSibling).toList();
    JsonNode joint =
        Invocation.of("fit", rig, logs.get(0), logs.get(1), logs.get(2), "--json")
            .succeeded()
            .json();
    assertThat(joint.get("verdict").asText()).isEqualTo("ok");
    assertLambda(joint, 10, 22, 0.25);
    double[] singly = {0.255, 0.233, 0.261};
    for (int run = 0; run < singly.length; run++) {
      assertLambda(fit(rig, logs.get(run)), 10, 22, singly[run]);
      assertThat(joint.get("runs").get(run).get("lambda_mid_w_mk").asDouble())
          .isCloseTo(singly[run], withinPercentage(10));
    }
  }

  @Test
  void thePolymerBenchGivesItsLossesToo() {
    JsonNode result = fit("polymer-bench/log.csv");
    assertLambda(result, 0.1, 30, 0.17788, 60, 0.18437, 80, 0.18762);
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(also(result, "back.convection_w_m2k")).isCloseTo(8.998, withinPercentage(1));
    assertThat(also(result, "front.capacity_j_m2k")).isCloseTo(600.9, withinPercentage(1));
  }

  @Test
  void thePolymerBenchWithoutItsLossesIsAPoorFit() {
    JsonNode result = fit("polymer-bench/log.csv", "front={}", "back={}", "identify.also=[]");
    assertThat(result.get("verdict").asText()).isEqualTo("poor_fit");
    assertThat(result.get("message").asText()).containsAnyOf("convection", "loss");
  }
}
