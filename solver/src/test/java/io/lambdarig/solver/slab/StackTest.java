package io.lambdarig.solver.slab;

import static io.lambdarig.solver.slab.Marches.model;
import static io.lambdarig.solver.slab.Marches.times;
import static io.lambdarig.solver.slab.Marches.toTheEnd;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Shape.Kind;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Shapes and layers against closed forms, most from Carslaw and Jaeger. The specimen has λ = 0.5
 * and c = 2e6, starts at 0 °C and gets 1000 W/m².
 */
class StackTest {
  private static final double LAMBDA = 0.5;
  private static final double CAPACITY = 2e6;
  private static final double DIFFUSIVITY = LAMBDA / CAPACITY;
  private static final double FLUX = 1000;
  private static final Trial CONSTANT = Trial.of(Polynomial.of(LAMBDA));
  private static final Sensor HEATER =
      new Sensor("H", 0, OptionalDouble.empty(), 0, 0, 1, Sensor.Place.HEATER, false);

  private static Slab slab(
      double metres, Shape shape, Face front, Face back, Sensor sensor, Layer... layers) {
    return new Slab(
        metres,
        Polynomial.of(CAPACITY),
        OptionalDouble.of(0),
        OptionalDouble.empty(),
        0,
        front,
        back,
        1,
        FluxSchedule.of(new double[] {0}, new double[] {FLUX}),
        List.of(sensor),
        new Stack(shape, List.of(layers)));
  }

  private static Sensor at(double metres) {
    return new Sensor("T", metres, OptionalDouble.empty(), 0, 0);
  }

  private static Layer layer(Side side, double metres, double lambda, double c, double contact) {
    return new Layer(
        side + " " + metres, side, metres, Polynomial.of(lambda), Polynomial.of(c), contact);
  }

  private static double celsius(Slab slab, double seconds) {
    return toTheEnd(model(slab, CONSTANT, times(1, seconds / 50, 50), 2)).celsius(0);
  }

  /** By the midpoint rule, which converges fast for a smooth periodic or decaying integrand. */
  private static double integral(DoubleUnaryOperator f, double from, double to, int steps) {
    double sum = 0;
    for (int k = 0; k < steps; k++) {
      sum += f.applyAsDouble(from + (k + 0.5) * (to - from) / steps);
    }
    return sum * (to - from) / steps;
  }

  private static double besselJ0(double x) {
    return integral(angle -> Math.cos(x * Math.sin(angle)), 0, PI, 64) / PI;
  }

  @ParameterizedTest
  @CsvSource({"0", "0.004", "0.01"})
  void aSolidCylinderFollowsItsSeries(double depth) {
    double radius = 0.01;
    double fourier = 0.1;
    double r = 1 - depth / radius;
    double sum = 2 * fourier + r * r / 2 - 0.25;
    for (double root : new double[] {3.8317059702, 7.0155866698, 10.1734681351, 13.3236919363}) {
      sum -=
          2
              * Math.exp(-root * root * fourier)
              * besselJ0(r * root)
              / (root * root * besselJ0(root));
    }
    Shape shape = new Shape(Kind.CYLINDER, radius, true);
    Slab slab = slab(radius, shape, Face.INSULATED, Face.INSULATED, at(depth));
    assertThat(celsius(slab, fourier * radius * radius / DIFFUSIVITY))
        .isCloseTo(FLUX * radius / LAMBDA * sum, withinPercentage(0.002));
  }

  @ParameterizedTest
  @CsvSource({"0", "0.004", "0.01"})
  void aSolidSphereFollowsItsSeries(double depth) {
    double radius = 0.01;
    double fourier = 0.1;
    double r = Math.max(1e-9, 1 - depth / radius);
    double sum = 3 * fourier + r * r / 2 - 0.3;
    for (double root : new double[] {4.4934094579, 7.7252518369, 10.9041216594, 14.0661939128}) {
      sum -=
          2
              * Math.exp(-root * root * fourier)
              * Math.sin(r * root)
              / (r * root * root * Math.sin(root));
    }
    Shape shape = new Shape(Kind.SPHERE, radius, true);
    Slab slab = slab(radius, shape, Face.INSULATED, Face.INSULATED, at(depth));
    assertThat(celsius(slab, fourier * radius * radius / DIFFUSIVITY))
        .isCloseTo(FLUX * radius / LAMBDA * sum, withinPercentage(0.002));
  }

  @Test
  void aThinWireIsALineSource() {
    double radius = 1e-5;
    double seconds = 100;
    double distance = 0.004;
    // E₁(x) = ∫exp(−x·eᵘ) du from 0 on.
    double x = distance * distance / (4 * DIFFUSIVITY * seconds);
    double e1 = integral(u -> Math.exp(-x * Math.exp(u)), 0, 8, 8000);
    Shape shape = new Shape(Kind.CYLINDER, radius, false);
    Slab slab = slab(0.05, shape, Face.INSULATED, Face.INSULATED, at(distance - radius));
    assertThat(celsius(slab, seconds))
        .isCloseTo(FLUX * radius / (2 * LAMBDA) * e1, withinPercentage(0.005));
  }

  @Test
  void aSphericalCavitysWallFollowsItsClosedForm() {
    double radius = 0.002;
    double root = 1.5; // √(αt)/radius.
    // exp(z²)·erfc(z) = (2/√π)·∫exp(−u² − 2zu) du from 0 on.
    double scaled = 2 / Math.sqrt(PI) * integral(u -> Math.exp(-u * u - 2 * root * u), 0, 6, 20000);
    Slab slab =
        slab(0.05, new Shape(Kind.SPHERE, radius, false), Face.INSULATED, Face.INSULATED, at(0));
    assertThat(celsius(slab, Math.pow(root * radius, 2) / DIFFUSIVITY))
        .isCloseTo(FLUX * radius / LAMBDA * (1 - scaled), withinPercentage(0.002));
  }

  @Test
  void aHeaterBetweenTwoHalfSpacesSharesItsHeatByEffusivity() {
    Layer foam = layer(Side.BEHIND, 0.1, 0.04, 5e4, 0);
    Slab slab = slab(0.05, Shape.FLAT, Face.INSULATED, Face.INSULATED, HEATER, foam);
    double effusivities = Math.sqrt(LAMBDA * CAPACITY) + Math.sqrt(0.04 * 5e4);
    assertThat(celsius(slab, 200))
        .isCloseTo(2 * FLUX * Math.sqrt(200 / PI) / effusivities, withinPercentage(0.002));
  }

  /** A coat of thickness d on a half-space: the half-space's face, by images. */
  @ParameterizedTest
  @CsvSource({"FRONT", "BACK"})
  void aCoatOnAHalfSpaceFollowsItsImages(Side side) {
    boolean coated = side == Side.FRONT;
    double coatLambda = coated ? 0.1 : LAMBDA;
    double coatCapacity = coated ? 1e6 : CAPACITY;
    double coat = Math.sqrt(coatLambda * coatCapacity);
    double base = coated ? Math.sqrt(LAMBDA * CAPACITY) : Math.sqrt(0.1 * 1e6);
    double seconds = 60;
    double spread = 2 * Math.sqrt(coatLambda / coatCapacity * seconds);
    double sum = 0;
    for (int n = 0; n < 12; n++) {
      double z = (2 * n + 1) * 0.002 / spread;
      double ierfc =
          2 / Math.sqrt(PI) * integral(u -> u * Math.exp(-(z + u) * (z + u)), 0, 6, 20000);
      sum += Math.pow((coat - base) / (coat + base), n) * ierfc;
    }
    Layer layer = layer(side, coated ? 0.002 : 0.05, 0.1, 1e6, 0);
    Slab slab =
        slab(
            coated ? 0.05 : 0.002,
            Shape.FLAT,
            Face.INSULATED,
            Face.INSULATED,
            at(coated ? 0 : 0.002),
            layer);
    assertThat(celsius(slab, seconds))
        .isCloseTo(4 * FLUX * Math.sqrt(seconds) / (coat + base) * sum, withinPercentage(0.002));
  }

  @ParameterizedTest
  @CsvSource({"SLAB, false", "CYLINDER, false", "CYLINDER, true", "SPHERE, false", "SPHERE, true"})
  void inTheSteadyStateResistancesAddUp(Kind kind, boolean outside) {
    Slab slab = everySide(new Shape(kind, 0.02, outside), 40, 25);
    int power = kind == Kind.SLAB ? 0 : kind == Kind.CYLINDER ? 1 : 2;
    DoubleUnaryOperator inverseArea = x -> Math.pow(1 + (outside ? -x : x) / 0.02, -power);
    double forwards =
        0.003 * inverseArea.applyAsDouble(-0.002)
            + integral(inverseArea, -0.002, 0, 2000) / 2
            + 0.001
            + integral(inverseArea, 0, 0.005, 2000) / LAMBDA
            + 0.002 * inverseArea.applyAsDouble(0.005)
            + integral(inverseArea, 0.005, 0.006, 2000) / 0.2
            + 0.004 * inverseArea.applyAsDouble(0.006)
            + integral(inverseArea, 0.006, 0.009, 2000) / 15
            + (0.005 + 1.0 / 25) * inverseArea.applyAsDouble(0.009);
    double backwards =
        0.006 * inverseArea.applyAsDouble(-0.002)
            + integral(inverseArea, -0.006, -0.002, 2000) / 0.05
            + inverseArea.applyAsDouble(-0.006) / 40;
    assertThat(celsius(slab, 2e5))
        .isCloseTo(FLUX / (1 / forwards + 1 / backwards), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"SLAB, false", "CYLINDER, false", "CYLINDER, true", "SPHERE, false", "SPHERE, true"})
  void energyIsConserved(Kind kind, boolean outside) {
    Trial curved =
        Trial.of(PiecewiseLinear.of(new double[] {0, 8, 30}, new double[] {0.5, 0.3, 1}));
    Slab slab = everySide(new Shape(kind, 0.02, outside), 0, 0);
    assertThat(toTheEnd(model(slab, curved, times(1, 5, 60), 0)).storedJoulesPerM2())
        .isCloseTo(FLUX * 300, withinPercentage(1e-5));
  }

  private static Slab everySide(Shape shape, double frontLoss, double backLoss) {
    return slab(
        0.005,
        shape,
        Face.free(frontLoss, 0, 800, 0.003),
        Face.free(backLoss, 0, 300, 0.005),
        HEATER,
        layer(Side.BACK, 0.001, 0.2, 1.5e6, 0.002),
        layer(Side.BEHIND, 0.004, 0.05, 1e5, 0.006),
        layer(Side.FRONT, 0.002, 2, 2.5e6, 0.001),
        layer(Side.BACK, 0.003, 15, 3.8e6, 0.004));
  }

  @Test
  void aStackMayReachTheCentreButNotPassIt() {
    Shape needle = new Shape(Kind.CYLINDER, 0.001, false);
    Slab cored =
        slab(
            0.01,
            needle,
            Face.INSULATED,
            Face.INSULATED,
            HEATER,
            layer(Side.BEHIND, 0.001, 15, 4e6, 0));
    assertThat(toTheEnd(model(cored, CONSTANT, times(1, 1, 20), 0)).storedJoulesPerM2())
        .isCloseTo(FLUX * 20, withinPercentage(1e-5));
    for (Layer inside :
        List.of(layer(Side.BEHIND, 0.0011, 15, 4e6, 0), layer(Side.FRONT, 0.001, 15, 4e6, 0))) {
      assertThatThrownBy(() -> slab(0.01, needle, Face.INSULATED, Face.INSULATED, HEATER, inside))
          .hasMessageContaining("leaves room");
    }
  }
}
