package io.lambdarig.solver.internal.face;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Closed forms, for a specimen with λ = 1 and c = 1e6. */
class StepResponseTest {
  @Test
  void twoThickBodiesShareTheHeatByTheirEffusivities() {
    Slab slab = slab(1, Face.INSULATED, Shape.FLAT, layer(Side.BEHIND, 1, 4, 0));
    check(new StepResponse(slab, 20, 0).kelvinPerFlux(1, 100), 2 * Math.sqrt(100 / Math.PI) / 3000);
  }

  /** A layer of the specimen's own material is more depth: ierfc(0.5) is 0.19964. */
  @Test
  void aFrontLayerDelaysTheRise() {
    Slab slab = slab(1, Face.INSULATED, Shape.FLAT, layer(Side.FRONT, 0.01, 1, 0));
    check(new StepResponse(slab, 20, 0).kelvinPerFlux(1, 100), 2 * 0.01 * 0.19964);
    check(HeatedSlab.coastingSeconds(slab, 20), 50);
  }

  @Test
  void aroundANeedleTheRiseIsLogarithmic() {
    Slab slab = slab(1, Face.INSULATED, new Shape(Shape.Kind.CYLINDER, 1e-3, false));
    check(
        new StepResponse(slab, 20, 0).kelvinPerFlux(1, 1000),
        1e-3 / 2 * (Math.log(4 * 1000) - 0.5772));
  }

  /** R/λ·(3·Fo + r²/2R² − 3/10). */
  @Test
  void aSolidSphereConcentratesTheHeat() {
    Slab slab = slab(0.01, Face.INSULATED, new Shape(Shape.Kind.SPHERE, 0.01, true));
    check(new StepResponse(slab, 20, 0).kelvinPerFlux(1, 50), 0.01 * (1.5 + 0.2));
    check(new StepResponse(slab, 20, 0.01).kelvinPerFlux(1, 50), 0.01 * (1.5 - 0.3));
  }

  @Test
  void steadyResistancesAddUp() {
    Slab slab =
        slab(
            0.01,
            Face.held(20, 0.004),
            new Shape(Shape.Kind.CYLINDER, 0.01, false),
            layer(Side.FRONT, 0.005, 2, 0.001),
            layer(Side.BACK, 0.02, 4, 0.002));
    check(
        new StepResponse(slab, 20, StepResponse.HEATER).steadyKelvinPerFlux(1),
        0.01 * Math.log(2) * (1 / 2.0 + 1 + 1 / 4.0) + 0.001 + 0.002 / 2 + 0.004 / 4);
  }

  private static void check(double found, double exact) {
    assertThat(found).isCloseTo(exact, withinPercentage(1));
  }

  private static Layer layer(Side side, double metres, double wattsPerMK, double contact) {
    return new Layer(
        side.name(), side, metres, Polynomial.of(wattsPerMK), Polynomial.of(1e6), contact);
  }

  private static Slab slab(double metres, Face back, Shape shape, Layer... layers) {
    return new Slab(
        metres,
        Polynomial.of(1e6),
        OptionalDouble.of(20),
        OptionalDouble.empty(),
        0,
        Face.INSULATED,
        back,
        1,
        FluxSchedule.NONE,
        List.of(new Sensor("T1", 0, OptionalDouble.empty(), 0, 0)),
        new Stack(shape, List.of(layers)));
  }
}
