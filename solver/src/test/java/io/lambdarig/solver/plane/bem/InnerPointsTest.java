package io.lambdarig.solver.plane.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Doubt;
import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.KirchhoffRing;
import io.lambdarig.solver.plane.Outcome;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.Shapes;
import io.lambdarig.solver.plane.Sought;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InnerPointsTest {
  private static final KirchhoffRing RING = new KirchhoffRing(Polynomial.of(50, -0.06, 8e-5));
  private static final Outline HELD =
      Shapes.outline(KirchhoffRing.SHAPES, RING.held(0), RING.held(1), RING.held(2), RING.held(3));
  private static final Outline MIXED =
      Shapes.outline(
          KirchhoffRing.SHAPES,
          RING.held(0),
          RING.exchange(1, 0),
          Condition.INSULATED,
          RING.held(3));
  private static final Resolution QUICK = new Resolution(24, 2);

  private static Outcome solve(
      Outline outline, List<Sensor> sensors, double share, Resolution mesh) {
    Sought.Known known =
        new Sought.Known(100, RING.lambda().at(100), share * RING.lambda().at(100));
    return InnerPoints.solve(outline, sensors, 3, known, mesh, line -> {});
  }

  private static List<Sensor> exact(int count, double noise) {
    return Shapes.sensors(
        KirchhoffRing.spread(count), RING.celsius(KirchhoffRing.spread(count)), noise);
  }

  @Test
  void twoExactReadingsGiveTheQuadratic() {
    for (Outline outline : List.of(HELD, MIXED)) {
      Outcome found = solve(outline, exact(2, 1e-3), 0, Resolution.DEFAULT);
      assertThat(found.estimate().verdict()).isEqualTo(Verdict.OK);
      assertThat(RING.worstError(found)).isLessThan(1e-5);
    }
  }

  @Test
  void sensitivitiesMatchFiniteDifferences() {
    RING.checkSensitivities(new KirchhoffModel(new Boundary(MIXED, QUICK, false), exact(5, 1)));
  }

  /**
   * With a stated noise and two readings, and with an estimated one and eight, which leave six to
   * spare. This λ is a true quadratic, so the fit's own sigma must do without the rest of the band.
   */
  @ParameterizedTest
  @CsvSource({"2, 0.1, 1.96", "8, 0, 2.447"})
  void errorBarsHoldTheTruthAsOftenAsTheyClaim(int count, double stated, double sigmas) {
    Random random = new Random(3);
    List<Point> places = KirchhoffRing.spread(count);
    double coverage = 0;
    for (int trial = 0; trial < 100; trial++) {
      double[] read = Shapes.noisy(RING.celsius(places), 0.1, random);
      coverage +=
          RING.coverage(
                  solve(HELD, Shapes.sensors(places, read, stated), 0, QUICK),
                  point -> sigmas * point.sigmaWattsPerMK())
              / 100;
    }
    assertThat(coverage).isBetween(0.9, 0.995);
  }

  @Test
  void theKnownValuesUncertaintyScalesTheWholeCurve() {
    // With no doubt left about the form or the mesh, the band has one error in it.
    Outcome found = solve(HELD, exact(8, 1e-6), 0.02, Resolution.DEFAULT);
    for (Conductivity.Point point : found.estimate().conductivity().orElseThrow().points()) {
      assertThat(point.u95WattsPerMK() / point.wattsPerMK()).isCloseTo(1.96 * 0.02, within(1e-4));
    }
  }

  @Test
  void readingsOnOneIsothermDoNotFixAQuadratic() {
    List<Point> places = Collections.nCopies(2, KirchhoffRing.spread(1).get(0));
    Outcome found = solve(HELD, Shapes.sensors(places, RING.celsius(places), 0.1), 0, QUICK);
    assertThat(found.estimate().verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
  }

  @Test
  void aReadingHotterThanEveryEdgeGivesNoCurve() {
    List<Sensor> sensors = Shapes.sensors(KirchhoffRing.spread(2), new double[] {900, 200}, 0.1);
    assertThat(solve(HELD, sensors, 0, QUICK).estimate().conductivity()).isEmpty();
  }

  /** The budget's line must be the error that an edge truly does when it is one sigma off. */
  @Test
  void anEdgesUncertaintyCountsAsMuchAsThatErrorWouldDo() {
    List<Edge> edges = new ArrayList<>(HELD.edges());
    Edge inner = edges.get(3);
    Doubt doubt = new Doubt(Doubt.About.TEMPERATURE, 0.5);
    edges.set(
        3,
        new Edge(inner.name(), inner.shape(), doubt.moved(inner.condition(), 1), List.of(doubt)));
    Estimate found = solve(new Outline(edges), exact(2, 1e-3), 0, Resolution.DEFAULT).estimate();
    Conductivity curve = found.conductivity().orElseThrow();
    double error =
        ConductivityMap.rootMeanSquare(
            curve.range(), t -> curve.curve().at(t) - RING.lambda().at(t));
    assertThat(found.budget())
        .filteredOn(line -> line.source().equals("edge.e4.temperature_c"))
        .singleElement()
        .satisfies(
            line -> assertThat(line.sigmaWattsPerMK()).isCloseTo(error, within(0.03 * error)));
  }

  /** Each coordinate of each sensor is put 0.1 mm off in turn, and the curves' moves add up. */
  @Test
  void whatIsSaidOfATenthOfAMillimetreIsWhatItDoes() {
    List<Point> places = KirchhoffRing.spread(2);
    Estimate sound = solve(HELD, exact(2, 1e-3), 0, QUICK).estimate();
    TemperatureRange range = sound.conductivity().orElseThrow().range();
    double moved = 0;
    for (int k = 0; k < 4; k++) {
      List<Point> truly = new ArrayList<>(places);
      truly.set(
          k / 2, places.get(k / 2).plus(k % 2 == 0 ? new Point(1e-4, 0) : new Point(0, 1e-4)));
      Conductivity found =
          solve(HELD, Shapes.sensors(places, RING.celsius(truly), 1e-3), 0, QUICK)
              .estimate()
              .conductivity()
              .orElseThrow();
      moved =
          Math.hypot(
              moved,
              ConductivityMap.rootMeanSquare(
                  range, t -> found.curve().at(t) - RING.lambda().at(t)));
    }
    double share = moved / ConductivityMap.rootMeanSquare(range, RING.lambda()::at);
    assertThat(sound.takenAsExact().get(0).relative().orElseThrow())
        .isCloseTo(share, within(0.03 * share));
  }
}
