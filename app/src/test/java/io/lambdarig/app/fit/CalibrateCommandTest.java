package io.lambdarig.app.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a bench whose heater gives 8 % less than its rig file says. */
class CalibrateCommandTest {
  private static final String WEAK = "simulator.heater.gain=0.92";
  private static final String KNOWN = "specimen.conductivity_w_mk=[0.2, 4e-4]";
  private static final String TO_HALF_A_PER_CENT = "uncertainty.specimen.conductivity_scale=0.005";

  @TempDir Path folder;
  private Plates plates;
  private Path log;
  private Path file;

  @BeforeEach
  void runTheReference() throws IOException {
    plates = new Plates(folder);
    log = plates.log(WEAK);
    file = folder.resolve("bench.cal.toml");
  }

  private Invocation calibrate(String... overrides) {
    return Invocation.overriding(List.of("calibrate", plates.rig, log, "--out", file), overrides);
  }

  @Test
  void aRunFolderKeepsItsCalibrationAndGivesTheSameResultWithoutTheOriginal() throws IOException {
    assertThat(calibrate(KNOWN, TO_HALF_A_PER_CENT).succeeded().out()).contains("heater.gain");
    String text = Files.readString(file);
    assertThat(text).containsPattern("date = \\d{4}-\\d\\d-\\d\\dT").contains("correlations = [");

    Path run = plates.run(WEAK, "simulator.conductivity_w_mk=0.3", "calibration='" + file + "'");
    Files.delete(file);
    assertThat(run.resolve("calibration.toml")).hasContent(text);
    Path report = folder.resolve("report.html");
    JsonNode result = Invocation.of("fit", run, "--json", "--report", report).succeeded().json();
    assertThat(Files.readString(report))
        .containsPattern("Made on \\d{4}-\\d\\d-\\d\\d against a reference of λ = 0\\.2")
        .contains("known to 0.5 % (one σ)");
    double u95 = result.get("u95_mid_w_mk").asDouble();
    assertThat(result.get("lambda_mid_w_mk").asDouble()).isCloseTo(0.3, within(u95));
    assertThat(u95).isLessThan(0.025 * 0.3);
    assertThat(Fits.also(result, "heater.gain")).isCloseTo(0.92, withinPercentage(0.5));
    assertThat(result.get("budget").findValuesAsText("source")).containsOnlyOnce("calibration");
  }

  @Test
  void calibratedRunsKeepTheirOwnOffsetsAndMustShareTheCalibration() throws IOException {
    calibrate(KNOWN, TO_HALF_A_PER_CENT).succeeded();
    String calibrated = "calibration='" + file + "'";
    Path drifted = plates.log(WEAK, "simulator.sensor.front.offset_k=0.2");
    JsonNode joint =
        Invocation.overriding(
                List.of("fit", plates.rig, plates.log(WEAK), drifted, "--json"), calibrated)
            .succeeded()
            .json();
    double step =
        Fits.also(joint, "run.2.sensor.front.offset_k")
            - Fits.also(joint, "run.2.sensor.back.offset_k");
    assertThat(step).isCloseTo(0.2, within(0.05));
    assertThat(joint.get("rms_k").asDouble()).isCloseTo(0.03, withinPercentage(10));
    Invocation.of("fit", plates.run(WEAK, calibrated), plates.run(WEAK))
        .wasRefused("same calibration");
    Invocation.overriding(List.of("fit", plates.rig, log), calibrated, "identify.bench=ideal")
        .wasRefused("Remove one");
  }

  @Test
  void aPlanPlaysTheCalibratedBenchAndHasItsNarrowerBand() {
    calibrate(KNOWN, TO_HALF_A_PER_CENT).succeeded();
    List<Object> plan =
        List.of(
            "plan",
            plates.rig,
            "--json",
            "--set=identify.bench=real",
            "--set=run.sample_period_s=40",
            "--set=sensor.front.noise_k=0.005",
            "--set=sensor.back.noise_k=0.005");
    JsonNode before = Invocation.overriding(plan).succeeded().json();
    JsonNode after = Invocation.overriding(plan, "calibration='" + file + "'").succeeded().json();
    assertThat(after.at("/also/heater.gain/value").asDouble())
        .isCloseTo(0.92, withinPercentage(0.5));
    assertThat(after.at("/curve/0/lambda_w_mk").asDouble())
        .isCloseTo(before.at("/curve/0/lambda_w_mk").asDouble(), withinPercentage(0.2));
    assertThat(after.get("worst_relative_u95").asDouble())
        .isLessThan(0.6 * before.get("worst_relative_u95").asDouble());
  }

  @Test
  void anotherBenchOrADamagedFileIsRefused() throws IOException {
    // A rig may name the file that is about to be made.
    assertThat(calibrate(KNOWN, "calibration='" + file + "'").succeeded().err())
        .contains("taken as exact");
    List<Object> fit = List.of("fit", plates.rig, log, "--set=calibration='" + file + "'");
    Invocation.overriding(fit, "id=other", "specimen.thickness_m=0.00801").succeeded();
    Invocation.overriding(fit, "heater.area_m2=0.02")
        .wasRefused("another bench", "heater.area_m2 is 0.01");
    Invocation.overriding(fit, "sensor.back.name=rear").wasRefused("another bench", "front, rear");
    Invocation.overriding(fit, "heater.gain=0.92").wasRefused("another bench", "heater.gain");
    Invocation.overriding(fit, "calibration='" + plates.rig + "'")
        .wasRefused("`lambdarig calibrate` wrote");
    Files.writeString(file, Files.readString(file).replaceFirst("\\[1\\.00000, ", "["));
    Invocation.overriding(fit).wasRefused("damaged");
    Invocation.overriding(fit, "calibration=false").succeeded();
  }

  @Test
  void aReferenceThatTheReadingsContradictSavesNothing() {
    Invocation wrong = calibrate("specimen.conductivity_w_mk=0.3", TO_HALF_A_PER_CENT);
    assertThat(wrong.status()).isEqualTo(3);
    assertThat(wrong.out().replace('\n', ' ')).contains("times that stated for the reference");
    Path odd = plates.log("simulator.heater.gain=0.8");
    Invocation unlike =
        Invocation.of(
            "calibrate", plates.rig, log, plates.log(WEAK), odd, "--out", file, "--set", KNOWN);
    assertThat(unlike.status()).isEqualTo(3);
    assertThat(unlike.out()).contains("Run 3 disagrees", odd.toString());
    assertThat(file).doesNotExist();
    calibrate().wasRefused("specimen.conductivity_w_mk is missing", "known λ");
    Invocation.of("calibrate", plates.rig, log, "--out", log, "--set", KNOWN)
        .wasRefused("would overwrite");
  }
}
