package io.lambdarig.solver.plane.bem;

import static io.lambdarig.solver.plane.Shapes.ORIGIN;
import static io.lambdarig.solver.plane.Shapes.polar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.plane.Arc;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Shape;
import io.lambdarig.solver.plane.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaplaceTest {
  private static final double LAMBDA = 20;

  /** Harmonic wherever the origin is left out. */
  private static double celsius(Point p) {
    return 100 + 30 * Math.log(p.length()) + 25 * Math.exp(p.x()) * Math.cos(p.y());
  }

  private static Condition exchange(Shape shape, double h) {
    return Shapes.exchange(shape, h, p -> LAMBDA * celsius(p), LaplaceTest::celsius);
  }

  private static Field solve(Outline outline, Resolution resolution, List<Point> places) {
    return new FluxModel(new Boundary(outline, resolution, false), LAMBDA, Shapes.probes(places))
        .field(new double[0]);
  }

  private static double error(Outline outline, Resolution resolution, List<Point> places) {
    return Shapes.worstError(
        solve(outline, resolution, places).sensorsCelsius(),
        places.stream().mapToDouble(LaplaceTest::celsius).toArray());
  }

  private static Outline quarterRing() {
    List<Shape> shapes = Shapes.quarterRing(0.5, 1);
    return Shapes.outline(
        shapes,
        exchange(shapes.get(0), 0),
        exchange(shapes.get(1), 50),
        exchange(shapes.get(2), 0),
        Shapes.held(shapes.get(3), LaplaceTest::celsius));
  }

  /**
   * Inside the body the order is at least degree + 1, and 2 for constant elements. Quadratic ones
   * reach the quadrature's 2e-9 K by 128 elements, so they are measured on coarser meshes.
   */
  @ParameterizedTest
  @CsvSource({"0, 2, 64", "1, 2, 64", "2, 3, 32"})
  void theErrorOnACurvedBodyFallsAtTheExpectedOrder(int degree, int order, int elements) {
    List<Point> inner = List.of(polar(0.7, 0.4), polar(0.8, 1.1));
    double coarse = error(quarterRing(), new Resolution(elements, degree), inner);
    double fine = error(quarterRing(), new Resolution(2 * elements, degree), inner);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(order - 0.15);
  }

  @Test
  void pointsOnEdgesAtCornersAndJustInsideAreAsGoodAsTheRest() {
    List<Point> awkward =
        List.of(polar(1, 0.3), polar(1, 0), polar(0.5, Math.PI / 2), polar(1 - 1e-5, 0.7));
    assertThat(error(quarterRing(), Resolution.DEFAULT, awkward)).isLessThan(1e-4);
  }

  /** With ln(1/r) for a kernel, a circle of radius 1 would make the matrix singular. */
  @Test
  void aRingOfUnitRadiusPassesTheHeatOfTheClosedForm() {
    Outline ring =
        Shapes.outline(
            List.of(Arc.circle(ORIGIN, 0.25), Arc.circle(ORIGIN, 1)),
            new Condition.Held(share -> 80),
            new Condition.Held(share -> 30));
    double watts = 2 * Math.PI * LAMBDA * 50 / Math.log(4);
    assertThat(solve(ring, Resolution.DEFAULT, List.of()).inflowsWattsPerMetre())
        .containsExactly(new double[] {watts, -watts}, within(1e-8 * watts));
  }

  @Test
  void theDrawnFieldFillsAClockwiseBodyAroundItsHole() {
    List<Shape> shapes = new ArrayList<>(Shapes.lines(-1, -1, -1, 1, 0.5, 1, 1, -1, -1, -1));
    shapes.add(Arc.circle(ORIGIN, 0.3));
    Condition[] held =
        shapes.stream().map(s -> Shapes.held(s, LaplaceTest::celsius)).toArray(Condition[]::new);
    Field.Sampled field =
        solve(Shapes.outline(shapes, held), Resolution.DEFAULT, List.of()).sampled();
    double area = 0;
    for (int[] cell : field.cells()) {
      Point first = field.points().get(cell[0]);
      Point second = field.points().get(cell[1]).minus(first);
      area += Math.abs(second.cross(field.points().get(cell[2]).minus(first))) / 2;
    }
    assertThat(area).isCloseTo(3.5 - Math.PI * 0.09, withinPercentage(0.1));
    for (int i = 0; i < field.points().size(); i++) {
      assertThat(field.celsius().get(i)).isCloseTo(celsius(field.points().get(i)), within(0.05));
    }
  }
}
