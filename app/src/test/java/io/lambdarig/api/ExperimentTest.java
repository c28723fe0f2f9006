package io.lambdarig.api;

import static io.lambdarig.api.HeatedSheet.CAPACITY;
import static io.lambdarig.api.HeatedSheet.LAMBDA;
import static io.lambdarig.api.HeatedSheet.THICKNESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;

class ExperimentTest {
  @TempDir Path folder;

  private Path log(long seed, double gain) throws IOException {
    return HeatedSheet.log(folder.resolve(seed + ".csv"), seed, gain);
  }

  @Test
  void anIdealBenchGivesTheFourierSeriesItsConductivity() throws IOException {
    Result result = HeatedSheet.described().idealBench().build().fit(log(1, 1));
    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    Conductivity curve = result.conductivity().orElseThrow();
    // 242 readings of a 40 K rise, each good to 0.02 K, fix λ to about 0.02 %.
    assertThat(curve.at(35).value()).isCloseTo(LAMBDA, withinPercentage(0.1));
    assertThat(curve.coefficients()).containsExactly(curve.at(35).value());
    assertThat(result.diffusivityM2PerSecond().orElseThrow().value())
        .isCloseTo(LAMBDA / CAPACITY, withinPercentage(0.1));
    assertThat(result.resistanceM2KPerWatt().orElseThrow().value())
        .isCloseTo(THICKNESS / LAMBDA, withinPercentage(0.1));
    assertThat(result.samples()).isEqualTo(121);
  }

  @Test
  void unlessToldOtherwiseTheBandCoversAHeaterThatIsTwoPerCentWeak() throws IOException {
    Result result = HeatedSheet.described().build().fit(log(1, 0.98));
    Uncertain lambda = result.conductivity().orElseThrow().at(35);
    assertThat(lambda.value()).isCloseTo(LAMBDA, within(lambda.u95()));
    assertThat(lambda.u95()).isLessThan(0.05 * LAMBDA);
    assertThat(result.budget().keySet()).first().isEqualTo("heater.gain");
  }

  @Test
  void aFreedQuantityIsFoundBesideTheCurve() throws IOException {
    Experiment freed = HeatedSheet.described().idealBench().alsoEstimate("heater.gain").build();
    Uncertain gain = freed.fit(log(1, 0.9)).quantities().get("heater.gain");
    assertThat(gain.value()).isCloseTo(0.9, within(1.5 * gain.u95()));
    assertThat(gain.u95()).isLessThan(0.002);
  }

  @Test
  void theCommandGivesTheSameResultFromItsRigFile() throws IOException {
    Experiment experiment = HeatedSheet.described().build();
    Path rig = Files.writeString(folder.resolve("rig.toml"), experiment.toToml());
    Path[] logs = {log(1, 1), log(2, 1)};
    Result joint = experiment.fit(logs[0], logs[1]);
    assertThat(joint.toJson())
        .isEqualTo(Invocation.of("fit", rig, logs[0], logs[1], "--json").out());
    assertThat(Experiment.read(rig).fit(logs[0]))
        .hasToString(Invocation.of("fit", rig, logs[0]).out());
  }

  @Test
  void eachMethodSetsTheKeyThatItNames() {
    Experiment needle =
        Experiment.builder()
            .specimen(
                Specimen.cylinder(0.02, 0.015)
                    .heatedFromOutside()
                    .material("pmma")
                    .roughConductivityWattsPerMK(0.2)
                    .initialCelsius(21)
                    .ambientCelsius(19))
            .front(
                Face.inAir(7)
                    .capacityJoulesPerM2K(300)
                    .emissivity(0.9)
                    .contactResistanceM2KPerWatt(1e-4))
            .back(Face.heldAt(18))
            .layer(Layer.behindHeater("foam", 0.03).properties(0.033, 4.5e4))
            .layer(Layer.inFront("tape", 1e-4).material("ptfe").contactResistanceM2KPerWatt(2e-4))
            .sensor(Sensor.onHeater("A").noiseKelvin(0.1).lagSeconds(2).column("TC 1"))
            .fluxFrom(0, 0)
            .fluxFrom(10, 500)
            .heatedAreaM2(0.01)
            .standardUncertainty("layer.foam.conductivity_w_mk", 0.002)
            .set("identify.window_s", new double[] {0, 300})
            .limitCelsius(80)
            .sampling(2, 400)
            .build()
            .with("sensor.A.lag_s", 3);
    String expected =
        """
        identify = {bench = "real", window_s = [0.0, 300.0]}
        back = {temperature_c = 18.0}
        heater = {schedule = [[0.0, 0.0], [10.0, 500.0]], area_m2 = 0.01}
        sensor = [{name = "A", place = "heater", noise_k = 0.1, lag_s = 3, column = "TC 1"}]
        uncertainty = {"layer.foam.conductivity_w_mk" = 0.002}
        limits = {max_temperature_c = 80.0}
        run = {sample_period_s = 2.0, duration_s = 400.0}
        [specimen]
        thickness_m = 0.015
        shape = "cylinder"
        front_radius_m = 0.02
        heated_from = "outside"
        material = "pmma"
        conductivity_w_mk = 0.2
        initial_temperature_c = 21.0
        ambient_c = 19.0
        [front]
        convection_w_m2k = 7.0
        capacity_j_m2k = 300.0
        emissivity = 0.9
        contact_resistance_m2k_w = 1e-4
        [[layer]]
        name = "foam"
        side = "behind"
        thickness_m = 0.03
        conductivity_w_mk = 0.033
        heat_capacity_j_m3k = 4.5e4
        [[layer]]
        name = "tape"
        side = "front"
        thickness_m = 1e-4
        material = "ptfe"
        contact_resistance_m2k_w = 2e-4
        """;
    assertThat(needle.rig.slab())
        .usingRecursiveComparison()
        .isEqualTo(Rig.parse(Path.of("x"), expected, List.of()).slab());
    var written = Toml.parse(needle.toToml());
    for (var entry : Toml.parse(expected).dottedEntrySet()) {
      if (entry.getValue() instanceof Number number) {
        assertThat((Number) written.get(entry.getKey()))
            .extracting(Number::doubleValue)
            .isEqualTo(number);
      } else if (entry.getValue() instanceof String text) {
        assertThat(written.getString(entry.getKey())).isEqualTo(text);
      }
    }
    assertThat(needle.toToml()).contains("column = \"TC 1\"", "window_s = [0");
  }

  @Test
  void allMistakesAreListedUnderTheirKeys() {
    Experiment.Builder wrong =
        Experiment.builder()
            .specimen(Specimen.slab(0.01).material("acrylic"))
            .back(Face.inAir(8).emissivity(3))
            .sensor(Sensor.atDepth("T1", 0))
            .set("heater.gian", 1);
    assertThatThrownBy(wrong::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Did you mean pmma?", "back.emissivity is 3", "Did you mean gain?")
        .hasMessageNotContainingAny("line", "--set");
    assertThatThrownBy(Experiment.builder()::build).hasMessageContaining("specimen.thickness_m");
    Experiment sound = HeatedSheet.described().build().with("sensor.back.depth_m", 0.008f);
    assertThatThrownBy(() -> sound.with("id", null)).hasMessageContaining("id cannot be null");
    assertThatThrownBy(() -> sound.with("run.duration_s", Duration.ofMinutes(1)))
        .hasMessageContaining("run.duration_s cannot be a Duration");
    assertThatThrownBy(() -> sound.fit(folder.resolve("absent.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent.csv");
  }

  @Test
  void aSpecificHeatInPlaceOfTheHeatCapacityIsWarnedOfFirst() {
    Experiment slipped =
        HeatedSheet.described().idealBench().build().with("specimen.heat_capacity_j_m3k", 1470);
    assertThat(new LiveFit(slipped).estimate().warnings()).first().asString().contains("J/(kg·K)");
  }

  @Test
  void readingsThatSayNothingGiveAVerdictAndNoNumbers() throws IOException {
    Result result = HeatedSheet.described().build().fit(log(1, 0));
    assertThat(result.verdict()).isIn(Verdict.NOT_IDENTIFIABLE, Verdict.NOT_CONVERGED);
    assertThat(result.conductivity()).isEmpty();
    assertThat(result.diffusivityM2PerSecond()).isEmpty();
    assertThat(result.budget()).isEmpty();
  }

  @Test
  void theCurveKeepsToItsRangeAndItsTable() throws IOException {
    Experiment linear = HeatedSheet.described().form(Experiment.Form.LINEAR).idealBench().build();
    Conductivity curve = linear.fit(log(1, 1)).conductivity().orElseThrow();
    assertThat(curve.table()).hasSizeGreaterThan(5);
    for (Map.Entry<Double, Uncertain> row : curve.table().entrySet()) {
      assertThat(curve.at(row.getKey()).value()).isCloseTo(row.getValue().value(), within(1e-12));
      assertThat(curve.at(row.getKey()).u95()).isCloseTo(row.getValue().u95(), within(1e-12));
    }
    assertThatThrownBy(() -> curve.at(curve.maxCelsius() + 1)).hasMessageContaining("only from");
    assertThatThrownBy(() -> curve.at(Double.NaN)).isInstanceOf(BadInputException.class);
  }

  @Test
  void aValueIsShownToTheDigitsOfItsErrorBar() {
    assertThat(new Uncertain(0.192345, 0.00712)).hasToString("0.1923 ± 0.0071");
    assertThat(new Uncertain(412.3, 30.2)).hasToString("412 ± 30");
    assertThat(new Uncertain(0.19, 0.013)).hasToString("0.190 ± 0.013");
  }

  @Test
  void everyVerdictOfTheSolverHasItsName() {
    assertThat(Verdict.values())
        .extracting(Enum::name)
        .containsExactly(
            Arrays.stream(io.lambdarig.solver.result.Verdict.values())
                .map(Enum::name)
                .toArray(String[]::new));
  }
}
