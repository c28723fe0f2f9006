package io.lambdarig.solver.plane.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.KirchhoffRing;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Shape;
import io.lambdarig.solver.plane.Shapes;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyFittedTest {
  private static final double[] CUBIC = {20, 0.05, -1e-4, 1.5e-7};
  private static final Layout DEFAULT = cells(Layout.DEFAULT_CELLS);
  private static final List<Point> PLACES = KirchhoffRing.spread(12);

  private static Layout cells(int count) {
    return new Layout(List.of(), count, count);
  }

  private static KirchhoffRing ring(int terms) {
    return new KirchhoffRing(Polynomial.of(Arrays.copyOf(CUBIC, terms)));
  }

  /** The paper's edges: a flux on one side and convection on three. */
  private static Outline outline(KirchhoffRing ring) {
    return Shapes.outline(
        KirchhoffRing.SHAPES,
        ring.exchange(0, 200),
        ring.exchange(1, 3000),
        ring.exchange(2, 100),
        ring.exchange(3, 0));
  }

  private static Outline partlyHeld(KirchhoffRing ring) {
    return Shapes.outline(
        KirchhoffRing.SHAPES,
        ring.held(0),
        ring.exchange(1, 3000),
        Condition.INSULATED,
        ring.held(3));
  }

  private static Outcome identify(
      KirchhoffRing ring,
      int terms,
      double[] read,
      double noise,
      Layout layout,
      BodyFitted.Method method) {
    return new BodyFitted(outline(ring), Shapes.sensors(PLACES, read, noise), layout, line -> {})
        .identify(new Sought(terms, Optional.empty()), Optional.empty(), method);
  }

  private static double rmsError(Outline outline, KirchhoffRing ring, int count) {
    List<Point> places = KirchhoffRing.spread(200);
    GridModel model = new GridModel(new Grid(outline, cells(count), false), Shapes.probes(places));
    double[] found = model.solve(ring.lambda()).orElseThrow().field().sensorsCelsius();
    double[] exact = ring.celsius(places);
    return Math.sqrt(
        IntStream.range(0, found.length)
            .mapToDouble(i -> Math.pow(found[i] - exact[i], 2))
            .average()
            .orElseThrow());
  }

  @Test
  void theErrorOnACurvedBodyFallsAtThirdOrder() {
    KirchhoffRing ring = ring(4);
    for (Outline outline : List.of(outline(ring), partlyHeld(ring))) {
      double order =
          Math.log(rmsError(outline, ring, 12) / rmsError(outline, ring, 24)) / Math.log(2);
      assertThat(order).isBetween(2.8, 3.3);
    }
  }

  @Test
  void sensitivitiesMatchFiniteDifferences() {
    KirchhoffRing ring = ring(4);
    for (Outline outline : List.of(outline(ring), partlyHeld(ring))) {
      ring.checkSensitivities(
          new GridModel(new Grid(outline, cells(6), false), Shapes.probes(PLACES)));
    }
  }

  @Test
  void heatThroughTheEdgesMatchesTheClosedFormAndBalances() {
    KirchhoffRing ring = ring(3);
    double[] watts =
        new BodyFitted(partlyHeld(ring), List.of(), DEFAULT, line -> {})
            .forward(ring.lambda())
            .field()
            .orElseThrow()
            .inflowsWattsPerMetre();
    double through = ring.lambda().integral(450) * Math.PI / 2;
    assertThat(watts[1]).isCloseTo(-through, withinPercentage(0.01));
    assertThat(Arrays.stream(watts).sum()).isCloseTo(0, within(1e-9 * through));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void bothSearchesRecoverTheCurveFromClosedFormReadings(int terms) {
    KirchhoffRing ring = ring(terms);
    for (BodyFitted.Method method : BodyFitted.Method.values()) {
      Outcome found = identify(ring, terms, ring.celsius(PLACES), 1e-3, DEFAULT, method);
      assertThat(found.estimate().verdict()).isEqualTo(Verdict.OK);
      assertThat(ring.worstError(found)).as("%s", method).isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void errorBarsHoldTheTruthUnderNoise(BodyFitted.Method method) {
    KirchhoffRing ring = ring(3);
    Random random = new Random(4);
    double coverage = 0;
    for (int trial = 0; trial < 60; trial++) {
      double[] read = Shapes.noisy(ring.celsius(PLACES), 0.5, random);
      Outcome found = identify(ring, 3, read, 0.5, cells(8), method);
      coverage += ring.coverage(found) / 60;
    }
    assertThat(coverage).isGreaterThan(0.9);
  }

  @Test
  void conjugateGradientsStopAtTheNoiseAndSoonerForMoreOfIt() {
    KirchhoffRing ring = ring(3);
    BodyFitted.Method method = BodyFitted.Method.CONJUGATE_GRADIENTS;
    Estimate rough = identify(ring, 3, ring.celsius(PLACES), 2, cells(8), method).estimate();
    Estimate fine = identify(ring, 3, ring.celsius(PLACES), 0.05, cells(8), method).estimate();
    assertThat(rough.rmsKelvin().orElseThrow()).isBetween(0.05, 2.0);
    assertThat(rough.iterations()).isLessThan(fine.iterations());
  }

  @Test
  void tooSimpleACurveIsAPoorFit() {
    KirchhoffRing ring = ring(4);
    for (BodyFitted.Method method : BodyFitted.Method.values()) {
      Outcome found = identify(ring, 1, ring.celsius(PLACES), 0.1, cells(8), method);
      assertThat(found.estimate().verdict()).isEqualTo(Verdict.POOR_FIT);
    }
  }

  /** U = x is exact on any grid, here a clockwise one whose sides have several edges. */
  @Test
  void aLinearFieldIsExactOnASixSidedBody() {
    List<Shape> shapes = Shapes.lines(0, 0, -0.3, 1, 0, 2, 2, 2, 1.8, 0.7, 2, 0, 0, 0);
    Condition[] held = shapes.stream().map(s -> Shapes.held(s, Point::x)).toArray(Condition[]::new);
    Layout layout = new Layout(List.of("e3", "e4", "e6", "e1"), 5, 7);
    List<Sensor> sensors = Shapes.probes(List.of(new Point(0.77, 1.3), new Point(-0.3, 1)));
    Outcome found =
        new BodyFitted(Shapes.outline(shapes, held), sensors, layout, line -> {})
            .forward(Polynomial.of(3));
    assertThat(found.field().orElseThrow().sensorsCelsius())
        .containsExactly(new double[] {0.77, -0.3}, within(1e-10));
  }

  @Test
  void aGridWithACornerInANotchFolds() {
    Outline dart =
        Shapes.outline(
            Shapes.lines(0, 0, 2, 1.7, 4, 0, 2, 2, 0, 0), new Condition.Held(share -> 0));
    assertThatThrownBy(() -> new BodyFitted(dart, List.of(), cells(8), line -> {}))
        .isInstanceOf(BadCase.class)
        .hasMessageContaining("The grid folds over itself near (");
  }
}
