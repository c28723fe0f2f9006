package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductionTest {
  private static final double[] UNIT = {1, 1, 1};

  static Conduction conduction(Grid grid, Surroundings surroundings) {
    return new Conduction(grid, surroundings, Crew.ALL_CORES);
  }

  private static double largestError(Grid grid, TemperatureField exact, Material material) {
    Conduction conduction = conduction(grid, new Surroundings(exact, exact));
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
    // With c = λ = 1 + T, Kirchhoff's U = T + T²/2 obeys the linear equation, so a sine decays.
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
        conduction(grid, new Surroundings((x, y, z, t) -> 0, (x, y, z, t) -> 1));
    double[] knots = {0, 0.4, 0.6, 1};
    assertThat(
            conduction.solve(new Material(knots, new double[] {1, 1, 3, 1, 0.01, 0.01, 0.3, 0.3})))
        .isTrue();
    assertThat(Arrays.stream(conduction.after(20)).min().orElseThrow()).isCloseTo(1, within(1e-9));
  }

  /** Readings between nodes and between steps, on an uneven grid with uneven knots. */
  private static Misfit awkwardMisfit(Crew crew, Map<Integer, Exchange> exchanges) {
    Random random = new Random(5);
    Observations observations = new Observations(random.doubles(3 * 30, 0, 0.9).toArray());
    for (double seconds : new double[] {0.02, 0.1, 0.13, 0.17, 0.44, 0.6}) {
      int[] points = random.ints(20, 0, 30).distinct().toArray();
      observations.add(seconds, points, random.doubles(points.length, 1, 4).toArray());
    }
    Grid grid = new Grid(new double[] {1, 1.2, 0.9}, new int[] {5, 7, 4}, 0, 0.6, 6);
    TemperatureField field = (x, y, z, t) -> 1 + x * x + y * z + 2 * t * Math.cos(y);
    return new Misfit(
        new Conduction(
            grid, new Surroundings(field, field, exchanges, exchanges.isEmpty() ? 0 : 0.1), crew),
        observations);
  }

  private static final double[] KNOTS = {0.9, 1.57, 2.11, 2.53, 4.3};
  private static final double[] COEFFICIENTS = {1, 1.8, 1.1, 2, 2.5, 0.3, 0.5, 0.2, 0.6, 0.4};
  private static final Material MATERIAL = new Material(KNOTS, COEFFICIENTS);

  /** The extras are h, a flux's scale, another h, ε and c's scale. The bottom stays held. */
  private static final Map<Integer, Exchange> EXCHANGES =
      Map.of(
          0, exchange("a", 0, OptionalDouble.empty(), OptionalDouble.of(0.1)),
          1, exchange("b", 6, OptionalDouble.of(0), OptionalDouble.of(0)),
          2, exchange("c", -3, OptionalDouble.empty(), OptionalDouble.empty()),
          3, exchange("d", 0, OptionalDouble.of(0), OptionalDouble.of(0)),
          5, exchange("a", 0, OptionalDouble.empty(), OptionalDouble.of(0.1)));

  private static final double[] WITH_FACES = {
    1, 1.8, 1.1, 2, 2.5, 0.3, 0.5, 0.2, 0.6, 0.4, 1.5, 1.1, 0.7, 0.3, 0.9
  };

  private static Exchange exchange(
      String name, double flux, OptionalDouble convection, OptionalDouble emissivity) {
    return new Exchange(
        name,
        (x, y, z, from, to) -> flux * (z + (from + to) / 2),
        convection,
        emissivity,
        (x, y, z, t) -> 5 - y + t,
        flux > 0 ? 0.1 : 0,
        0);
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void theAdjointGradientMatchesFiniteDifferences(boolean freeFaces, boolean capacityGiven) {
    Misfit misfit = awkwardMisfit(Crew.ALL_CORES, freeFaces ? EXCHANGES : Map.of());
    Table peaked = new Table(new double[] {1.2, 2, 2.2, 2.4, 3}, new double[] {1, 2, 6, 2, 1.5});
    Function<double[], Material> material =
        values -> capacityGiven ? new Material(peaked, KNOTS, values) : new Material(KNOTS, values);
    double[] at =
        Arrays.copyOfRange(WITH_FACES, capacityGiven ? 5 : 0, freeFaces ? WITH_FACES.length : 10);
    misfit.sumOfSquares(material.apply(at));
    double[] gradient = misfit.gradient(material.apply(at));
    assertThat(gradient).hasSameSizeAs(at);
    double step = capacityGiven ? 1e-6 : 1e-5; // No node may cross a knot, where F has a kink.
    for (int k = 0; k < gradient.length; k++) {
      double[] up = at.clone();
      double[] down = at.clone();
      up[k] += step;
      down[k] -= step;
      double difference =
          misfit.sumOfSquares(material.apply(up)) - misfit.sumOfSquares(material.apply(down));
      assertThat(difference / (2 * step) / gradient[k]).as("term %d", k).isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void theTangentsGiveEachReadingsDerivative() {
    Misfit misfit = awkwardMisfit(Crew.ALL_CORES, EXCHANGES);
    double[] direction = new Random(2).doubles(WITH_FACES.length, -1e-6, 1e-6).toArray();
    double[] moved = new double[direction.length];
    Arrays.setAll(moved, k -> WITH_FACES[k] + direction[k]);
    Material material = new Material(KNOTS, WITH_FACES);
    double[][] after = misfit.modelled(new Material(KNOTS, moved)).orElseThrow();
    double[][] before = misfit.modelled(material).orElseThrow();
    List<Double> misses = new ArrayList<>();
    new Curvature(misfit, material, Curvature.ROWS_PER_SEGMENT)
        .forEachRow(
            material,
            (frame, reading, weight, row) -> {
              double along =
                  IntStream.range(0, row.length).mapToDouble(k -> row[k] * direction[k]).sum();
              misses.add(Math.abs(after[frame][reading] - before[frame][reading] - along));
            });
    // The readings move by about 1e-6, and the second-order term is the square of that.
    assertThat(misses).hasSizeGreaterThan(60).allMatch(miss -> miss < 2e-11);
  }

  @Test
  void theGradientIsTheSameToTheBitOnAnyNumberOfThreads() {
    Misfit alone = awkwardMisfit(new Crew(1), Map.of());
    Misfit shared = awkwardMisfit(new Crew(4), Map.of());
    assertThat(shared.sumOfSquares(MATERIAL)).isEqualTo(alone.sumOfSquares(MATERIAL));
    assertThat(shared.gradient(MATERIAL)).containsExactly(alone.gradient(MATERIAL));
  }
}
