package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConductionTest {
  private static final double[] UNIT = {1, 1, 1};

  private static double largestError(Grid grid, TemperatureField exact, Material material) {
    Conduction conduction = new Conduction(grid, exact, exact, Crew.ALL_CORES);
    assertThat(conduction.solve(material)).isTrue();
    double largest = 0;
    for (int node = 0; node < grid.nodes(); node++) {
      double right =
          exact.celsius(
              grid.metres(node, 0),
              grid.metres(node, 1),
              grid.metres(node, 2),
              grid.seconds(grid.steps()));
      largest = Math.max(largest, Math.abs(conduction.after(grid.steps())[node] - right));
    }
    return largest;
  }

  @Test
  void zubovsLinearFieldIsExactOnAnyGrid() {
    Grid grid = new Grid(UNIT, new int[] {4, 7, 2}, 0, 1, 5);
    Material material = Material.of(new double[] {0.5, 6.5}, t -> 1, t -> t);
    assertThat(largestError(grid, (x, y, z, t) -> x + y + z + 3 * t + 0.5, material))
        .isLessThan(1e-13);
  }

  @Test
  void theErrorFallsAsTheStepAndTheSquareOfTheSpacing() {
    // With C = K = 1 + T, Kirchhoff's U = T + T²/2 obeys the linear equation, so a sine decays.
    double[] size = {1, 0.8, 1.3};
    double rate = Arrays.stream(size).map(length -> Math.pow(Math.PI / length, 2)).sum();
    TemperatureField exact =
        (x, y, z, t) -> {
          double mode =
              Math.sin(Math.PI * x / size[0])
                  * Math.sin(Math.PI * y / size[1])
                  * Math.sin(Math.PI * z / size[2]);
          return Math.sqrt(1 + 8 * mode * Math.exp(-rate * t)) - 1;
        };
    Material material = Material.of(new double[] {0, 2}, t -> 1 + t, t -> 1 + t);
    double coarse = largestError(new Grid(size, new int[] {8, 6, 10}, 0, 0.03, 8), exact, material);
    double fine =
        largestError(new Grid(size, new int[] {16, 12, 20}, 0, 0.03, 32), exact, material);
    assertThat(coarse / fine).isCloseTo(4, within(0.4));
  }

  @Test
  void aLongStepIntoAThirtyfoldRiseOfConductivityIsSolved() {
    Grid grid = new Grid(UNIT, new int[] {12, 12, 12}, 0, 100, 20);
    Conduction conduction =
        new Conduction(grid, (x, y, z, t) -> 0, (x, y, z, t) -> 1, Crew.ALL_CORES);
    double[] knots = {0, 0.4, 0.6, 1};
    assertThat(
            conduction.solve(new Material(knots, new double[] {1, 1, 3, 1, 0.01, 0.01, 0.3, 0.3})))
        .isTrue();
    assertThat(Arrays.stream(conduction.after(20)).min().orElseThrow()).isCloseTo(1, within(1e-9));
  }

  /** Readings between nodes and between steps, on an uneven grid with uneven knots. */
  private static Misfit awkwardMisfit(Crew crew) {
    Random random = new Random(5);
    Observations observations = new Observations(random.doubles(3 * 30, 0, 0.9).toArray());
    for (double seconds : new double[] {0.02, 0.1, 0.13, 0.17, 0.44, 0.6}) {
      int[] points = random.ints(20, 0, 30).distinct().toArray();
      observations.add(seconds, points, random.doubles(points.length, 1, 4).toArray());
    }
    Grid grid = new Grid(new double[] {1, 1.2, 0.9}, new int[] {5, 7, 4}, 0, 0.6, 6);
    TemperatureField field = (x, y, z, t) -> 1 + x * x + y * z + 2 * t * Math.cos(y);
    return new Misfit(new Conduction(grid, field, field, crew), observations);
  }

  private static final double[] KNOTS = {0.9, 1.57, 2.11, 2.53, 4.3};
  private static final double[] COEFFICIENTS = {1, 1.8, 1.1, 2, 2.5, 0.3, 0.5, 0.2, 0.6, 0.4};
  private static final Material MATERIAL = new Material(KNOTS, COEFFICIENTS);

  @Test
  void theAdjointGradientMatchesFiniteDifferences() {
    Misfit misfit = awkwardMisfit(Crew.ALL_CORES);
    misfit.sumOfSquares(MATERIAL);
    double[] gradient = misfit.gradient(MATERIAL);
    for (int k = 0; k < gradient.length; k++) {
      double[] up = COEFFICIENTS.clone();
      double[] down = COEFFICIENTS.clone();
      up[k] += 1e-4;
      down[k] -= 1e-4;
      double difference =
          misfit.sumOfSquares(new Material(KNOTS, up))
              - misfit.sumOfSquares(new Material(KNOTS, down));
      assertThat(difference / 2e-4 / gradient[k]).as("term %d", k).isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void theTangentsGiveTheCurvatureAlongAnyDirection() {
    // With readings that the model matches, F(θ + εd) = ε²·‖J·d‖² to leading order.
    Misfit awkward = awkwardMisfit(Crew.ALL_CORES);
    awkward.sumOfSquares(MATERIAL);
    double[] direction = new Random(2).doubles(COEFFICIENTS.length, -1, 1).toArray();
    double[] predicted = {0};
    new Curvature(awkward, MATERIAL)
        .forEachRow(
            MATERIAL,
            row -> {
              double along = 0;
              for (int k = 0; k < row.length; k++) {
                along += row[k] * direction[k];
              }
              predicted[0] += along * along;
            });
    double[] moved = new double[direction.length];
    Arrays.setAll(moved, k -> COEFFICIENTS[k] + 1e-6 * direction[k]);
    Observations matched = new Observations(new Random(5).doubles(3 * 30, 0, 0.9).toArray());
    for (Observations.Frame frame : awkward.frames) {
      double position = frame.seconds() / 0.1;
      int step = Math.min(5, (int) position);
      double[] celsius =
          Arrays.stream(frame.points())
              .mapToDouble(
                  point ->
                      (step + 1 - position)
                              * awkward.probes.read(point, awkward.conduction.after(step))
                          + (position - step)
                              * awkward.probes.read(point, awkward.conduction.after(step + 1)))
              .toArray();
      matched.add(frame.seconds(), frame.points(), celsius);
    }
    double found = new Misfit(awkward.conduction, matched).sumOfSquares(new Material(KNOTS, moved));
    assertThat(found / 1e-12 / predicted[0]).isCloseTo(1, within(1e-4));
  }

  @Test
  void theGradientIsTheSameToTheBitOnAnyNumberOfThreads() {
    Misfit alone = awkwardMisfit(new Crew(1));
    Misfit shared = awkwardMisfit(new Crew(4));
    assertThat(shared.sumOfSquares(MATERIAL)).isEqualTo(alone.sumOfSquares(MATERIAL));
    assertThat(shared.gradient(MATERIAL)).containsExactly(alone.gradient(MATERIAL));
  }
}
