package io.lambdarig.app.fit;

import static io.lambdarig.app.fit.Fits.also;
import static io.lambdarig.app.fit.Fits.assertLambda;
import static io.lambdarig.app.fit.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The right answers are those of ../shared/cases/README.md. */
class CrossChecksTest {
  private static final String ELEMENTS = "identify.method=boundary-element";
  private static final String VOLUMES = "identify.method=finite-volume";

  private static double worstShareOff(int cells, double seconds) {
    JsonNode result =
        fit(
            "steel-plate/exact.csv",
            ELEMENTS,
            "identify.cells=" + cells,
            "identify.time_step_s=" + seconds);
    return IntStream.rangeClosed(100, 1000)
        .mapToDouble(t -> Math.abs(Fits.lambda(result, t) / (52 - 0.02 * t - 1e-5 * t * t) - 1))
        .max()
        .orElseThrow();
  }

  @Test
  void boundaryElementsRecoverTheSteelPlateAndImproveUnderRefinement() {
    double atThePapersGrid = worstShareOff(100, 1);
    assertThat(atThePapersGrid).isLessThan(0.01);
    assertThat(worstShareOff(200, 0.5)).isLessThan(0.7 * atThePapersGrid);
  }

  @ParameterizedTest
  @ValueSource(strings = {ELEMENTS, VOLUMES})
  void eitherGivesTheAirSlabFromTheStartThatDivergedInThePaper(String method) {
    JsonNode result =
        fit(
            "air-slab/log.csv",
            method,
            "identify.damping=0",
            "specimen.conductivity_w_mk=0.017",
            "specimen.heat_capacity_j_m3k=6000");
    assertLambda(result, 0.5, 0, 0.03135);
    assertThat(also(result, "specimen.heat_capacity_j_m3k"))
        .isCloseTo(1184.05, withinPercentage(0.5));
  }

  @Test
  void finiteVolumesAgreeOnMeasuredKaowool() {
    JsonNode result = fit("kaowool/log.csv", VOLUMES);
    assertLambda(result, 0.5, 100, 0.05282, 260, 0.05899, 400, 0.07023, 538, 0.08664);
    assertThat(also(result, "back.convection_w_m2k")).isCloseTo(39.0, withinPercentage(1));
  }

  @Test
  void theBudgetCoversQuantitiesThatTheMethodCannotEstimate() {
    String stated = "uncertainty={'sensor.T2.depth_m'=1e-4}";
    JsonNode usual = fit("steel-plate/log.csv", stated).at("/curve/5/u95_w_mk");
    JsonNode checked = fit("steel-plate/log.csv", stated, VOLUMES).at("/curve/5/u95_w_mk");
    assertThat(checked.asDouble()).isPositive().isCloseTo(usual.asDouble(), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          boundary-element | back.convection_w_m2k=9 | back.convection_w_m2k
          boundary-element | specimen.heat_capacity_j_m3k=[[0,4e6],[900,5e6]] | a table in
          boundary-element | identify.also=['front.emissivity'] | front.emissivity in identify.also
          finite-volume | back.temperature_c=20 | back.temperature_c
          finite-volume | front.temperature_from=T1 | front.temperature_from
          finite-volume | sensor.T2.lag_s=1 | sensor.T2.lag_s
          finite-volume | identify.also=['sensor.T2.depth_m'] | sensor.T2.depth_m in identify.also
          """)
  void whatAMethodCannotModelIsRefusedByName(String method, String override, String name) {
    Path log = Needs.shared("cases/steel-plate/log.csv");
    Path rig = log.resolveSibling("rig.toml");
    Invocation.of("fit", rig, log, "--set", "identify.method=" + method, "--set", override)
        .wasRefused(method, "cannot model " + name, "spectral-element");
  }
}
