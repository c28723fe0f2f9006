package io.lambdarig.app.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointFitTest {
  @TempDir Path folder;
  private Plates plates;

  @BeforeEach
  void writeTheRig() throws IOException {
    plates = new Plates(folder);
  }

  private static JsonNode fit(Object... arguments) {
    List<Object> line = new ArrayList<>(List.of("fit", "--json"));
    line.addAll(List.of(arguments));
    return Invocation.of(line.toArray()).succeeded().json();
  }

  private Path logWithLambdaTimes(double factor) {
    return plates.log("simulator.conductivity_w_mk=" + List.of(0.2 * factor, 4e-4 * factor));
  }

  private static void assertHoldsTheTruth(JsonNode result) {
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    for (JsonNode point : result.get("curve")) {
      assertThat(point.get("lambda_w_mk").asDouble())
          .isCloseTo(
              Plates.lambda(point.get("t_c").asDouble()),
              within(1.5 * point.get("u95_w_mk").asDouble()));
    }
  }

  @Test
  void fourLikeRunsHalveTheNoise() {
    Path first = plates.log();
    JsonNode joint = fit(plates.rig, first, plates.log(), plates.log(), plates.log());
    JsonNode single = fit(plates.rig, first);
    assertHoldsTheTruth(joint);
    assertThat(joint.get("u95_mid_w_mk").asDouble())
        .isCloseTo(single.get("u95_mid_w_mk").asDouble() / 2, withinPercentage(15));
    JsonNode run = joint.get("runs").get(0);
    assertThat(run.get("name").asText()).isEqualTo(first.toString());
    assertThat(run.get("lambda_mid_w_mk").asDouble())
        .isCloseTo(Fits.lambda(single, run.get("t_mid_c").asDouble()), withinPercentage(0.01));
    assertThat(single.has("runs")).isFalse();
  }

  @Test
  void runsAtOtherTemperaturesJoinIntoOneCurve() {
    JsonNode joint =
        fit(
            plates.rig,
            plates.log(),
            plates.log("simulator.ambient_c=60"),
            plates.log("simulator.ambient_c=120"),
            "--set=specimen.initial_temperature_c=20",
            "--set=specimen.ambient_c=20");
    assertHoldsTheTruth(joint);
    assertThat(joint.get("t_max_c").asDouble()).isGreaterThan(140);
    assertThat(joint.get("b2").asDouble()).isCloseTo(4e-4, withinPercentage(1));
  }

  /** The factors' standard deviation is 2 %, so their mean is known to t₄·2 %/√5 = 2.48 %. */
  @Test
  void scatterBetweenRunsGivesStudentsInterval() {
    List<Object> line = new ArrayList<>(List.of(plates.rig));
    for (double factor : new double[] {0.98, 1.02, 1, 0.98, 1.02}) {
      line.add(logWithLambdaTimes(factor));
    }
    JsonNode joint = fit(line.toArray());
    assertHoldsTheTruth(joint);
    assertThat(joint.get("repeatability").asDouble()).isCloseTo(0.02, withinPercentage(5));
    assertThat(joint.get("u95_mid_w_mk").asDouble() / joint.get("lambda_mid_w_mk").asDouble())
        .isCloseTo(0.0248, withinPercentage(5));
    assertThat(joint.get("budget").get(0).get("source").asText()).isEqualTo("repeatability");
    assertThat(joint.get("warnings").toString()).doesNotContain("disagree");
  }

  @Test
  void aRunThatDisagreesIsNamedOnEitherBench() {
    List<Path> logs = List.of(plates.log(), plates.log(), logWithLambdaTimes(1.1), plates.log());
    for (String bench : List.of("ideal", "real")) {
      JsonNode joint =
          fit(
              plates.rig,
              logs.get(0),
              logs.get(1),
              logs.get(2),
              logs.get(3),
              "--set=identify.bench=" + bench);
      assertHoldsTheTruth(joint);
      assertThat(joint.get("runs").findValuesAsText("disagrees"))
          .containsExactly("0", "0", "1", "0");
      assertThat(joint.get("warnings").toString()).contains("Run 3 disagrees", "above");
    }
    assertThat(fit(plates.rig, logs.get(0), logs.get(2)).get("warnings").toString())
        .contains("The two runs disagree");
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulator.heater.gain=0.88", "simulator.sensor.front.depth_m=0.0012"})
  void aRunOnAChangedBenchIsNamedAndDoesNotBendTheOthers(String change) {
    JsonNode joint =
        fit(
            plates.rig,
            plates.log(),
            plates.log(),
            plates.log(),
            plates.log(change),
            "--set=identify.bench=real");
    assertHoldsTheTruth(joint);
    assertThat(joint.get("runs").findValuesAsText("disagrees")).containsExactly("0", "0", "0", "1");
  }

  @Test
  void aRunThatSaysLittleOrNothingDoesNotHideTheOthersScatter() {
    JsonNode joint =
        fit(
            plates.rig,
            logWithLambdaTimes(0.98),
            logWithLambdaTimes(1),
            logWithLambdaTimes(1.02),
            plates.log("heater.schedule=[[0, 30]]", "run.duration_s=200"),
            plates.log("heater.schedule=[[0, 0]]"));
    assertHoldsTheTruth(joint);
    assertThat(joint.get("repeatability").asDouble()).isBetween(0.015, 0.025);
    assertThat(joint.get("runs").get(4).has("lambda_mid_w_mk")).isFalse();
    assertThat(joint.get("warnings").toString()).contains("Run 5 says nothing");
  }

  @Test
  void aRunThatIsOffAtItsOwnTemperatureIsNotTakenForABendInTheCurve() {
    Path high = plates.log("simulator.ambient_c=60", "simulator.conductivity_w_mk=[0.22, 4.4e-4]");
    assertHoldsTheTruth(
        fit(
            plates.rig,
            plates.log(),
            high,
            plates.log("simulator.ambient_c=120"),
            "--set=identify.conductivity=quadratic"));
  }

  @Test
  void aRunThatStartsWarmKeepsTheStatedRoom() {
    Path warm = plates.log("simulator.initial_temperature_c=26", "simulator.ambient_c=20");
    JsonNode joint = fit(plates.rig, plates.log(), warm, "--set=specimen.ambient_c=20");
    assertHoldsTheTruth(joint);
    assertThat(Fits.also(joint, "run.2.specimen.ambient_c")).isCloseTo(20, within(0.2));
    assertThat(joint.get("warnings").toString()).doesNotContain("disagree");
  }

  @Test
  void foldersBringTheirOwnRigsAndMustMatch() throws IOException {
    Path first = plates.run();
    Path second = plates.run("specimen.ambient_c=50", "heater.schedule=[[0, 900], [300, 0]]");
    Path report = folder.resolve("report.html");
    JsonNode joint = fit(first, second, "--report", report);
    assertHoldsTheTruth(joint);
    assertThat(joint.get("runs")).hasSize(2);
    assertThat(Files.readString(report)).contains("Residuals of run 2", "Diffusivity");
    assertThat(fit(first.resolve("rig.toml"), first).has("runs")).isFalse();

    Path thicker = plates.run("specimen.thickness_m=0.01");
    Invocation.of("fit", first, thicker).wasRefused("specimen.thickness_m is 0.008", "but 0.01");
    Invocation.of("fit", first, second, first).wasRefused("the same readings");
    Path stranger = plates.log("sensor.back.name=rear");
    Invocation.of("fit", plates.rig, first, stranger).wasRefused(stranger.toString(), "back");
  }
}
