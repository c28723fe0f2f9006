package io.lambdarig.sim.specimen;

import static io.lambdarig.sim.specimen.Body.Shape.Kind.CYLINDER;
import static io.lambdarig.sim.specimen.Body.Shape.Kind.SLAB;
import static io.lambdarig.sim.specimen.Body.Shape.Kind.SPHERE;
import static io.lambdarig.sim.specimen.Body.Sheet.Side.BACK;
import static io.lambdarig.sim.specimen.Body.Sheet.Side.BEHIND;
import static io.lambdarig.sim.specimen.Body.Sheet.Side.FRONT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.sim.specimen.Body.Layer;
import io.lambdarig.sim.specimen.Body.Probe;
import io.lambdarig.sim.specimen.Body.Shape;
import io.lambdarig.sim.specimen.Body.Sheet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Cylinders, spheres and stacks against closed forms. Each starts at 0 °C in a room at 0 °C. */
class ShapesAndSheetsTest {
  /** Of the heated face's rise at the time of the reading. */
  private static final double TOLERANCE = 1e-5;

  private static final double LAMBDA = 2;
  private static final double CAPACITY = 2e6;
  private static final double DIFFUSIVITY = LAMBDA / CAPACITY;
  private static final double FLUX = 1e3;
  private static final List<Shape> SHAPES =
      List.of(
          Shape.FLAT,
          new Shape(CYLINDER, 0.01, false),
          new Shape(CYLINDER, 0.02, true),
          new Shape(SPHERE, 0.01, false),
          new Shape(SPHERE, 0.02, true));

  private final AtomicLong nanos = new AtomicLong();

  /** A body to vary. Its probes are at the heated face, at one depth and on the heater. */
  private static final class Draft {
    final Shape shape;
    final double thicknessMetres;
    double probedMetres;
    Property conductivity = Property.polynomial(LAMBDA);
    Property capacity = Property.polynomial(CAPACITY);
    double sideLoss;
    Layer front = Layer.NONE;
    Layer back = Layer.NONE;
    Probe onHeater = new Probe(0, 0, 0, 0, true);
    List<Sheet> sheets = List.of();

    Draft(Shape shape, double thicknessMetres) {
      this.shape = shape;
      this.thicknessMetres = thicknessMetres;
      probedMetres = thicknessMetres;
    }

    Body body() {
      List<Probe> probes =
          List.of(new Probe(0, 0, 0, 0), new Probe(probedMetres, 0, 0, 0), onHeater);
      return new Body(
          thicknessMetres,
          conductivity,
          capacity,
          0,
          0,
          sideLoss,
          1,
          front,
          back,
          probes,
          shape,
          sheets);
    }
  }

  private SimulatedSpecimen start(Draft draft) {
    nanos.set(0);
    SimulatedSpecimen specimen = new SimulatedSpecimen(draft.body(), 1, 1, nanos::get);
    specimen.heat(FLUX);
    return specimen;
  }

  private void goTo(double seconds) {
    nanos.set(Math.round(seconds * 1e9));
  }

  private static void assertRise(double celsius, double expected, double faceRise) {
    assertThat(celsius).isCloseTo(expected, within(TOLERANCE * faceRise));
  }

  private static Sheet sheet(
      Sheet.Side side, double metres, double lambda, double capacity, double contact) {
    return new Sheet(
        side, metres, Property.polynomial(lambda), Property.polynomial(capacity), contact);
  }

  private static Layer layer(double convection, double capacity, double contact) {
    return new Layer(convection, 0, capacity, contact, OptionalDouble.empty());
  }

  /** The trapezoidal rule, which converges geometrically on all the integrands here. */
  private static double integral(DoubleUnaryOperator f, double from, double to, int steps) {
    double sum = (f.applyAsDouble(from) + f.applyAsDouble(to)) / 2;
    for (int k = 1; k < steps; k++) {
      sum += f.applyAsDouble(from + (to - from) * k / steps);
    }
    return sum * (to - from) / steps;
  }

  /** exp(z²)·erfc(z) = (2z/π)·∫exp(−u²)/(u² + z²) du over u &gt; 0, taken in ln u. */
  private static double scaledErfc(double z) {
    DoubleUnaryOperator f = s -> Math.exp(s - Math.exp(2 * s)) / (Math.exp(2 * s) + z * z);
    return z == 0 ? 1 : 2 * z / Math.PI * integral(f, -45, 3, 480);
  }

  private static double erfc(double z) {
    return Math.exp(-z * z) * scaledErfc(z);
  }

  private static double besselJ(int order, double z) {
    return integral(a -> Math.cos(order * a - z * Math.sin(a)), 0, Math.PI, 200) / Math.PI;
  }

  /** J₁² + Y₁², from Hankel's integral. */
  private static double besselModulusSquared(double z) {
    // H₁(z) has modulus √(2/πz)·|∫exp(−u)·√u·√(1 + iu/2z) du|/Γ(3/2), here taken in ln u.
    double real = 0;
    double imaginary = 0;
    for (int k = -80; k <= 16; k++) {
      double u = Math.exp(k / 4.0);
      double weight = Math.exp(-u) * u * Math.sqrt(u * Math.hypot(1, u / (2 * z))) / 4;
      double angle = Math.atan(u / (2 * z)) / 2;
      real += weight * Math.cos(angle);
      imaginary += weight * Math.sin(angle);
    }
    return 8 / (Math.PI * Math.PI * z) * (real * real + imaginary * imaginary);
  }

  /** Jaeger's wall of a cylindrical hole: (4/π²)·∫(1 − exp(−τu²))/(u³·(J₁² + Y₁²)) du, in qa/λ. */
  private static double holeRise(double fourier) {
    DoubleUnaryOperator f =
        s -> {
          double u = Math.exp(s);
          return -Math.expm1(-fourier * u * u) / (u * u * besselModulusSquared(u));
        };
    return 4 / (Math.PI * Math.PI) * integral(f, -20, 30, 250);
  }

  @Test
  void aNeedleAndABoreholeFollowJaegersCylinder() {
    double[][] radiusThicknessAndSeconds = {{25e-6, 0.05, 100}, {0.063, 2, 1e5}};
    for (double[] hole : radiusThicknessAndSeconds) {
      double radius = hole[0];
      SimulatedSpecimen specimen = start(new Draft(new Shape(CYLINDER, radius, false), hole[1]));
      for (double t = 0.01; t < 1.1 * hole[2]; t *= 10) {
        goTo(t);
        double rise = FLUX * radius / LAMBDA * holeRise(DIFFUSIVITY * t / (radius * radius));
        assertRise(specimen.celsius(0), rise, rise);
      }
    }
  }

  @Test
  void aWireInACoreOfTheSameMaterialIsALineSource() {
    double radius = 25e-6;
    Draft draft = new Draft(new Shape(CYLINDER, radius, false), 0.05);
    draft.sheets = List.of(sheet(BEHIND, radius, LAMBDA, CAPACITY, 0));
    draft.probedMetres = 0.002 - radius;
    SimulatedSpecimen specimen = start(draft);
    for (double t : new double[] {10, 30, 100}) {
      goTo(t);
      // q·a/2λ·E₁(r²/4αt). The wire's own radius adds a²/4αt·exp(−r²/4αt) to E₁.
      double x = 0.002 * 0.002 / (4 * DIFFUSIVITY * t);
      double e1 = -0.5772156649015329 - Math.log(x);
      double term = -1;
      for (int k = 1; k < 20; k++) {
        term *= -x / k;
        e1 += term / k;
      }
      e1 += radius * radius / (4 * DIFFUSIVITY * t) * Math.exp(-x);
      double rise = FLUX * radius / (2 * LAMBDA) * e1;
      assertRise(specimen.celsius(1), rise, rise);
    }
  }

  @Test
  void aSphericalCavityMatchesItsClosedForm() {
    for (double radius : new double[] {25e-6, 0.005}) {
      Draft draft = new Draft(new Shape(SPHERE, radius, false), 0.1);
      draft.probedMetres = radius;
      SimulatedSpecimen specimen = start(draft);
      for (double t = 0.01; t < 110; t *= 10) {
        goTo(t);
        double reach = Math.sqrt(DIFFUSIVITY * t) / radius;
        double wall = FLUX * radius / LAMBDA * (1 - scaledErfc(reach));
        double z = 1 / (2 * reach);
        double atTwoRadii = (erfc(z) - Math.exp(-z * z) * scaledErfc(z + reach)) / 2;
        assertRise(specimen.celsius(0), wall, wall);
        assertRise(specimen.celsius(1), FLUX * radius / LAMBDA * atTwoRadii, wall);
      }
    }
  }

  /** Carslaw and Jaeger's solid cylinder or sphere under a constant flux, in qa/λ. */
  private static double solidRise(Shape.Kind kind, double share, double fourier) {
    boolean ball = kind == SPHERE;
    DoubleUnaryOperator mode = z -> ball ? (z == 0 ? 1 : Math.sin(z) / z) : besselJ(0, z);
    double rise = (ball ? 3 * fourier - 0.3 : 2 * fourier - 0.25) + share * share / 2;
    for (int n = 1; n <= 40; n++) {
      double k = (n + (ball ? 0.5 : 0.25)) * Math.PI;
      for (int i = 0; i < 12; i++) { // Towards the nth root of tan k = k, or of J₁.
        k = ball ? n * Math.PI + Math.atan(k) : k - besselJ(1, k) / besselJ(0, k);
      }
      double weight = mode.applyAsDouble(k * share) / (k * k * mode.applyAsDouble(k));
      rise -= 2 * Math.exp(-k * k * fourier) * weight;
    }
    return rise;
  }

  @Test
  void aSolidCylinderAndSphereMatchTheirSeriesWholeOrWithACore() {
    double radius = 0.01;
    double unit = FLUX * radius / LAMBDA;
    for (Shape.Kind kind : List.of(CYLINDER, SPHERE)) {
      for (double coreShare : new double[] {0, 0.4}) {
        Draft draft = new Draft(new Shape(kind, radius, true), radius * (1 - coreShare));
        if (coreShare > 0) { // A little too thick, as a rounded number may be.
          draft.sheets = List.of(sheet(BACK, radius * (coreShare + 5e-7), LAMBDA, CAPACITY, 0));
        }
        draft.back = new Layer(50, 1, 1e3, 1e-3, OptionalDouble.of(9)); // The centre has no area.
        SimulatedSpecimen specimen = start(draft);
        for (double t : new double[] {0.2, 2, 5, 10, 20, 200}) {
          goTo(t);
          double fourier = DIFFUSIVITY * t / (radius * radius);
          double face = unit * solidRise(kind, 1, fourier);
          assertRise(specimen.celsius(0), face, face);
          assertRise(specimen.celsius(1), unit * solidRise(kind, coreShare, fourier), face);
        }
      }
    }
  }

  /** The rise in a half-space that has taken a flux for some time. */
  private static double halfSpaceRise(double flux, double depthMetres, double seconds) {
    double reach = 2 * Math.sqrt(DIFFUSIVITY * Math.max(0, seconds));
    double z = depthMetres / reach;
    return seconds <= 0
        ? 0
        : flux * reach / LAMBDA * (Math.exp(-z * z) / Math.sqrt(Math.PI) - z * erfc(z));
  }

  @Test
  void twoHalfSpacesShareAPlaneHeaterByEffusivity() {
    for (double[] other : new double[][] {{0.03, 4e4}, {0.2, 1.7e6}, {400, 3.4e6}}) {
      Draft draft = new Draft(Shape.FLAT, 0.1);
      draft.probedMetres = 0.001;
      draft.sheets = List.of(sheet(BEHIND, 1, other[0], other[1], 0));
      double flux = FLUX / (1 + Math.sqrt(other[0] * other[1] / (LAMBDA * CAPACITY)));
      SimulatedSpecimen specimen = start(draft);
      for (double t : new double[] {0.01, 0.1, 1, 10, 10.01, 11, 100}) {
        goTo(t);
        double face = halfSpaceRise(flux, 0, t) - halfSpaceRise(flux, 0, t - 10);
        double inside = halfSpaceRise(flux, 0.001, t) - halfSpaceRise(flux, 0.001, t - 10);
        assertRise(specimen.celsius(2), face, face);
        assertRise(specimen.celsius(1), inside, face);
        specimen.heat(t < 10 ? FLUX : 0);
      }
    }
  }

  @Test
  void aCoatedHalfSpaceMatchesItsImages() {
    for (double[] coat : new double[][] {{25e-6, 0.12, 1.5e6}, {0.002, 15, 4e6}}) {
      Draft draft = new Draft(Shape.FLAT, 0.1);
      draft.sheets = List.of(sheet(FRONT, coat[0], coat[1], coat[2], 0));
      double effusivity = Math.sqrt(coat[1] * coat[2]);
      double reflection = 2 / (1 + Math.sqrt(LAMBDA * CAPACITY) / effusivity) - 1;
      SimulatedSpecimen specimen = start(draft);
      for (double t = 0.01; t < 110; t *= 10) {
        goTo(t);
        double sum = 1 / Math.sqrt(Math.PI);
        for (int n = 1; n < 80; n++) {
          double z = n * coat[0] / Math.sqrt(coat[1] / coat[2] * t);
          double image = Math.exp(-z * z) / Math.sqrt(Math.PI) - z * erfc(z);
          sum += 2 * Math.pow(reflection, n) * image;
        }
        double rise = 2 * FLUX * Math.sqrt(t) / effusivity * sum;
        assertRise(specimen.heaterCelsius(), rise, rise);
      }
    }
  }

  private static int power(Shape shape) {
    return shape.kind() == SLAB ? 0 : shape.kind() == CYLINDER ? 1 : 2;
  }

  private static double slope(Shape shape) {
    return shape.kind() == SLAB
        ? 0
        : (shape.heatedFromOutside() ? -1e-3 : 1e-3) / shape.frontRadiusMetres();
  }

  /** At a depth in mm, over that of the heated face. */
  private static double area(Shape shape, double mm) {
    return Math.pow(1 + slope(shape) * mm, power(shape));
  }

  /** ∫Aⁿ dx in metres, between depths in mm: a volume for n = 1, and λ·resistance for n = −1. */
  private static double across(Shape shape, int n, double fromMm, double toMm) {
    if (shape.kind() == SLAB) {
      return 1e-3 * (toMm - fromMm);
    }
    double from = 1 + slope(shape) * fromMm;
    double to = 1 + slope(shape) * toMm;
    int p = n * power(shape) + 1;
    double change = p == 0 ? Math.log(to / from) : (Math.pow(to, p) - Math.pow(from, p)) / p;
    return 1e-3 * change / slope(shape);
  }

  /** Two sheets a side round 5 mm, with faces at −8, −5, −3 (the heater), −1, 0, 5, 6 and 8 mm. */
  private static Draft stack(Shape shape, double contact) {
    Draft draft = new Draft(shape, 0.005);
    draft.sheets =
        List.of(
            sheet(BACK, 0.001, 0.5, 1e6, contact),
            sheet(FRONT, 0.001, 0.3, 2e6, 2 * contact),
            sheet(BEHIND, 0.002, 0.1, 3e5, 3 * contact),
            sheet(FRONT, 0.002, 15, 4e6, 4 * contact),
            sheet(BEHIND, 0.003, 1, 5e5, 5 * contact),
            sheet(BACK, 0.002, 200, 3e6, 6 * contact));
    return draft;
  }

  @Test
  void aSteadyFluxDividesByTheResistancesOnEitherSide() {
    for (Shape shape : SHAPES) {
      for (double contact : new double[] {0, 1e-3}) {
        Draft draft = stack(shape, contact);
        draft.front = layer(30, 0, 7 * contact);
        draft.back = layer(80, 0, 8 * contact);
        double behind =
            across(shape, -1, -5, -3) / 0.1
                + across(shape, -1, -8, -5)
                + contact * (3 / area(shape, -3) + 5 / area(shape, -5))
                + 1 / (30 * area(shape, -8));
        double front =
            across(shape, -1, -1, 0) / 0.3
                + across(shape, -1, -3, -1) / 15
                + contact * (2 + 4 / area(shape, -1) + 7 / area(shape, -3));
        double own = across(shape, -1, 0, 5) / LAMBDA;
        double back =
            across(shape, -1, 5, 6) / 0.5
                + across(shape, -1, 6, 8) / 200
                + contact * (1 / area(shape, 5) + 6 / area(shape, 6) + 8 / area(shape, 8))
                + 1 / (80 * area(shape, 8));
        double through = FLUX * behind / (behind + front + own + back);
        SimulatedSpecimen specimen = start(draft);
        goTo(1e6);
        double face = through * (own + back);
        assertRise(specimen.celsius(0), face, face);
        assertRise(specimen.celsius(1), through * back, face);
        assertRise(specimen.celsius(2), face + through * front, face);
      }
    }
  }

  @Test
  void eachMaterialFollowsItsOwnKirchhoffIntegral() {
    for (Shape shape : SHAPES) {
      Draft draft = new Draft(shape, 0.005);
      draft.conductivity = Property.polynomial(0.1, 0.002);
      Property falling = Property.polynomial(0.2, -0.001);
      draft.sheets = List.of(new Sheet(FRONT, 0.003, falling, draft.capacity, 0));
      draft.back = new Layer(0, 0, 0, 0, OptionalDouble.of(0));
      // U = b₁T + b₂T²/2 rises by q·∫dx/A across each.
      double own = FLUX * across(shape, -1, 0, 5);
      double face = (Math.sqrt(0.01 + 0.004 * own) - 0.1) / 0.002;
      double outer = 0.2 * face - 0.0005 * face * face + FLUX * across(shape, -1, -3, 0);
      SimulatedSpecimen specimen = start(draft);
      goTo(1e6);
      assertRise(specimen.celsius(0), face, face);
      assertRise(specimen.heaterCelsius(), (0.2 - Math.sqrt(0.04 - 0.002 * outer)) / 0.001, face);
    }
  }

  @Test
  void energyIsConservedThroughEveryLayer() {
    for (Shape shape : SHAPES) {
      for (double contact : new double[] {0, 1e-3}) {
        Draft draft = stack(shape, contact);
        draft.front = layer(0, 700, contact);
        draft.back = layer(0, 900, contact);
        double joulesPerKelvin =
            5e5 * across(shape, 1, -8, -5)
                + 3e5 * across(shape, 1, -5, -3)
                + 700 * area(shape, -3)
                + 4e6 * across(shape, 1, -3, -1)
                + 2e6 * across(shape, 1, -1, 0)
                + CAPACITY * across(shape, 1, 0, 5)
                + 1e6 * across(shape, 1, 5, 6)
                + 3e6 * across(shape, 1, 6, 8)
                + 900 * area(shape, 8);
        SimulatedSpecimen specimen = start(draft);
        goTo(100);
        specimen.heat(0);
        goTo(1e5);
        assertThat(specimen.celsius(1)).isCloseTo(100 * FLUX / joulesPerKelvin, within(1e-7));
      }
    }
  }

  @Test
  void twoTablesOfHeatCapacityInContactEachStoreTheirOwn() {
    Shape shape = new Shape(SPHERE, 0.003, false);
    Draft draft = new Draft(shape, 0.002);
    draft.capacity = Property.table(new double[] {0, 4}, new double[] {1e6, 3e6});
    Property core = Property.table(new double[] {1, 2, 3}, new double[] {2e6, 4e6, 2e6});
    draft.sheets = List.of(new Sheet(BEHIND, 0.003, draft.conductivity, core, 0));
    draft.front = layer(100, 0, 0); // It would act at the centre, which has no area.
    // From 0 to 10 °C they take 2.6e7 and 2.2e7 J/m³.
    double joules = 2.6e7 * across(shape, 1, 0, 2) + 2.2e7 * across(shape, 1, -3, 0);
    SimulatedSpecimen specimen = start(draft);
    goTo(joules / FLUX);
    specimen.heat(0);
    goTo(1e4);
    assertThat(specimen.celsius(1)).isCloseTo(10, within(1e-6));
  }

  @Test
  void onlyTheSpecimenLosesHeatSideways() {
    Draft draft = stack(Shape.FLAT, 0);
    draft.sideLoss = 8e4; // m·L = √(s/λ)·L = 1, in a fin whose far end passes nothing on.
    SimulatedSpecimen specimen = start(draft);
    goTo(1e6);
    double unit = FLUX * 0.005 / LAMBDA;
    assertRise(specimen.celsius(0), unit / Math.tanh(1), unit);
    assertRise(specimen.celsius(1), unit / Math.sinh(1), unit);
  }

  @Test
  void aHeaterThatStoresNothingJumpsAcrossItsTwoContacts() {
    Draft draft = new Draft(Shape.FLAT, 0.1);
    draft.front = layer(0, 0, 1e-3);
    draft.sheets = List.of(sheet(BEHIND, 0.1, LAMBDA, CAPACITY, 1e-3));
    SimulatedSpecimen specimen = start(draft);
    for (double t = 0.01; t < 110; t *= 10) {
      goTo(t);
      double rise = FLUX / 2 * 1e-3 + halfSpaceRise(FLUX / 2, 0, t);
      assertRise(specimen.heaterCelsius(), rise, rise);
      assertRise(specimen.celsius(2), rise, rise);
    }
  }

  @Test
  void aProbeOnTheHeaterHasItsLagAndOffsetAndNoDepth() {
    Draft draft = new Draft(new Shape(CYLINDER, 0.002, true), 0.002);
    draft.front = layer(0, 0, 1e-2);
    draft.onHeater = new Probe(Double.NaN, 0, 0.3, 2, true);
    SimulatedSpecimen specimen = start(draft);
    goTo(60); // All now warms at 2q/(c·a) = 0.5 K/s, and the face is qa/4λ above the mean.
    assertRise(specimen.celsius(2), 30 + 0.25 + 10 + 0.3 - 2 * 0.5, 30);
  }

  @Test
  void eachMaterialIsJudgedAtItsOwnTemperatures() {
    Property zeroAtTen = Property.polynomial(LAMBDA, -0.2);
    for (Sheet.Side side : List.of(FRONT, BACK)) {
      Draft draft = new Draft(Shape.FLAT, 0.005);
      draft.conductivity = Property.polynomial(0.1); // The face reaches 50 °C.
      draft.sheets = List.of(new Sheet(side, 0.001, zeroAtTen, draft.capacity, 0));
      draft.back = new Layer(0, 0, 0, 0, OptionalDouble.of(0));
      SimulatedSpecimen specimen = start(draft);
      goTo(100);
      assertThat(specimen.heaterCelsius()).isGreaterThan(10);
      assertThat(specimen.hasStayedPhysical()).isEqualTo(side == BACK);
    }
  }

  private static void assertRefused(Shape shape, Layer front, Sheet sheet, String cause) {
    Draft draft = new Draft(shape, 0.005);
    draft.front = front;
    draft.sheets = List.of(sheet);
    assertThatIllegalArgumentException().isThrownBy(draft::body).withMessageContaining(cause);
  }

  @Test
  void anImpossibleStackIsRefused() {
    Shape bore = new Shape(CYLINDER, 0.002, false);
    Layer none = Layer.NONE;
    assertRefused(bore, none, sheet(FRONT, 0.002, 1, 1, 0), "no radius");
    assertRefused(bore, none, sheet(FRONT, 0.003, 1, 1, 0), "no radius");
    assertRefused(bore, none, sheet(BEHIND, 0.00200001, 1, 1, 0), "passes the centre");
    for (double radius : new double[] {0.004, 0.005, 0.0055}) {
      Shape ball = new Shape(SPHERE, radius, true);
      assertRefused(ball, none, sheet(BACK, 0.001, 1, 1, 0), "passes the centre");
    }
    assertRefused(new Shape(SPHERE, 0.004, true), none, sheet(FRONT, 1, 1, 1, 0), "the centre");
    Layer held = new Layer(0, 0, 0, 0, OptionalDouble.of(50));
    assertRefused(Shape.FLAT, held, sheet(BEHIND, 0.001, 1, 1, 0), "held front");
    assertRefused(Shape.FLAT, none, sheet(BACK, 0.001, 0, 1, 0), "conductivity");
    assertThatIllegalArgumentException().isThrownBy(() -> sheet(BACK, 0, 1, 1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> sheet(BACK, 1, 1, 1, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> new Shape(SPHERE, 0, false));
  }
}
