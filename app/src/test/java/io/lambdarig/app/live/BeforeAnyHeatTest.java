package io.lambdarig.app.live;

import static io.lambdarig.app.live.Runs.live;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Reading;
import io.lambdarig.device.safety.Interlocks;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The heated face's limit and slips of unit, as a user meets them. */
class BeforeAnyHeatTest {
  private static final String STATED = "--set=specimen.conductivity_w_mk=0.035";

  @TempDir private Path folder;
  private Path foam;

  @BeforeEach
  void writeRig() throws IOException {
    foam =
        Files.writeString(
            folder.resolve("foam.toml"),
            """
            specimen = {thickness_m = 0.03, heat_capacity_j_m3k = 4.5e4}
            sensor = [{name = "back", depth_m = 0.03, driver = "max31856", chip_select = 0}]
            run = {duration_s = 120}
            limits = {max_temperature_c = 70}
            simulator = {chips = true, conductivity_w_mk = 0.035, noise_k = 0.02}

            [heater]
            driver = "pwm"
            gpio = 12
            supply_v = 12
            resistance_ohm = 7.2
            area_m2 = 0.02
            schedule = [[0, 600]]
            """);
  }

  @Test
  void aFaceThatCouldOverheatUnseenNeedsARoughConductivity() {
    for (Invocation refused : List.of(Invocation.of("check", foam), live(folder, "run", foam))) {
      assertThat(refused.status()).isEqualTo(4);
      assertThat(refused.out() + refused.err())
          .contains("Give a rough λ as specimen.conductivity_w_mk", "No heat was applied.");
    }
  }

  /**
   * 2q·√(t/(π·λ·c)) is 187 K at 120 s, 203 K with 0.85 of that λ, and the allowed 50 K is 24 % of
   * that.
   */
  @Test
  void aRunThatWouldOverheatTheFaceIsRefusedAndItsAdviceWorks() {
    for (Invocation refused :
        List.of(Invocation.of("check", foam, STATED), live(folder, "run", foam, STATED))) {
      assertThat(refused.status()).isEqualTo(4);
      assertThat(refused.err())
          .contains("reach 207 °C", "24 % of the flux", "max_face_temperature_c");
    }
    for (String remedy :
        List.of("heater.schedule=[[0, 144]]", "limits.max_face_temperature_c=225")) {
      JsonNode result = live(folder, "run", foam, STATED, "--set=" + remedy).json();
      assertThat(result.get("ended").asText()).as(remedy).isEqualTo("completed");
    }
  }

  /** 2q·√(t/(π·λ·c)) is 64 K after 14 s, and 45 K with twice the λ. */
  @Test
  void aFaceThatWentOverUnseenIsReportedFromTheFit() {
    JsonNode result =
        live(
                folder,
                "run",
                foam,
                "--set=specimen.conductivity_w_mk=0.07",
                "--set=identify.conductivity=constant",
                "--set=run.duration_s=600",
                "--set=heater.schedule=[[0, 0], [20, 600], [34, 0]]")
            .json();
    assertThat(result.at("/warnings/0").asText())
        .as(result.toString())
        .containsPattern("face reached about 8\\d °C");
  }

  @Test
  void thePlainSimulatorTripsInsteadAndIsNotAdvisedToHeatMore() throws IOException {
    Files.writeString(
        foam,
        Files.readString(foam)
            .replaceAll(", driver = .*0}]", "}]")
            .replaceAll("(?s)driver = \"pwm\".*area_m2", "area_m2")
            .replace("chips = true, ", ""));
    Invocation run = live(folder, "run", foam);
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.json().get("end_reason").asText()).contains("The heated face", "now off");
    assertThat(run.json().get("duration_s").asDouble()).isBetween(6.0, 9.0);
    assertThat(run.json().get("message").asText())
        .contains("Mend what tripped")
        .doesNotContain("harder", "longer");
  }

  @Test
  void automaticHeatingKeepsToALowerLimitOfTheFace() {
    JsonNode result =
        live(
                folder,
                "run",
                foam,
                STATED,
                "--set=heater.schedule='auto'",
                "--set=heater.max_flux_w_m2=600",
                "--set=sensor.back.depth_m=0.002",
                "--set=limits.max_temperature_c=120",
                "--set=limits.max_face_temperature_c=60")
            .json();
    assertThat(result.get("ended").asText()).as(result.toString()).isEqualTo("completed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "specimen.thickness_m=30 | For 30 mm, write 0.03",
        "specimen.heat_capacity_j_m3k=1470 | looks like a specific heat",
        "specimen.heat_capacity_j_m3k=1.74 | write 1.74e6",
        "specimen.heat_capacity_j_m3k=1.74e9 | more than any solid holds",
        "specimen.conductivity_w_mk=35 | write 0.035",
        "heater.area_m2=200 | For 200 cm², write 0.02",
        "heater.gain=97 | write 0.97",
        "sensor.back.lag_s=500 | write 0.5",
      })
  void aSlipOfUnitIsRefusedUnlessInsistedOn(String slip, String meant) {
    Invocation.of("check", foam, "--set", slip).wasRefused(meant, "unusual");
    live(folder, "run", foam, "--set", slip).wasRefused(meant);
    String insisted = "limits.unusual=['" + slip.substring(0, slip.indexOf('=')) + "']";
    assertThat(Precautions.checkUnits(Rig.read(foam, List.of(slip, insisted)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pi-acrylic", "pi-relay", "serial-board", "serial-modbus", "serial-scanner"})
  void theFirstReleasesExamplesPassAsTheyAre(String name) throws Trip {
    Rig rig = Rig.read(released(name), List.of());
    assertThat(Drivers.bench(rig, Clock.SYSTEM).probes()).isNotEmpty();
    assertThat(rig.notes()).isEmpty();
    assertThat(Precautions.checkUnits(rig)).isEmpty();
    Limits limits = RunLimits.read(rig);
    Interlocks interlocks =
        new Interlocks(
            rig.slab(), 1, limits, Precautions.faceLimit(rig, limits), 1, (kind, text) -> {});
    for (int sensor = 0; sensor < rig.sensors().size(); sensor++) {
      interlocks.reading(sensor, new Reading.Temperature(22, 0), 0);
    }
    interlocks.forecast(rig.durationSeconds().orElseThrow(), false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi-acrylic", "pi-relay"})
  void theFirstReleasesPiRigsAreReadyOnSimulatedChips(String name) {
    Invocation check = Invocation.of("check", released(name), "--set=simulator.chips=true");
    assertThat(check.status()).as(check.err()).isZero();
    assertThat(check.out()).contains("Ready to run");
  }

  private static Path released(String name) {
    return Needs.root()
        .resolve("app/src/test/resources/compatibility/release-bfa3f30/" + name + ".toml");
  }
}
