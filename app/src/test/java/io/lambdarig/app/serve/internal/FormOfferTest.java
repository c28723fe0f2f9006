package io.lambdarig.app.serve.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.rig.Rig;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormOfferTest {
  private static final String RIG =
      """
      specimen = {thickness_m = 0.01, heat_capacity_j_m3k = 2e6}
      heater.schedule = [[0, 100]]
      sensor = [{name = "T", depth_m = 0}]
      """;

  @ParameterizedTest
  @CsvSource({
    "slab, inside, 0.01, Thickness",
    "cylinder, outside, 0.01, Radius",
    "sphere, outside, 0.02, Wall thickness",
    "cylinder, inside, 0.001, Radial thickness"
  })
  void theThicknessIsNamedForTheShape(
      String shape, String from, String radius, String label, @TempDir Path runs) {
    Rig rig =
        Rig.parse(
            Path.of("rig.toml"),
            RIG,
            List.of(
                "specimen.shape=" + shape,
                "specimen.heated_from=" + from,
                "specimen.front_radius_m=" + radius));
    assertThat(FormOffer.json(rig, new Calibrations(new RunsFolder(runs))))
        .contains("\"thickness_label\":\"" + label + "\"");
  }
}
