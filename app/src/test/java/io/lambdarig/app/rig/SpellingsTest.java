package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.app.bench.RunLimits;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingsTest {
  private static final String RIG =
      """
      [specimen]
      thickness_m = 0.01
      %s
      [heater]
      area_m2 = 0.07
      schedule_w = [[0, 7], [60, 0]]
      [[sensor]]
      name = "T1"
      depth_m = 0
      """;
  private static final String PMMA = "material = 'pmma'";

  private static Rig rig(String specimen, String... overrides) {
    String text = RIG.formatted(specimen.replace(";", "\n"));
    return Rig.parse(Path.of("rig.toml"), text, List.of(overrides));
  }

  private static Rig reread(String toml, String... overrides) {
    return Rig.parse(Path.of("rig.toml"), toml, List.of(overrides));
  }

  private static double roughConductivity(Rig rig) {
    return rig.identification().start().map(curve -> curve.at(20)).orElse(0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          material = 'PMMA'                                  | id=a | 1.77e6 | 0.144
          material = 'pmma';density_kg_m3 = 1200             | id=a | 1.8e6 | 0.144
          material = 'pmma';conductivity_w_mk = 0.19         | id=a | 1.77e6 | 0.19
          density_kg_m3 = 1000;specific_heat_j_kgk = [[0, 1000], [40, 2000]] | id=a | 1.5e6 | 0
          heat_capacity_j_m3k = 4e6;conductivity_w_mk = 50   | specimen.material=pmma | 1.77e6 | 0.144
          material = 'steel';density_kg_m3 = 7000            | specimen.material=pmma | 1.77e6 | 0.144
          material = 'pmma';conductivity_w_mk = 0.1          | specimen.material=pmma | 1.77e6 | 0.1
          material = 'pmma'                                  | specimen.density_kg_m3=1000 | 1.5e6 | 0.144
          material = 'steel';density_kg_m3 = 7000            | specimen.heat_capacity_j_m3k=2e6 | 2e6 | 0
          material = 'steel'        | specimen.density_kg_m3=20;specimen.specific_heat_j_kgk=1000 | 2e4 | 0
          heat_capacity_j_m3k = 4e6 | specimen.density_kg_m3=20;specimen.specific_heat_j_kgk=1000 | 2e4 | 0
          heat_capacity_j_m3k = 4e6 | specimen.density_kg_m3=1000;specimen.material=pmma | 1.5e6 | 0.144
          """)
  void everySpellingGivesTheProductAndIsWrittenBackAsItWasMeant(
      String specimen, String overrides, double joulesPerM3K, double roughWattsPerMK) {
    Rig given = rig(specimen, overrides.split(";"));
    for (Rig rig : List.of(given, reread(given.toml()))) {
      assertThat(rig.slab().heatCapacity().at(20)).isEqualTo(joulesPerM3K);
      assertThat(rig.wholeSlab().heatCapacity().at(20)).isEqualTo(joulesPerM3K);
      assertThat(roughConductivity(rig)).isEqualTo(roughWattsPerMK);
      assertThat(rig.toml()).isEqualTo(given.toml());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          material = 'aluminum'                       | line 3: specimen.material | Did you mean aluminium?
          material = 'pmma';heat_capacity_j_m3k = 1e6 | line 3: specimen.material | keep one
          density_kg_m3 = 1180                        | specific_heat_j_kgk is missing | J/(kg·K)
          specific_heat_j_kgk = 1500                  | density_kg_m3 is missing | kg/m³
          material = 'pmma';density_kg_m3 = -1        | line 4: specimen.density_kg_m3 | 1180
          ambient_c = 20                              | heat_capacity_j_m3k is missing | or a material
          """)
  void aMistakeGetsItsPlaceAndItsRemedy(String specimen, String place, String remedy) {
    assertThatThrownBy(() -> rig(specimen))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(place, remedy);
  }

  @Test
  void wattsAreSpreadOverTheAreaAndMessagesNameTheKeyThatWasWritten() {
    assertThat(rig(PMMA).slab().schedule().wattsPerM2(1)).isEqualTo(100);
    assertThat(HeaterRig.toWords(rig(PMMA))).isEmpty();
    assertThatThrownBy(() -> RunLimits.read(rig(PMMA, "heater.max_flux_w_m2=99")))
        .hasMessageContaining("line 6: heater.schedule_w asks for 100 W/m²");
    String text = RIG.formatted(PMMA);
    assertThatThrownBy(() -> reread(text.replace("area_m2 = 0.07", "")))
        .hasMessageContaining("heater.area_m2 is missing");
    assertThatThrownBy(() -> reread(text.replace("area_m2", "schedule = 'auto'\narea_m2")))
        .hasMessageContaining("keep one");
    String automatic = rig(PMMA, "heater.schedule=auto").toml();
    assertThat(automatic).doesNotContain("schedule_w");
    assertThat(reread(automatic, "heater.schedule_w=[[0, 1]]").heatsAutomatically()).isFalse();
  }

  @Test
  void aSavedRigKeepsItsFiguresWhateverBecomesOfTheTable() {
    String older = rig(PMMA).toml().replace("pmma", "perspex").replace("1180", "1000");
    assertThat(reread(older).slab().heatCapacity().at(20)).isEqualTo(1.5e6);
    assertThat(reread(older, "specimen.material=steel").slab().heatCapacity().at(20))
        .isEqualTo(7800 * 450);
  }

  @Test
  void theSimulatedSpecimenIsOfTheMaterialUnlessTheSimulatorSaysOtherwise() {
    assertThat(Simulation.of(rig(PMMA)).body().conductivity().at(20)).isEqualTo(0.18);
    Rig denser = rig(PMMA, "simulator.density_kg_m3=2000");
    assertThat(Simulation.of(denser).body().heatCapacity().at(20)).isEqualTo(3e6);
    assertThat(denser.slab().heatCapacity().at(20)).isEqualTo(1.77e6);
    Rig other = rig("heat_capacity_j_m3k = 1e6;conductivity_w_mk = 1", "simulator.material=steel");
    assertThat(Simulation.of(other).body().conductivity().at(20)).isEqualTo(50);
    String acrylic = rig(PMMA, "simulator.conductivity_w_mk=0.19").toml();
    assertThat(
            Simulation.of(reread(acrylic, "specimen.material=steel")).body().conductivity().at(20))
        .isEqualTo(50);
  }

  @Test
  void aLayerTakesItsMaterialsOwnConductivity() {
    String layer = "[[layer]]\nname = 'pad'\nside = 'back'\nthickness_m = 0.01\nmaterial = 'eps'";
    Rig rig = reread(reread(RIG.formatted(PMMA) + layer).toml());
    assertThat(rig.slab().stack().layers().get(0).conductivity().at(20)).isEqualTo(0.0355);
    assertThat(rig.slab().stack().layers().get(0).heatCapacity().at(20)).isEqualTo(20 * 1470);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          density_kg_m3 = 1000;specific_heat_j_kgk = 2000 | ideal | 30;80 | 0.05
          density_kg_m3 = 1000;specific_heat_j_kgk = 2000 | ideal | 40    | 0.04
          density_kg_m3 = 1000;specific_heat_j_kgk = 2000 | real  | 40    | 0.05
          material = 'mdf';density_kg_m3 = 700            | real  | 0     | 0.1
          material = 'mdf'                                | real  |       | 0.26926
          """)
  void relativeUncertaintiesOfTheFactorsAddInQuadrature(
      String specimen, String bench, @Nullable String sigmas, double share) {
    String text = RIG.formatted(specimen.replace(";", "\n")) + "[uncertainty]\n";
    List<String> given = sigmas == null ? List.of() : List.of(sigmas.split(";"));
    for (int i = 0; i < given.size(); i++) {
      text += CapacityUncertainty.KEYS.get(i) + " = " + given.get(i) + "\n";
    }
    Rig rig = reread(text, "identify.bench=" + bench);
    Quantity scale = Quantity.named(CapacityUncertainty.SCALE, rig.slab()).orElseThrow();
    assertThat(rig.identification().uncertainties().get(scale)).isCloseTo(share, within(1e-5));
  }

  @Test
  void theManualsTableIsTheCodes() throws IOException {
    assertThat(Files.readAllLines(Needs.root().resolve("docs/materials.md")))
        .filteredOn(line -> line.startsWith("| `"))
        .containsExactlyElementsOf(Materials.all().stream().map(SpellingsTest::row).toList());
  }

  private static String row(Material one) {
    return "| `%s` | %s | %s | %s %% | %s | %s | %s |"
        .formatted(
            one.name(),
            one.label(),
            Figures.significant(one.densityKgPerM3(), 6),
            Figures.significant(100 * one.densityShare(), 6),
            Figures.significant(one.specificHeatJoulesPerKgKelvin(), 6),
            Figures.significant(one.conductivityWattsPerMetreKelvin(), 6),
            one.source());
  }
}
