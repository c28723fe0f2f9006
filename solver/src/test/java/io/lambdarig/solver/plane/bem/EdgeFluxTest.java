package io.lambdarig.solver.plane.bem;

import static io.lambdarig.solver.plane.Shapes.ORIGIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.plane.Arc;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.CooledPlate;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Shapes;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFluxTest {
  private static final OptionalDouble AUTO = OptionalDouble.empty();
  private static final FluxMethod SENSITIVITY = new FluxMethod.Sensitivity(AUTO, AUTO);
  private static final List<FluxMethod> ALL =
      List.of(
          new FluxMethod.Direct(),
          new FluxMethod.LeastSquares(),
          new FluxMethod.Tikhonov(AUTO),
          new FluxMethod.Energy(AUTO),
          SENSITIVITY);

  // A pipe's wall, cooled by water inside and heated outside by a flux that differs by quarter.
  private static final double INNER = 0.02;
  private static final double OUTER = 0.05;
  private static final double LAMBDA = 50;
  private static final double WATER_CELSIUS = 30;
  private static final double H = 5000;
  private static final double[] FLUXES = {1e5, 2e5, 1.5e5, 0.4e5};
  private static final Resolution QUICK = new Resolution(32, 2);

  private static final Outline PIPE =
      Shapes.outline(
          List.of(Arc.circle(ORIGIN, OUTER), Arc.circle(ORIGIN, INNER)),
          new Condition.UnknownFlux(FLUXES.length),
          new Condition.Exchange(share -> 0, H, share -> WATER_CELSIUS));

  /** The Fourier series of the pipe's field. */
  private static double celsius(Point p) {
    double r = p.length();
    double mean = Arrays.stream(FLUXES).average().orElseThrow();
    double sum = WATER_CELSIUS + mean * OUTER * (1 / (H * INNER) + Math.log(r / INNER) / LAMBDA);
    for (int n = 1; n < 400; n++) {
      double wave = 0;
      for (int k = 0; k < FLUXES.length; k++) {
        double from = k * Math.PI / 2 - Math.atan2(p.y(), p.x());
        wave +=
            FLUXES[k] * (Math.sin(n * (from + Math.PI / 2)) - Math.sin(n * from)) / (n * Math.PI);
      }
      double biot = H * INNER / LAMBDA;
      double echo = (n - biot) / (n + biot);
      sum +=
          wave
              * OUTER
              / (n * LAMBDA)
              * Math.pow(r / OUTER, n)
              * (1 + echo * Math.pow(INNER / r, 2 * n))
              / (1 - echo * Math.pow(INNER / OUTER, 2 * n));
    }
    return sum;
  }

  private static List<Point> ring(int count) {
    return IntStream.range(0, count)
        .mapToObj(k -> Shapes.polar(0.04, 2 * Math.PI * (k + 0.4) / count))
        .toList();
  }

  private static double[] exact(List<Point> places) {
    return places.stream().mapToDouble(EdgeFluxTest::celsius).toArray();
  }

  private static FluxOutcome solve(List<Sensor> sensors, Resolution resolution, FluxMethod method) {
    return EdgeFlux.solve(PIPE, LAMBDA, sensors, resolution, method, line -> {});
  }

  private static double[] fluxes(FluxOutcome found) {
    return found.segments().stream().mapToDouble(FluxOutcome.Segment::wattsPerM2).toArray();
  }

  @Test
  void everyAlgorithmRecoversUnequalFluxesFromTheClosedForm() {
    List<Sensor> sensors = Shapes.sensors(ring(4), exact(ring(4)), 1e-9);
    for (FluxMethod method : ALL) {
      assertThat(fluxes(solve(sensors, Resolution.DEFAULT, method)))
          .as("%s", method)
          .containsExactly(FLUXES, within(1e-6 * FLUXES[0]));
    }
  }

  @Test
  void errorBarsHoldTheTruthUnderNoise() {
    Random random = new Random(1);
    for (FluxMethod method : ALL) {
      List<Point> places = ring(method instanceof FluxMethod.Direct ? 4 : 8);
      int held = 0;
      for (int trial = 0; trial < 30; trial++) {
        double[] read = Shapes.noisy(exact(places), 0.5, random);
        FluxOutcome found = solve(Shapes.sensors(places, read, 0.5), QUICK, method);
        for (int k = 0; k < FLUXES.length; k++) {
          FluxOutcome.Segment one = found.segments().get(k);
          held += Math.abs(one.wattsPerM2() - FLUXES[k]) <= one.u95WattsPerM2() ? 1 : 0;
          // With no reading to spare, nothing shows that this flux truly steps.
          double ofNoise =
              method instanceof FluxMethod.Direct
                  ? 1.96 * one.sigmaWattsPerM2()
                  : one.u95WattsPerM2();
          assertThat(ofNoise).isLessThan(0.1 * FLUXES[0]);
        }
      }
      // 95 % of 120 is 114, with a standard deviation of 2.4.
      assertThat(held).as("%s", method).isGreaterThanOrEqualTo(107);
    }
  }

  @Test
  void fromZeroFluxTheSensitivityStepIsTikhonovs() {
    List<Sensor> sensors = Shapes.sensors(ring(8), exact(ring(8)), 0.5);
    OptionalDouble gamma = OptionalDouble.of(0.01);
    double[] damped = fluxes(solve(sensors, QUICK, new FluxMethod.Tikhonov(gamma)));
    assertThat(
            fluxes(solve(sensors, QUICK, new FluxMethod.Sensitivity(gamma, OptionalDouble.of(0)))))
        .containsExactly(damped, within(1e-6));
    // By symmetry the uniform flux is the strongest mode, which γ shrinks by 1/(1 + γ).
    assertThat(Arrays.stream(damped).sum())
        .isCloseTo(Arrays.stream(FLUXES).sum() / 1.01, withinPercentage(0.1));
  }

  /** With equal readings the fluxes are equal, and least energy means the coolest allowed. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.01, 2})
  void theLeastEnergyUsesUpItsTolerance(double kelvin) {
    List<Sensor> sensors = Shapes.sensors(ring(4), new double[] {130, 130, 130, 130}, 0.1);
    FluxOutcome found = solve(sensors, QUICK, new FluxMethod.Energy(OptionalDouble.of(kelvin)));
    assertThat(found.outcome().field().orElseThrow().sensorsCelsius())
        .containsExactly(
            DoubleStream.generate(() -> 130 - kelvin).limit(4).toArray(), within(1e-3 * kelvin));
  }

  @Test
  void aToleranceThatNoFluxMeetsIsNoResult() {
    double[] read = Shapes.noisy(exact(ring(8)), 0.5, new Random(2));
    FluxMethod strict = new FluxMethod.Energy(OptionalDouble.of(0.001));
    assertThat(
            solve(Shapes.sensors(ring(8), read, 0.5), QUICK, strict).outcome().estimate().verdict())
        .isEqualTo(Verdict.NOT_CONVERGED);
  }

  @Test
  void aWrongReadingIsAPoorFitThatNamesIt() {
    double[] read = exact(ring(12));
    read[6] += 5;
    Estimate found =
        solve(Shapes.sensors(ring(12), read, 0.1), QUICK, SENSITIVITY).outcome().estimate();
    assertThat(found.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(found.message()).contains("T7 is furthest off");
  }

  @Test
  void sensorsAtOnePlaceCannotTellTheSegmentsApart() {
    List<Point> places = Collections.nCopies(4, ring(4).get(0));
    for (FluxMethod method : ALL) {
      FluxOutcome found = solve(Shapes.sensors(places, exact(places), 0.1), QUICK, method);
      assertThat(found.outcome().estimate().verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    }
  }

  /** The fit leans on the shallow sensors, so the largest residual is seldom the culprit's. */
  @Test
  void noSensorIsBlamedForAnothersError() {
    CooledPlate plate = new CooledPlate(x -> 3e5);
    List<Point> places = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      places.add(new Point(0.002 + 0.004 * k, 0.0015));
    }
    places.addAll(
        List.of(new Point(0.006, 0.006), new Point(0.018, 0.006), new Point(0.012, 0.01)));
    int named = 0;
    for (int bad = 0; bad < places.size(); bad++) {
      double[] read = places.stream().mapToDouble(plate::celsius).toArray();
      read[bad] += 5;
      Estimate found =
          EdgeFlux.solve(
                  CooledPlate.outline(6),
                  CooledPlate.LAMBDA,
                  Shapes.sensors(places, read, 0.1),
                  QUICK,
                  SENSITIVITY,
                  line -> {})
              .outcome()
              .estimate();
      assertThat(found.verdict()).isEqualTo(Verdict.POOR_FIT);
      String culprit = "T" + (bad + 1) + " is furthest off";
      assertThat(found.message()).containsAnyOf(culprit, "No one sensor can be blamed");
      named += found.message().contains(culprit) ? 1 : 0;
    }
    assertThat(named).isPositive();
  }
}
