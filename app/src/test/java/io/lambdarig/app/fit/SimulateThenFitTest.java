package io.lambdarig.app.fit;

import static io.lambdarig.app.fit.Fits.also;
import static io.lambdarig.app.fit.Fits.assertLambda;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The simulator and the identifier share no code, so each checks the other. */
class SimulateThenFitTest {
  @TempDir Path folder;

  private JsonNode simulateAndFit(Path rig) {
    Path log = folder.resolve("log.csv");
    Invocation.of("simulate", rig, "--out", log).succeeded();
    return Fits.fit(rig, log);
  }

  private JsonNode checkExample(String name, DoubleUnaryOperator truth) {
    JsonNode result = simulateAndFit(Needs.root().resolve("examples/" + name + ".toml"));
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("curve")).isNotEmpty();
    for (JsonNode point : result.get("curve")) {
      double lambda = truth.applyAsDouble(point.get("t_c").asDouble());
      assertThat(point.get("lambda_w_mk").asDouble())
          .isCloseTo(lambda, within(4 * point.get("sigma_w_mk").asDouble()))
          .isCloseTo(lambda, withinPercentage(2));
    }
    return result;
  }

  @Test
  void theSteelExampleRecoversItsQuadratic() {
    checkExample("steel", t -> 14.2 + 0.017 * t - 4e-6 * t * t);
  }

  @Test
  void theAcrylicExampleRecoversItsLosses() {
    JsonNode result = checkExample("acrylic", t -> 0.185 + 2e-4 * t);
    assertThat(also(result, "front.capacity_j_m2k")).isCloseTo(420, withinPercentage(2));
    assertThat(also(result, "back.convection_w_m2k")).isCloseTo(11, withinPercentage(2));
  }

  @Test
  void theRealBenchExampleHoldsTheTruthInEveryInterval() {
    JsonNode result = simulateAndFit(Needs.root().resolve("examples/real-bench.toml"));
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("b1").asDouble())
        .isCloseTo(0.185, within(result.get("b1_u95").asDouble()));
    assertThat(result.get("b2").asDouble())
        .isCloseTo(2e-4, within(result.get("b2_u95").asDouble()));
    assertThat(result.get("u95_mid_w_mk").asDouble())
        .isLessThan(0.05 * result.get("lambda_mid_w_mk").asDouble());
  }

  @Test
  void theCeramicExampleRecoversItsTable() {
    double[] knots = {20, 100, 200, 400, 700};
    checkExample("ceramic", PiecewiseLinear.of(knots, new double[] {33, 26, 20, 12, 8})::at);
  }

  @ParameterizedTest
  @CsvSource({"plate-on-foam, 0.185, 2e-4", "pi-needle, 0.3, 0", "rod, 115, 0", "flash, 30, 0"})
  void eachKindOfExperimentHoldsItsTruthInABandOfUnderATenth(String name, double b1, double b2) {
    JsonNode result = simulateAndFit(Needs.root().resolve("examples/" + name + ".toml"));
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    double truth = b1 + b2 * result.get("t_mid_c").asDouble();
    double u95 = result.get("u95_mid_w_mk").asDouble();
    assertThat(result.get("lambda_mid_w_mk").asDouble()).isCloseTo(truth, within(u95));
    assertThat(u95).isLessThan(0.1 * truth);
  }

  /** The heat capacity's 3 % is all in λ, and the thickness's 0.25 % counts twice in both. */
  @Test
  void aFlashsDiffusivityDoesNotRestOnTheHeatCapacity() {
    JsonNode result = simulateAndFit(Needs.root().resolve("examples/flash.toml"));
    double diffusivity = result.get("diffusivity_mid_m2_s").asDouble();
    assertThat(diffusivity).isCloseTo(30 / 3.05e6, withinPercentage(0.5));
    assertThat(result.get("diffusivity_u95_m2_s").asDouble() / diffusivity)
        .isBetween(1.96 * 0.005, 0.012);
    assertThat(result.get("u95_mid_w_mk").asDouble() / 30)
        .isCloseTo(1.96 * Math.hypot(0.03, 0.005), withinPercentage(2));
  }

  @Test
  void aNeedleTakenForASlabOnARealBenchIsToldOfItsShape() {
    Path rig = Needs.root().resolve("examples/pi-needle.toml");
    Path log = folder.resolve("log.csv");
    Invocation.of("simulate", rig, "--out", log, "--set=run.sample_period_s=4").succeeded();
    JsonNode result = Invocation.of("fit", rig, log, "--json", "--set=specimen.shape=slab").json();
    assertThat(result.get("message").asText()).contains("a cylinder heated from inside");
  }

  @Test
  void aSignalIsNoThermometerForALiveRun() {
    Invocation.of("run", Needs.root().resolve("examples/flash.toml"), "--runs", folder)
        .wasRefused("is a signal");
  }

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  /** From insulation to copper, 3 mm to 0.3 m, and a stepped flux that changes between samples. */
  @ParameterizedTest
  @MethodSource("seeds")
  void anyNoiseFreeRunGivesLambdaWithinAFiftiethOfAPerCent(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    double lambda = 0.03 * Math.pow(1.3e4, random.nextDouble());
    double capacity = Math.min(4e6, 3e6 * Math.sqrt(lambda));
    double thickness = 0.003 * Math.pow(100, random.nextDouble());
    double fourier = 0.03 * Math.pow(100, random.nextDouble());
    double duration = fourier * thickness * thickness * capacity / lambda;
    double flux = 200 * lambda / thickness / (fourier + Math.min(0.33, Math.sqrt(fourier)));
    double b2 = lambda * random.nextDouble(-1e-3, 2e-3);
    double b3 = lambda * random.nextDouble(-1e-6, 2e-6);
    String rig =
        String.format(
            Locale.ROOT,
            """
            specimen = {thickness_m = %s, heat_capacity_j_m3k = %s}
            heater.schedule = [[0, %s], [%s, %s], [%s, 0]]
            sensor = [{name = "A", depth_m = 0}, {name = "B", depth_m = %s}]
            run = {duration_s = %s, sample_period_s = %s}
            simulator.conductivity_w_mk = [%s, %s, %s]
            """,
            thickness,
            capacity,
            flux / 2,
            duration * random.nextDouble(0.1, 0.3),
            flux,
            duration * random.nextDouble(0.6, 0.9),
            thickness * random.nextDouble(0.1, 0.4),
            duration,
            duration / random.nextInt(30, 200),
            lambda,
            b2,
            b3);
    JsonNode result = simulateAndFit(Files.writeString(folder.resolve("rig.toml"), rig));
    assertThat(result.get("verdict").asText()).as(result.get("message").asText()).isEqualTo("ok");
    assertThat(result.get("t_max_c").asDouble()).isGreaterThan(100);
    for (JsonNode point : result.get("curve")) {
      double t = point.get("t_c").asDouble();
      assertLambda(result, 0.02, t, lambda + b2 * t + b3 * t * t);
    }
  }
}
