package io.lambdarig.app.solve.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A 20 mm cube with λ = 2 and c = 2e6, read along its axis. Each field is a closed form. */
class SlabTest {
  private static final double SIDE = 0.02;
  private static final double DIFFUSIVITY = 1e-6;

  /** What drives the cube grows by a factor of e in the inverse of this. */
  private static final double PER_SECOND = 7.0 / 2000;

  private static final double PER_METRE = Math.sqrt(PER_SECOND / DIFFUSIVITY);
  private static final String EVEN = "{name = 'bottom', uniform = true}";

  @TempDir Path folder;

  /** The field is by z and time. A sensor is named for its millimetres; −1 is in the air. */
  private Path write(String faces, int seconds, DoubleBinaryOperator field, int... millimetres)
      throws IOException {
    StringBuilder sensors = new StringBuilder();
    StringBuilder csv = new StringBuilder("time_s");
    for (int mm : millimetres) {
      csv.append(mm < 0 ? ",air" : ",z" + mm);
      sensors.append(
          mm < 0
              ? "{name = 'air'},"
              : "{name = 'z%d', x_m = 0.01, y_m = 0.01, z_m = %s},".formatted(mm, mm / 1000.0));
    }
    Random random = new Random(1);
    for (int t = 0; t <= seconds; t += seconds / 100) {
      csv.append('\n').append(t);
      for (int mm : millimetres) {
        csv.append(',')
            .append(20 + field.applyAsDouble(mm / 1000.0, t) + 0.05 * random.nextGaussian());
      }
    }
    Files.writeString(folder.resolve("slab.csv"), csv + "\n");
    String toml =
        """
        problem = "block"
        block = {size_m = [0.02, 0.02, 0.02], heat_capacity_j_m3k = 2e6}
        readings = {file = "slab.csv", noise_k = 0.05}
        log.temperature_unit = "C"
        identify.segments = 1
        grid = {intervals = [2, 2, 8], steps = 150}
        face = [{name = "all", insulated = true}, %s]
        sensor = [%s]
        """
            .formatted(faces, sensors);
    return Files.writeString(folder.resolve("slab.toml"), toml);
  }

  private static JsonNode solve(Path file, String... overrides) {
    return Invocation.overriding(List.of("solve", file, "--json"), overrides).json();
  }

  private static void assertBandHoldsTheTruth(JsonNode result) {
    assertThat(result.get("curve")).hasSize(2);
    for (JsonNode knot : result.get("curve")) {
      assertThat(knot.get("lambda_w_mk").asDouble())
          .isCloseTo(2, within(knot.get("u95_w_mk").asDouble()));
    }
  }

  private static double rise(double seconds) {
    return 200 * Math.exp(PER_SECOND * seconds - 7);
  }

  /** On a plate whose middle is hotter than its mean by a share, as cos(2πx/L)·cos(2πy/L). */
  private static DoubleBinaryOperator plate(double share) {
    double steep = Math.sqrt(PER_METRE * PER_METRE + 2 * Math.pow(2 * Math.PI / SIDE, 2));
    return (z, t) ->
        rise(t)
            * (Math.cosh(PER_METRE * (SIDE - z)) / Math.cosh(PER_METRE * SIDE)
                + share * Math.cosh(steep * (SIDE - z)) / Math.cosh(steep * SIDE));
  }

  @Test
  void aDomedPlateReadAtOnePointIsNotPassed() throws IOException {
    Path file = write("{name = 'bottom', uniform = false}", 2000, plate(0.1), 0, 20);
    JsonNode result = solve(file, "grid={intervals=8,steps=100}");
    assertThat(result.get("verdict").asText()).isEqualTo("poor_fit");
    assertThat(result.get("message").asText()).contains("the bottom comes from too few points");
    assertThat(result.get("warnings").toString()).contains("One fitted sensor");
    assertBandHoldsTheTruth(result);
  }

  @Test
  void anEvenPlateSaysWhatItTakesOnTrust() throws IOException {
    JsonNode result =
        solve(
            write(EVEN, 2000, plate(0), 0, 3, 5), "block.heat_capacity_j_m3k=[[20,2e6],[100,2e6]]");
    assertBandHoldsTheTruth(result);
    assertThat(result.get("message").asText()).contains("support λ", "the bottom is taken as even");
    assertThat(result.get("warnings").toString()).contains("covers 20 to 100 °C", "0.1 mm");
  }

  @Test
  void aSpecificHeatInPlaceOfCIsNotPassed() throws IOException {
    JsonNode result =
        solve(write(EVEN, 2000, plate(0), 0, 10, 20), "block.heat_capacity_j_m3k=800");
    assertThat(result.get("verdict").asText()).isEqualTo("poor_fit");
    assertThat(result.get("message").asText()).contains("no material has");
    assertThat(result.get("warnings").toString()).contains("multiply it by the density");
  }

  /** From 200 kW/m² that were switched on so long ago. */
  private static double heated(double z, double seconds) {
    double fourier = DIFFUSIVITY * seconds / SIDE / SIDE;
    double share = z / SIDE;
    double sum = fourier + 1.0 / 3 - share + share * share / 2;
    for (int n = 1; n < 60; n++) {
      double root = n * Math.PI;
      sum -= 2 * Math.cos(root * share) * Math.exp(-root * root * fourier) / (root * root);
    }
    return seconds > 0 ? 2e5 * SIDE / 2 * sum : 0;
  }

  @Test
  void aShortPulseIsFollowed() throws IOException {
    Path file =
        write(
            "{name = 'bottom', flux_w_m2 = [[100, 2e5], [110, 0]]}",
            600,
            (z, t) -> heated(z, t - 100) - heated(z, t - 110),
            8,
            14,
            20);
    JsonNode result = solve(file, "grid={intervals=[2,2,16],steps=200}");
    assertThat(result.get("verdict").asText()).isEqualTo("ok");
    assertThat(result.get("rms_k").asDouble()).isLessThan(0.07);
    assertBandHoldsTheTruth(result);
  }

  @Test
  void twoFacesShareTheZeroOfOneAirSensor() throws IOException {
    // Both faces have h = 200. The field is even about the middle, so the air is alike on both.
    double half = PER_METRE * SIDE / 2;
    double air = Math.cosh(half) + 2 * PER_METRE * Math.sinh(half) / 200;
    String face = "{name = '%s', convection_w_m2k = 200, ambient_from = 'air'},";
    Path file =
        write(
            face.formatted("bottom") + face.formatted("top"),
            2000,
            (z, t) -> rise(t) * (z < 0 ? 1 : Math.cosh(PER_METRE * (z - SIDE / 2)) / air),
            -1,
            0,
            10);
    JsonNode result = solve(file, "readings.offset_sigma_k=0.5", "block.heat_capacity_sigma=0.001");
    assertBandHoldsTheTruth(result);
    assertThat(result.get("budget").findValuesAsText("source"))
        .contains("readings.noise_k", "readings.offset_sigma_k")
        .noneMatch(source -> source.endsWith("ambient_c"));
    assertThat(result.get("taken_as_exact").findValuesAsText("what"))
        .contains("the shape of c(T)", "the sensors' scale and lag");
  }
}
