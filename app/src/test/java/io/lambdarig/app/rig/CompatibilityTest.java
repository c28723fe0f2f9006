package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.lambdarig.sim.specimen.Body;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rig file that a release has read keeps its meaning, also as the copy in a run folder. */
class CompatibilityTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void formatOneMeansWhatItDid(boolean writtenBack) {
    Path file = Needs.root().resolve("app/src/test/resources/compatibility/rig-format-1.toml");
    Rig original = Rig.read(file, List.of());
    Rig rig = writtenBack ? Rig.parse(file, original.toml(), List.of()) : original;
    assertThat(rig.notes()).isEmpty();
    assertThat(rig.id()).isEqualTo("bench-1");
    assertThat(rig.areaM2()).hasValue(0.01);
    assertThat(rig.resistanceOhms()).hasValue(12);
    assertThat(rig.maxFluxWattsPerM2()).hasValue(1000);
    assertThat(rig.samplePeriodSeconds()).hasValue(0.5);
    assertThat(rig.durationSeconds()).hasValue(600);
    checkSlab(rig.slab());
    checkIdentification(rig.identification());
    Simulation simulation = Simulation.of(rig);
    assertThat(simulation.seed()).isEqualTo(7);
    assertThat(simulation.body().heaterGain()).isEqualTo(0.95);
    assertThat(simulation.body().probes())
        .containsExactly(new Body.Probe(0, 0.02, -0.1, 0.7), new Body.Probe(0.008, 0.02, 0, 0));
  }

  private static void checkSlab(Slab slab) {
    assertThat(slab.thicknessMetres()).isEqualTo(0.02);
    assertThat(slab.heatCapacity().at(50)).isEqualTo(1.75e6);
    assertThat(slab.initialCelsius()).hasValue(21);
    assertThat(slab.ambientCelsius()).hasValue(23);
    assertThat(slab.sideLossWattsPerM3K()).isEqualTo(40);
    assertThat(slab.front()).isEqualTo(Face.free(4, 0.8, 250, 2e-4));
    assertThat(slab.back()).isEqualTo(Face.held(15, 3e-4));
    assertThat(slab.heaterGain()).isEqualTo(0.97);
    assertThat(slab.schedule().wattsPerM2(500.4)).isEqualTo(900);
    assertThat(slab.schedule().wattsPerM2(500.5)).isZero();
    assertThat(slab.sensors())
        .containsExactly(
            new Sensor("T1", 0, OptionalDouble.of(0.05), -0.1, 0.7),
            new Sensor("T2", 0.008, OptionalDouble.empty(), 0, 0));
  }

  private static void checkIdentification(Identification identification) {
    assertThat(identification.form()).isEqualTo(Identification.Form.TABLE);
    assertThat(identification.start().orElseThrow().coefficients())
        .containsExactly(0.3, 1e-3, -1e-6);
    assertThat(identification.knotsCelsius()).containsExactly(20.0, 40.0, 70.0);
    assertThat(identification.range()).hasValue(new TemperatureRange(25, 60));
    assertThat(identification.also())
        .map(Quantity::key)
        .containsExactly("front.convection_w_m2k", "sensor.T2.lag_s");
    assertThat(identification.uncertainties().entrySet())
        .map(entry -> tuple(entry.getKey().key(), entry.getValue()))
        .containsExactly(
            tuple("heater.gain", 0.01),
            tuple("sensor.T2.depth_m", 1e-4),
            tuple("specimen.heat_capacity_scale", 0.02));
  }
}
