package io.lambdarig.solver.plane;

import static io.lambdarig.solver.plane.Shapes.ORIGIN;
import static io.lambdarig.solver.plane.Shapes.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.result.BadCase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutlineTest {
  private static final List<Shape> SQUARE = lines(0, 0, 4, 0, 4, 4, 0, 4, 0, 0);

  private static Outline of(List<Shape> first, Shape... more) {
    return Shapes.outline(
        Stream.concat(first.stream(), Stream.of(more)).toList(), Condition.INSULATED);
  }

  private static void isRefused(String words, List<Shape> first, Shape... more) {
    assertThatThrownBy(() -> of(first, more))
        .isInstanceOf(BadCase.class)
        .hasMessageContaining(words);
  }

  private static Point place(Outline outline, double x, double y) {
    return outline.place(Shapes.probes(List.of(new Point(x, y))).get(0));
  }

  @Test
  void anOpenOutlineNamesTheGap() {
    isRefused("e3 ends at (0, 4), but edge e1 starts at (0, 0)", lines(0, 0, 4, 0, 4, 4, 0, 4));
    isRefused("open: edge e1", lines(0, 0, 4, 0), lines(4, 1, 0, 4, 0, 0).toArray(Shape[]::new));
  }

  @Test
  void crossingsTouchesAndOverlapsAreRefused() {
    isRefused("e1 and e3 meet at (2, 2)", lines(0, 0, 4, 4, 4, 0, 0, 4, 0, 0));
    isRefused("e1 and e2", lines(0, 0, 4, 0, 0, 0));
    isRefused("e1 and e2", lines(0, 0, 4, 0, 3, 0, 3, 3, 0, 0));
    isRefused("e2 and e5", SQUARE, Arc.circle(new Point(3.5, 2), 1));
    isRefused("meet at (4, 2)", SQUARE, Arc.circle(new Point(3, 2), 1));
    Arc hole = Arc.circle(new Point(1.5, 2), 0.5);
    isRefused("meet at (2, 2)", SQUARE, hole, Arc.circle(new Point(2.5, 2), 0.5));
    isRefused("e5 and e6", SQUARE, hole, hole);
  }

  @Test
  void aSecondBodyIsRefused() {
    isRefused("outside the body", SQUARE, Arc.circle(new Point(9, 2), 1));
    Point centre = new Point(2, 2);
    isRefused("outside the body", SQUARE, Arc.circle(centre, 1), Arc.circle(centre, 0.5));
  }

  @Test
  void aSlotWhoseArcsAreTangentToItsLinesIsSound() {
    Outline slot =
        of(
            lines(0, -1, 3, -1),
            Arc.through(new Point(3, -1), new Point(4, 0), new Point(3, 1)),
            new Line(new Point(3, 1), new Point(0, 1)),
            Arc.about(new Point(0, 1), ORIGIN, new Point(0, -1), false));
    assertThat(slot.sizeMetres()).isCloseTo(Math.hypot(5, 2), within(1e-12));
    assertThat(slot.edges()).allMatch(slot::bodyIsLeftOf);
  }

  @Test
  void insideAndOutsideAgreeWithTheInequalitiesOfARing() {
    Outline quarter = of(Shapes.quarterRing(1, 2));
    Outline ring = of(List.of(Arc.circle(ORIGIN, 1), Arc.circle(ORIGIN, 2)));
    for (double x = -2.5; x < 2.5; x += 0.125) {
      for (double y = -2.5; y < 2.5; y += 0.125) {
        double radius = Math.hypot(x, y);
        boolean inRing = radius > 0.997 && radius < 2.003;
        if (inRing || radius < 0.99 || radius > 2.01) {
          assertThat(holds(ring, x, y)).as("%s, %s", x, y).isEqualTo(inRing);
          assertThat(holds(quarter, x, y)).isEqualTo(inRing && x >= 0 && y >= 0);
        }
      }
    }
  }

  private static boolean holds(Outline outline, double x, double y) {
    try {
      return place(outline, x, y).distance(new Point(x, y)) < 0.01;
    } catch (BadCase outside) {
      return false;
    }
  }

  @Test
  void aSurfaceSensorWithRoundedCoordinatesIsPutOnTheEdge() {
    Point placed = place(of(Shapes.quarterRing(1, 2)), 1.415, 1.415);
    assertThat(placed.length()).isCloseTo(2, within(1e-12));
  }
}
