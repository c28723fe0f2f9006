package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.live;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needles, spheres and layers under the interlocks, the controller and the planner. */
class StacksLiveTest {
  private static final Path NEEDLE = example("pi-needle");
  private static final String CHIPS = "--set=simulator.chips=true";

  /** A ball of 20 mm in a heated jacket, with a sheet of rubber between. */
  private static final String SPHERE =
      """
      heater = {schedule = "auto", max_flux_w_m2 = 20000}
      sensor = [{name = "skin", depth_m = 0}, {name = "centre", depth_m = 0.01}]
      identify = {conductivity = "constant"}
      run = {sample_period_s = 2, duration_s = 200}
      limits = {max_temperature_c = 60}
      simulator = {conductivity_w_mk = 0.5, noise_k = 0.02}

      [specimen]
      shape = "sphere"
      heated_from = "outside"
      front_radius_m = 0.01
      thickness_m = 0.01
      heat_capacity_j_m3k = 2e6
      initial_temperature_c = 20

      [[layer]]
      name = "rubber"
      side = "front"
      thickness_m = 0.002
      conductivity_w_mk = 0.2
      heat_capacity_j_m3k = 1.8e6
      """;

  @TempDir private Path folder;

  @Test
  void aNeedleOnSimulatedChipsRecoversItsConductivity() {
    checkCompleted(live(folder, "run", NEEDLE, CHIPS).json(), 0.3, 2);
  }

  @Test
  void aDeadNeedleWithNoMeterTrips() throws IOException {
    String text =
        Files.readString(NEEDLE).replace("meter = \"ina260\"", "")
            + "[[simulator.fault]]\nkind = \"dead\"\nat_s = 0\n";
    JsonNode result = live(folder, "run", write(text), CHIPS).json();
    assertThat(result.get("end_reason").asText()).contains("Heating with no rise");
  }

  @Test
  void aPlateOnFoamRunsLive() {
    JsonNode result =
        live(folder, "run", example("plate-on-foam"), "--set=run.sample_period_s=10").json();
    checkCompleted(result, 0.19, 2);
  }

  @Test
  void automaticHeatingTakesASolidSphereToItsLimit() throws IOException {
    JsonNode result = live(folder, "run", write(SPHERE)).json();
    checkCompleted(result, 0.5, 1);
    assertThat(result.get("t_max_c").asDouble()).isBetween(56.0, 60.0);
  }

  @Test
  void automaticHeatingGoesByTheModelWhereThereIsOnlyASignal() throws IOException {
    String text =
        SPHERE.replaceFirst(
            "sensor = .*", "sensor = [{name = \"skin\", depth_m = 0, unit = \"signal\"}]");
    JsonNode plan = Invocation.of("plan", write(text), "--json").succeeded().json();
    assertThat(plan.get("peak_temperature_c").asDouble()).isBetween(45.0, 60.0);
  }

  @Test
  void aPlanLeavesTheNeedlesSensorOnTheHeaterAndUnderTheLimit() {
    JsonNode suggestion =
        Invocation.of(
                "plan",
                NEEDLE,
                "--json",
                "--set=run.sample_period_s=20",
                "--set=identify.bench=ideal")
            .succeeded()
            .json()
            .get("suggestion");
    assertThat(suggestion.get("depths_m")).isEmpty();
    // The needle is hotter than the face by nearly the flux times its contact resistance.
    assertThat(
            suggestion.get("peak_temperature_c").asDouble()
                + 0.002 * suggestion.get("flux_w_m2").asDouble())
        .isBetween(48.0, 50.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pi-needle | specimen.front_radius_m=1.5 | write 0.0015",
        "pi-needle | specimen.front_radius_m=0.4 | For 0.4 mm",
        "pi-needle | specimen.thickness_m=50 | write 0.05",
        "plate-on-foam | layer.foam.thickness_m=50 | write 0.05",
        "plate-on-foam | layer.foam.heat_capacity_j_m3k=1400 | looks like a specific heat",
        "plate-on-foam | layer.foam.conductivity_w_mk=34 | write 0.034",
      })
  void slipsOfUnitInAStackAreNamed(String example, String slip, String meant) {
    Path file = example(example);
    String insisted = "limits.unusual=['" + slip.substring(0, slip.indexOf('=')) + "']";
    assertThat(slips(file, slip)).singleElement().asString().contains(meant);
    assertThat(slips(file, slip, insisted)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.063, 2, 40", "1.25e-5, 0.005, 8e-6"})
  void aBoreholeAndAHotWireAreNoSlips(double radius, double thickness, double area) {
    assertThat(
            slips(
                NEEDLE,
                "specimen.front_radius_m=" + radius,
                "specimen.thickness_m=" + thickness,
                "heater.area_m2=" + area))
        .isEmpty();
  }

  /** As notes, which is how a rig with no driver gets them. */
  private static List<String> slips(Path file, String... settings) {
    try {
      String text =
          Files.readString(file).replaceAll("(?m)^(driver|gpio|supply_v|meter|chip_select) .*", "");
      return Precautions.checkUnits(Rig.parse(file, text, List.of(settings)));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void checkCompleted(JsonNode result, double wattsPerMK, double percent) {
    assertThat(result.get("ended").asText()).as(result.toString()).isEqualTo("completed");
    assertThat(result.get("verdict").asText()).as(result.toString()).isEqualTo("ok");
    assertThat(result.get("curve").get(0).get("lambda_w_mk").asDouble())
        .isCloseTo(wattsPerMK, withinPercentage(percent));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("rig.toml"), text);
  }

  private static Path example(String name) {
    return Needs.root().resolve("examples/" + name + ".toml");
  }
}
