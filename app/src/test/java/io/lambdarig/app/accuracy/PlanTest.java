package io.lambdarig.app.accuracy;

import static io.lambdarig.app.accuracy.Experiment.PLATE_ON_AUTO;
import static io.lambdarig.app.accuracy.Experiment.STEEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code plan} predicts, beside what the simulator and the fit then give. */
class PlanTest {
  private static final Experiment BARE =
      new Experiment(
          """
          specimen = {thickness_m = 0.01, heat_capacity_j_m3k = 1.7e6}
          sensor = [{name = "A", depth_m = 0}, {name = "B", depth_m = 0.01}]
          """,
          List.of());

  @TempDir Path folder;

  @Test
  void sigmasAreThoseThatAScheduleThenGives() {
    checkSigmas(
        "schedule",
        Study.over(6, seed -> ratio(RandomSpecimen.of(seed).experiment().withNoiseStated(0.2))));
  }

  @Test
  void sigmasAreThoseThatAutoThenGives() {
    checkSigmas("auto", Study.over(4, seed -> ratio(RandomSpecimen.of(seed).onAuto(250))));
    assertThat(ratio(PLATE_ON_AUTO)).isCloseTo(1, within(0.2));
  }

  private static void checkSigmas(String name, List<Double> ratios) {
    Study.report(
        "plan, %s, %d runs: σ obtained is %.2f to %.2f of that planned",
        name,
        ratios.size(),
        ratios.stream().min(Double::compare).orElseThrow(),
        Study.worst(ratios));
    assertThat(ratios).allMatch(ratio -> Math.abs(ratio - 1) < 0.2);
  }

  private double ratio(Experiment experiment) {
    try {
      double planned = experiment.command("plan", folder).get("worst_relative_sigma").asDouble();
      return worstSigma(experiment, experiment.fit()) / planned;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double worstSigma(Experiment experiment, Estimate estimate) {
    Conductivity found = estimate.conductivity().orElseThrow();
    TemperatureRange wanted = experiment.rig().identification().range().orElse(found.range());
    return found.worstShare(wanted, Conductivity.Point::sigmaWattsPerMK);
  }

  /** Long after the start, an insulated slab's face is at T₀ + q·t/(c·L) + q·L/(3λ). */
  @Test
  void thePeakIsTheClosedFormsAndPassingTheLimitIsWarnedOf() throws IOException {
    JsonNode plan =
        STEEL
            .with("simulator.conductivity_w_mk", 100)
            .with("limits.max_temperature_c", 500)
            .command("plan", folder);
    assertThat(plan.get("peak_temperature_c").asDouble())
        .isCloseTo(20 + 4e5 * 100 / (4e6 * 0.02) + 4e5 * 0.02 / 300, within(0.05));
    // The noise is stated, so the band is the normal distribution's.
    assertThat(plan.get("worst_relative_u95").asDouble())
        .isCloseTo(1.96 * plan.get("worst_relative_sigma").asDouble(), withinPercentage(0.1));
    assertThat(plan.get("warnings").toString()).contains("limits.max_temperature_c");
    assertThat(plan.at("/suggestion/peak_temperature_c").asDouble()).isBetween(480.0, 500.0);
  }

  @Test
  void theFaceAndTheSensorsAreEachHeldToTheirOwnLimit() throws IOException {
    Experiment plate =
        STEEL.with("simulator.conductivity_w_mk", 100).with("run.sample_period_s", 3);
    assertThat(warnings(plate, 900, 500)).contains("face would pass limits.max_face_temperature_c");
    assertThat(warnings(plate, 500, 900)).contains("sensor would pass limits.max_temperature_c");
    // The face reaches 547 °C, and the nearest sensor, at 5 mm, 529 °C.
    assertThat(warnings(plate.with("sensor.A.depth_m", 0.005), 535, 600)).isEqualTo("[]");
  }

  private String warnings(Experiment rig, double sensorsCelsius, double faceCelsius)
      throws IOException {
    return rig.with("limits.max_temperature_c", sensorsCelsius)
        .with("limits.max_face_temperature_c", faceCelsius)
        .command("plan", folder)
        .get("warnings")
        .toString();
  }

  @Test
  void theSuggestionBeatsAPoorRigAndComesTrue() throws IOException {
    Experiment poor =
        STEEL
            .with("identify.range_c", "[20, 600]")
            .with("sensor.A.depth_m", 0.014)
            .with("sensor.B.depth_m", 0.016)
            .with("sensor.C.depth_m", 0.018);
    JsonNode plan = poor.command("plan", folder);
    JsonNode better = plan.get("suggestion");
    assertThat(better.get("worst_relative_sigma").asDouble())
        .isLessThan(plan.get("worst_relative_sigma").asDouble());
    assertThat(plan.get("t_max_c").asDouble()).isLessThan(500);
    Experiment followed =
        poor.with("heater.schedule", "[[0, " + better.get("flux_w_m2") + "]]")
            .with("run.duration_s", better.get("duration_s"));
    for (String sensor : List.of("A", "B", "C")) {
      followed = followed.with("sensor." + sensor + ".depth_m", better.at("/depths_m/" + sensor));
    }
    Estimate obtained = followed.fit();
    assertThat(obtained.conductivity().orElseThrow().range().maxCelsius()).isGreaterThan(600);
    assertThat(worstSigma(followed, obtained))
        .isCloseTo(better.get("worst_relative_sigma").asDouble(), withinPercentage(20));
  }

  @Test
  void aLongRunIsPlannedFromFewerSamplesWithTheSameAnswer() throws IOException {
    double usual = STEEL.command("plan", folder).get("worst_relative_sigma").asDouble();
    JsonNode dense = STEEL.with("run.sample_period_s", 0.0005).command("plan", folder);
    assertThat(dense.get("worst_relative_sigma").asDouble())
        .isCloseTo(usual / Math.sqrt(1000), withinPercentage(10));
  }

  @Test
  void unknownsThatTradeOffAreNamedBeforeAnyHeating() throws IOException {
    Invocation plan =
        STEEL
            .with("identify.also", "['heater.gain', 'specimen.heat_capacity_j_m3k']")
            .invoke("plan", folder);
    assertThat(plan.status()).isEqualTo(3);
    assertThat(plan.json().get("verdict").asText()).isEqualTo("not_identifiable");
    assertThat(plan.json().get("message").asText()).contains("heater.gain");
  }

  @Test
  void aRigWithNoHeatingYetNeedsOnlyARoughLambdaAndARange() throws IOException {
    BARE.invoke("plan", folder).wasRefused("specimen.conductivity_w_mk");
    Experiment rough = BARE.with("specimen.conductivity_w_mk", 0.2);
    rough.invoke("plan", folder).wasRefused("identify.range_c");
    JsonNode plan = rough.with("identify.range_c", "[20, 80]").command("plan", folder);
    assertThat(plan.has("verdict")).isFalse();
    assertThat(plan.at("/suggestion/t_max_c").asDouble()).isBetween(80.0, 83.0);
  }
}
