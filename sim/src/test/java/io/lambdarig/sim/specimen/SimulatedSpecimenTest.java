package io.lambdarig.sim.specimen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.sim.specimen.Body.Layer;
import io.lambdarig.sim.specimen.Body.Probe;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedSpecimenTest {
  private static final Property STEEL = Property.polynomial(52, -0.02, -1e-5);

  private final AtomicLong nanos = new AtomicLong();

  private SimulatedSpecimen start(Body body, double wattsPerM2) {
    nanos.set(0);
    SimulatedSpecimen specimen = new SimulatedSpecimen(body, 1, 1, nanos::get);
    specimen.heat(wattsPerM2);
    return specimen;
  }

  private double goTo(double seconds) {
    nanos.set(Math.round(seconds * 1e9));
    return nanos.get() / 1e9;
  }

  private static List<Probe> probes(double... depths) {
    return Arrays.stream(depths).mapToObj(depth -> new Probe(depth, 0, 0, 0)).toList();
  }

  /** A slab with no losses and no layers. */
  private static Body insulated(
      double thicknessMetres,
      Property conductivity,
      double heatCapacityJoulesPerM3K,
      double initialCelsius,
      List<Probe> probes) {
    return new Body(
        thicknessMetres,
        conductivity,
        Property.polynomial(heatCapacityJoulesPerM3K),
        initialCelsius,
        initialCelsius,
        0,
        1,
        Layer.NONE,
        Layer.NONE,
        probes);
  }

  /** 10 mm with c = 2e6 J/(m³·K) at 20 °C, probed at both faces. */
  private static Body slab(Property lambda, double sideLoss, Layer front, Layer back) {
    return new Body(
        0.01, lambda, Property.polynomial(2e6), 20, 20, sideLoss, 1, front, back, probes(0, 0.01));
  }

  private static Layer held(double celsius, double contact) {
    return new Layer(0, 0, 0, contact, OptionalDouble.of(celsius));
  }

  /** Carslaw and Jaeger's rise under a constant flux, in units of qL/λ. */
  private static double fluxRise(double depthShare, double fourier) {
    if (fourier <= 0) {
      return 0;
    }
    double rise = fourier + 1.0 / 3 - depthShare + depthShare * depthShare / 2;
    for (double k = Math.PI; k * k * fourier < 40; k += Math.PI) {
      rise -= 2 * Math.exp(-k * k * fourier) * Math.cos(k * depthShare) / (k * k);
    }
    return rise;
  }

  @Test
  void aPulseMatchesTheSeriesFromInsulationToCopper() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      double lambda = 0.02 * Math.pow(2e4, random.nextDouble());
      double capacity = 3e4 * Math.pow(100, random.nextDouble());
      double thickness = 0.003 * Math.pow(300, random.nextDouble());
      double fourier = 1e-3 * Math.pow(1e4, random.nextDouble());
      double scale = thickness * thickness * capacity / lambda;
      double duration = Math.max(0.05, fourier * scale);
      double share = random.nextDouble() * Math.min(1, 2 * Math.sqrt(fourier));
      Body body =
          insulated(
              thickness, Property.polynomial(lambda), capacity, 20, probes(0, share * thickness));
      double unitRise = 50 / fluxRise(0, duration / 2 / scale);
      SimulatedSpecimen specimen = start(body, unitRise * lambda / thickness);
      double off = Double.POSITIVE_INFINITY;
      for (int row = 1; row <= 40; row++) {
        double t = goTo(duration * row / 40);
        for (int probe = 0; probe < 2; probe++) {
          double x = probe * share;
          double rise = unitRise * (fluxRise(x, t / scale) - fluxRise(x, (t - off) / scale));
          // Two millionths of the 50 K peak.
          assertThat(specimen.celsius(probe))
              .as("trial %d, row %d", trial, row)
              .isCloseTo(20 + rise, within(1e-4));
        }
        if (row == 20) {
          specimen.heat(0);
          off = t;
        }
      }
    }
  }

  @Test
  void theSteelPlateMatchesAnIndependentSolver() throws IOException {
    List<String> rows = Files.readAllLines(Needs.shared("cases/steel-plate/exact.csv"));
    SimulatedSpecimen specimen =
        start(insulated(0.05, STEEL, 4e6, 100, probes(0, 0.01, 0.02)), 9.2e5);
    for (String row : rows.subList(1, rows.size())) {
      double[] cells = Arrays.stream(row.split(",", -1)).mapToDouble(Double::valueOf).toArray();
      goTo(cells[0]);
      for (int probe = 0; probe < 3; probe++) {
        assertThat(specimen.celsius(probe)).as(row).isCloseTo(cells[2 + probe], within(5e-4));
      }
    }
    assertThat(specimen.hasStayedPhysical()).isTrue();
  }

  @Test
  void aFaceHeldHotWarmsTheFarFaceAsTheSeriesSays() {
    for (int heldSide = 0; heldSide < 2; heldSide++) {
      Layer front = heldSide == 0 ? held(120, 0) : Layer.NONE;
      Layer back = heldSide == 1 ? held(120, 0) : Layer.NONE;
      SimulatedSpecimen specimen = start(slab(Property.polynomial(2), 0, front, back), 0);
      for (double t = 5; t < 100; t += 10) { // L²/α is 100 s.
        double share = 0;
        for (int n = 0; n < 20; n++) {
          double k = (n + 0.5) * Math.PI;
          share += (n % 2 == 0 ? 2 : -2) / k * Math.exp(-k * k * t / 100);
        }
        goTo(t);
        assertThat(specimen.celsius(1 - heldSide)).isCloseTo(120 - 100 * share, within(1e-4));
      }
    }
  }

  @Test
  void steadyFluxDropsAcrossContactsAndFollowsKirchhoffInTheSlab() {
    Property lambda = Property.table(new double[] {30, 60}, new double[] {1, 2});
    Layer heater = new Layer(0, 0, 500, 1e-3, OptionalDouble.empty());
    SimulatedSpecimen specimen = start(slab(lambda, 0, heater, held(10, 1e-3)), 1e4);
    goTo(1e5);
    // q·L = 100 W/m: 10 up to 30 °C, 45 more up to 60 °C, and 45 at λ = 2.
    assertThat(specimen.celsius(1)).isCloseTo(20, within(1e-6));
    assertThat(specimen.celsius(0)).isCloseTo(82.5, within(1e-6));
    assertThat(specimen.heaterCelsius()).isCloseTo(92.5, within(1e-6));
  }

  @Test
  void aLayerSettlesWhereItsLossesEqualTheFlux() {
    double flux = 10 * 480 + 0.9 * 5.670374419e-8 * (Math.pow(773.15, 4) - Math.pow(293.15, 4));
    for (double capacity : new double[] {0, 300}) {
      for (double contact : new double[] {0, 0.05}) {
        Layer front = new Layer(10, 0.9, capacity, contact, OptionalDouble.empty());
        SimulatedSpecimen specimen = start(slab(STEEL, 0, front, Layer.NONE), flux);
        goTo(1e5);
        assertThat(specimen.celsius(1)).isCloseTo(500, within(1e-5));
      }
    }
  }

  @Test
  void sideLossGivesAFinsProfile() {
    // m·L = √(s/λ)·L = 3, and T − T∞ = q·cosh(m(L − x))/(λ·m·sinh(mL)).
    SimulatedSpecimen specimen =
        start(slab(Property.polynomial(2), 1.8e5, Layer.NONE, Layer.NONE), 6e4);
    goTo(1e4);
    assertThat(specimen.celsius(0)).isCloseTo(20 + 100 / Math.tanh(3), within(1e-4));
    assertThat(specimen.celsius(1)).isCloseTo(20 + 100 / Math.sinh(3), within(1e-4));
  }

  @Test
  void energyIsConservedThroughAPeakInHeatCapacity() {
    Property capacity =
        Property.table(new double[] {40, 45, 50}, new double[] {2e6, 2.2e7, 2e6}); // 1e8 J/m³ more.
    Layer front = new Layer(0, 0, 1000, 1e-3, OptionalDouble.empty());
    Layer back = new Layer(0, 0, 4000, 0, OptionalDouble.empty());
    Body body = new Body(0.01, STEEL, capacity, 20, 20, 0, 0.5, front, back, probes(0.005));
    SimulatedSpecimen specimen = start(body, 6e4);
    goTo(100);
    specimen.heat(0);
    goTo(1000);
    // 3e6 J/m² went in: 1e6 into the peak, and the rest into 25000 J/(m²·K).
    assertThat(specimen.celsius(0)).isCloseTo(100, within(1e-6));
  }

  @Test
  void aLaggingProbeTrailsARampByItsLag() {
    List<Probe> probes = List.of(new Probe(0.004, 0, 0, 0), new Probe(0.004, 0, 0.3, 2));
    SimulatedSpecimen specimen =
        start(insulated(0.01, Property.polynomial(50), 2e6, 20, probes), 2e4);
    goTo(60); // The whole slab now warms at 1 K/s.
    assertThat(specimen.celsius(1) - specimen.celsius(0)).isCloseTo(0.3 - 2, within(1e-6));
  }

  @Test
  void noiseIsSeededAndHasItsStatedSpread() {
    Body body = insulated(0.01, STEEL, 4e6, 0, List.of(new Probe(0, 0.5, 0, 0)));
    double[][] runs = new double[3][];
    for (int run = 0; run < 3; run++) {
      SimulatedSpecimen specimen = new SimulatedSpecimen(body, 1, run / 2, nanos::get);
      runs[run] = IntStream.range(0, 20_000).mapToDouble(i -> specimen.celsius(0)).toArray();
    }
    assertThat(runs[0]).isEqualTo(runs[1]).isNotEqualTo(runs[2]);
    double meanSquare = Arrays.stream(runs[0]).map(x -> x * x).average().orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isCloseTo(0.5, within(0.01)); // Four standard errors.
  }

  @Test
  void aStuckHeaterMayDriveItPastItsPolynomial() {
    SimulatedSpecimen specimen = start(insulated(0.05, STEEL, 4e6, 100, probes(0)), 9.2e5);
    goTo(400); // λ is zero at 1490 °C.
    assertThat(specimen.celsius(0)).isFinite().isGreaterThan(1490);
    assertThat(specimen.hasStayedPhysical()).isFalse();
  }
}
