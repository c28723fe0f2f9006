package io.lambdarig.app.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.slab.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainLabelsTest {
  private static final String RIG_WITH_EVERYTHING =
      """
      heater.schedule = [[0, 100]]
      back.temperature_c = 20
      sensor = [{ name = "T1", depth_m = 0 }]
      [specimen]
      shape = "cylinder"
      front_radius_m = 0.01
      thickness_m = 0.01
      heat_capacity_j_m3k = [[20, 1e6], [80, 2e6]]
      [[layer]]
      name = "glue"
      side = "front"
      thickness_m = 1e-4
      conductivity_w_mk = 1
      heat_capacity_j_m3k = 1e6
      """;

  @Test
  void everyKindOfQuantityAndEverySourceHasALabelOfItsOwn() {
    Rig rig = Rig.parse(Path.of("rig.toml"), RIG_WITH_EVERYTHING, List.of());
    List<Quantity> all = new ArrayList<>(Quantity.estimable(rig.slab()));
    all.addAll(
        List.of(Quantity.REFERENCE_TEMPERATURE, Quantity.CONDUCTIVITY_SCALE, Quantity.FLUX_SCALE));
    assertThat(all.stream().map(Quantity::kind)).contains(Quantity.Kind.values());
    Stream<String> sources =
        Stream.of("fit", "calibration", "identify.knots_c", Source.MISFIT, Source.REPEATABILITY);
    assertThat(Stream.concat(all.stream().map(Quantity::key), sources).map(PlainLabels::of))
        .doesNotHaveDuplicates()
        .allMatch(label -> label.matches("[A-Z][^._*]+"));
  }

  @Test
  void aLabelNamesItsSensorItsRunAndItsUnit() {
    assertThat(PlainLabels.of("sensor.T2.depth_m")).isEqualTo("Depth of T2 (m)");
    assertThat(PlainLabels.withoutUnit("sensor.T2.depth_m")).isEqualTo("Depth of T2");
    assertThat(PlainLabels.of("heater.gain")).isEqualTo("Heater gain");
    assertThat(PlainLabels.of("run.2.sensor.a.b $1.offset_k"))
        .isEqualTo("Offset of a.b $1, run 2 (K)");
    assertThat(PlainLabels.ofSensor("run.3.T2")).isEqualTo("T2, run 3");
    assertThat(PlainLabels.of("back.unheard_of")).isEqualTo("back.unheard_of");
  }
}
