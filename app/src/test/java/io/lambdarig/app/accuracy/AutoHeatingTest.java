package io.lambdarig.app.accuracy;

import static io.lambdarig.app.accuracy.Experiment.PLATE_ON_AUTO;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.solver.slab.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code heater.schedule = "auto"} and {@code run.target_precision}. */
class AutoHeatingTest {
  private static final double LIMIT_CELSIUS = 250;

  @TempDir Path folder;

  private JsonNode run(Experiment experiment) throws IOException {
    return experiment.command(
        "run", folder, "--speed", "max", "--runs", folder.toString(), "--no-dashboard");
  }

  private static double worstSigma(JsonNode result) {
    return StreamSupport.stream(result.get("curve").spliterator(), false)
        .filter(point -> point.get("t_c").asDouble() <= 1000)
        .mapToDouble(p -> p.get("sigma_w_mk").asDouble() / p.get("lambda_w_mk").asDouble())
        .max()
        .orElseThrow();
  }

  @Test
  void thePlateReachesInFiftySecondsWhatAConstantFluxNeedsAHundredFor() throws IOException {
    JsonNode result = run(PLATE_ON_AUTO);
    assertThat(result.get("ended").asText()).isEqualTo("completed");
    assertThat(result.get("t_max_c").asDouble()).isBetween(1000.0, 1025.0);
    assertThat(worstSigma(result)).isLessThan(0.002);
    Study.report("steel plate on auto: worst σ/λ %.3f %% after 50 s", 100 * worstSigma(result));
  }

  @Test
  void aTargetEndsTheRunOnceTheWholeRangeIsKnownThatWell() throws IOException {
    JsonNode result =
        run(PLATE_ON_AUTO.with("run.duration_s", 500).with("run.target_precision", 0.003));
    assertThat(result.get("ended").asText()).isEqualTo("completed");
    assertThat(result.get("t_max_c").asDouble()).isGreaterThanOrEqualTo(1000);
    assertThat(worstSigma(result)).isBetween(0.0024, 0.003);
    assertThat(result.get("duration_s").asDouble()).isLessThan(50);
  }

  @Test
  void theLimitIsNeverPassedFromInsulationToCopper() {
    List<Double> peaks =
        Study.over(6, seed -> peakCelsius(RandomSpecimen.of(seed).onAuto(LIMIT_CELSIUS)));
    Study.report(
        "auto, %d runs: hottest %.1f °C, limit %.0f °C",
        peaks.size(), Study.worst(peaks), LIMIT_CELSIUS);
    assertThat(peaks).allMatch(peak -> peak < LIMIT_CELSIUS && peak > 0.85 * LIMIT_CELSIUS);
  }

  /** The face has no sensor, or the rig file is wrong. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sensor.A.depth_m=0.004",
        "simulator.heater.gain=1.5",
        "simulator.heat_capacity_j_m3k=2e6",
        "simulator.front.capacity_j_m2k=8000",
        "simulator.conductivity_w_mk=[[100, 50], [600, 45], [700, 8]]",
        "identify.conductivity=constant",
        "back.temperature_from=C"
      })
  void theLimitHoldsWhenTheModelMustDoMoreOrIsWrong(String override) {
    String[] keyAndValue = override.split("=", 2);
    assertThat(peakCelsius(PLATE_ON_AUTO.with(keyAndValue[0], keyAndValue[1])))
        .isBetween(750.0, 1025.0);
  }

  /** The steel plate takes 2e6 W/m²; a solid of the least diffusivity takes a tenth of that. */
  @Test
  void sensorsThatFeelNoHeatKeepTheFluxLow() {
    Recording deaf = PLATE_ON_AUTO.record(celsius -> 100);
    assertThat(
            IntStream.range(10, deaf.size()).mapToDouble(deaf::fluxWattsPerM2).max().orElseThrow())
        .isLessThan(2e5);
  }

  @Test
  void withoutEstimatesTheHeatExpires() {
    FluxControl control = Steering.control(PLATE_ON_AUTO.rig(), 1);
    double[] celsius = {100, 100, 100};
    assertThat(control.wattsPerM2(0, celsius)).isPositive();
    assertThat(control.wattsPerM2(3, celsius)).isZero();
  }

  @Test
  void simulateWritesTheLogOfAnAutomaticRun() throws IOException {
    Path log = folder.resolve("log.csv");
    PLATE_ON_AUTO.invoke("simulate", folder, "--out", log.toString()).succeeded();
    assertThat(worstSigma(PLATE_ON_AUTO.command("fit", folder, log.toString()))).isLessThan(0.002);
  }

  @Test
  void whatAutoNeedsIsAskedForByName() throws IOException {
    Experiment auto = Experiment.STEEL.with("heater.schedule", "auto");
    refusal(auto).wasRefused("heater.max_flux_w_m2", "auto");
    refusal(auto.with("heater.max_flux_w_m2", 1e6)).wasRefused("limits.max_temperature_c");
    refusal(PLATE_ON_AUTO.with("limits.max_temperature_c", 90)).wasRefused("heats up to");
    refusal(PLATE_ON_AUTO.with("front.temperature_from", "A")).wasRefused("[front]");
  }

  private Invocation refusal(Experiment experiment) throws IOException {
    return experiment.invoke("run", folder, "--runs", folder.toString());
  }

  /** Of the face and of every reading. */
  private static double peakCelsius(Experiment experiment) {
    Experiment.Played played = experiment.play(celsius -> celsius);
    Recording recording = played.recording();
    double peak = played.heaterPeakCelsius();
    for (int row = 0; row < recording.size(); row++) {
      for (int sensor = 0; sensor < recording.sensors(); sensor++) {
        peak = Math.max(peak, recording.celsius(row, sensor));
      }
    }
    return peak;
  }
}
