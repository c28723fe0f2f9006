package io.lambdarig.solver.plane;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.plane.bem.EdgeFlux;
import io.lambdarig.solver.plane.bem.FluxMethod;
import io.lambdarig.solver.plane.bem.FluxOutcome;
import io.lambdarig.solver.plane.bem.InnerPoints;
import io.lambdarig.solver.plane.bem.Resolution;
import io.lambdarig.solver.plane.grid.BodyFitted;
import io.lambdarig.solver.plane.grid.Layout;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Closed forms with what no fit models: a smooth flux, a λ that is no polynomial, and sensors that
 * are 0.1 mm from where they are said to be. The manual gives the command for a full study.
 */
class SectionCoverageTest {
  private static final int RUNS = Integer.getInteger("sections", 8);
  private static final long FIRST_SEED = Long.getLong("sections.seed", 1);
  private static final double NOISE_KELVIN = 0.1;
  private static final double PLACE_METRES = 1e-4;
  private static final Resolution MESH = new Resolution(40, 2);
  private static final OptionalDouble AUTO = OptionalDouble.empty();

  /** A result's error and half its 95 % interval, as fractions of the truth. */
  private record Value(double error, double u95) {
    boolean holds() {
      return Math.abs(error) <= u95 + 1e-9;
    }
  }

  @Test
  void fluxIntervalsHoldEachSegmentsMean() {
    study("edge-flux", SectionCoverageTest::edgeFlux);
  }

  @Test
  void theBandFromInnerPointsHoldsTheCurve() {
    study("inner-points", SectionCoverageTest::innerPoints);
  }

  @Test
  void theBandOnABodyFittedGridHoldsTheCurve() {
    study("body-fitted", SectionCoverageTest::bodyFitted);
  }

  @Test
  void theBandOfAConstantHoldsACurveThatSlopes() {
    study("body-fitted, constant", SectionCoverageTest::constant);
  }

  /** A run gives no values unless it is ok. */
  private static void study(String kind, Function<SplittableRandom, List<Value>> run) {
    List<List<Value>> ok =
        IntStream.range(0, RUNS)
            .mapToObj(k -> run.apply(new SplittableRandom(FIRST_SEED + k)))
            .filter(values -> !values.isEmpty())
            .toList();
    List<Value> all = ok.stream().flatMap(List::stream).toList();
    double held = all.stream().filter(Value::holds).count() / (double) all.size();
    long whole = ok.stream().filter(values -> values.stream().allMatch(Value::holds)).count();
    double medianU95 = all.stream().mapToDouble(Value::u95).sorted().toArray()[all.size() / 2];
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d ok; %.1f %% of intervals hold, and all of them in %d runs; median U95 %.1f"
            + " %%, rms error %.1f %%%n",
        kind,
        ok.size(),
        RUNS,
        100 * held,
        whole,
        100 * medianU95,
        100
            * Math.sqrt(
                all.stream().mapToDouble(one -> one.error * one.error).average().orElseThrow()));
    assertThat(ok.size()).isGreaterThan(RUNS * 3 / 4);
    // A tenth of the runs may miss anywhere, or one of a handful.
    assertThat(ok.size() - whole).isLessThanOrEqualTo(Math.max(1, ok.size() / 10));
    assertThat(medianU95).isLessThan(0.3);
  }

  /**
   * A bell curve on a slope, under two to eight segments with a sensor each, and up to three more.
   */
  private static List<Value> edgeFlux(SplittableRandom random) {
    int segments = random.nextInt(2, 9);
    double length = CooledPlate.WIDTH / segments;
    double centre = random.nextDouble(0.2, 0.8) * CooledPlate.WIDTH;
    double width = random.nextDouble(0.6, 2) * length;
    double peak = random.nextDouble(1e5, 6e5);
    double slope = random.nextDouble(-4e6, 4e6);
    CooledPlate plate =
        new CooledPlate(x -> 2e5 + slope * x + peak * Math.exp(-Math.pow((x - centre) / width, 2)));
    double depth = random.nextDouble(0.15, 0.4) * length;
    List<Point> places = new ArrayList<>();
    for (int k = 0; k < segments; k++) {
      places.add(new Point((k + random.nextDouble(0.3, 0.7)) * length, depth));
    }
    places.addAll(
        List.of(new Point(0.012, 0.01), new Point(0.006, 0.006), new Point(0.018, 0.006))
            .subList(0, random.nextInt(4)));
    FluxMethod method =
        List.of(
                new FluxMethod.Sensitivity(AUTO, AUTO),
                new FluxMethod.LeastSquares(),
                new FluxMethod.Tikhonov(AUTO),
                new FluxMethod.Energy(AUTO))
            .get(random.nextInt(4));
    Outline outline = CooledPlate.outline(segments);
    FluxOutcome found =
        withPlaces(
            outline,
            read(places, plate::celsius, random),
            sensors ->
                EdgeFlux.solve(outline, CooledPlate.LAMBDA, sensors, MESH, method, line -> {}),
            FluxOutcome::outcome);
    List<Value> values = new ArrayList<>();
    for (FluxOutcome.Segment one : found.segments()) {
      double truth = plate.meanFlux(one.from().x(), one.to().x());
      values.add(new Value(one.wattsPerM2() / truth - 1, one.u95WattsPerM2() / truth));
    }
    return found.outcome().estimate().verdict() == Verdict.OK ? values : List.of();
  }

  /** From no readings to spare to four. */
  private static List<Value> innerPoints(SplittableRandom random) {
    Ring ring = Ring.of(random, 450);
    int terms = random.nextInt(2, 5);
    Outline outline =
        Shapes.outline(
            KirchhoffRing.SHAPES,
            KirchhoffRing.SHAPES.stream()
                .map(side -> Shapes.held(side, ring::celsius))
                .toArray(Condition[]::new));
    double knownAt = random.nextDouble(120, 340);
    Sought.Known known = new Sought.Known(knownAt, ring.lambda.applyAsDouble(knownAt), 0);
    List<Point> places = KirchhoffRing.spread(terms - 1 + random.nextInt(5));
    return ring.judge(
        withPlaces(
            outline,
            read(places, ring::celsius, random),
            sensors -> InnerPoints.solve(outline, sensors, terms, known, MESH, line -> {}),
            found -> found));
  }

  /** From one reading to spare to seven. */
  private static List<Value> bodyFitted(SplittableRandom random) {
    Ring ring = Ring.of(random, 450);
    int terms = random.nextInt(2, 5);
    return bodyFitted(ring, terms, terms + random.nextInt(1, 8), random);
  }

  /** Two or three readings, over a range in which a constant may pass for λ. */
  private static List<Value> constant(SplittableRandom random) {
    return bodyFitted(Ring.of(random, random.nextDouble(10, 80)), 1, random.nextInt(2, 4), random);
  }

  /** A flux on one side and convection on three. */
  private static List<Value> bodyFitted(Ring ring, int terms, int count, SplittableRandom random) {
    Sought sought = new Sought(terms, Optional.empty());
    double[] h = {200, 3000, 100, 0};
    Outline outline =
        Shapes.outline(
            KirchhoffRing.SHAPES,
            IntStream.range(0, 4)
                .mapToObj(
                    k ->
                        Shapes.exchange(
                            KirchhoffRing.SHAPES.get(k), h[k], ring::kirchhoff, ring::celsius))
                .toArray(Condition[]::new));
    List<Point> places = KirchhoffRing.spread(count);
    BodyFitted.Method method =
        random.nextInt(2) == 0
            ? BodyFitted.Method.GAUSS_NEWTON
            : BodyFitted.Method.CONJUGATE_GRADIENTS;
    return ring.judge(
        withPlaces(
            outline,
            read(places, ring::celsius, random),
            sensors ->
                new BodyFitted(outline, sensors, new Layout(List.of(), 8, 8), line -> {})
                    .identify(sought, Optional.empty(), method),
            found -> found));
  }

  private static List<Sensor> read(
      List<Point> places, ToDoubleFunction<Point> celsius, SplittableRandom random) {
    double[] read = new double[places.size()];
    for (int i = 0; i < read.length; i++) {
      Point off = new Point(random.nextGaussian(), random.nextGaussian()).times(PLACE_METRES);
      read[i] =
          celsius.applyAsDouble(places.get(i).plus(off)) + NOISE_KELVIN * random.nextGaussian();
    }
    return Shapes.sensors(places, read, NOISE_KELVIN);
  }

  /** Twice, as a case with readings.place_sigma_m is solved. */
  private static <T> T withPlaces(
      Outline outline,
      List<Sensor> sensors,
      Function<List<Sensor>, T> solve,
      Function<T, Outcome> outcome) {
    return new Placement(outline, sensors).solve(PLACE_METRES, solve, outcome, line -> {});
  }

  /** The field of {@link KirchhoffRing}, for any λ whose integral from 0 °C is known. */
  private record Ring(DoubleUnaryOperator lambda, DoubleUnaryOperator integral, double topCelsius) {
    /** A ceramic's falling exponential, or a power of the absolute temperature. */
    static Ring of(SplittableRandom random, double topCelsius) {
      if (random.nextBoolean()) {
        double rate = random.nextDouble(0.002, 0.005);
        return new Ring(
            t -> 5.5 + 34.5 * Math.exp(-rate * t),
            t -> 5.5 * t + 34.5 * (1 - Math.exp(-rate * t)) / rate,
            topCelsius);
      }
      double power = random.nextDouble(-0.95, 1.5);
      return new Ring(
          t -> 25 * Math.pow(1 + t / 273, power),
          t -> 25 * 273 * (Math.pow(1 + t / 273, power + 1) - 1) / (power + 1),
          topCelsius);
    }

    double kirchhoff(Point p) {
      return integral.applyAsDouble(topCelsius) * KirchhoffRing.harmonic(p);
    }

    double celsius(Point p) {
      return KirchhoffRing.inverse(integral, kirchhoff(p));
    }

    List<Value> judge(Outcome found) {
      List<Value> values = new ArrayList<>();
      if (found.estimate().verdict() == Verdict.OK) {
        for (Conductivity.Point point : found.estimate().conductivity().orElseThrow().points()) {
          double truth = lambda.applyAsDouble(point.celsius());
          values.add(new Value(point.wattsPerMK() / truth - 1, point.u95WattsPerMK() / truth));
        }
      }
      return values;
    }
  }
}
