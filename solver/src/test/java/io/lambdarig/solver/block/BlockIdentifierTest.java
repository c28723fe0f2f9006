package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.block.BlockEstimate.Knot;
import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlockIdentifierTest {
  private static Grid cube(int intervals, int steps) {
    return new Grid(
        new double[] {1, 1, 1}, new int[] {intervals, intervals, intervals}, 0, 1, steps);
  }

  private static BlockEstimate fit(
      Grid grid, TemperatureField field, Observations readings, Known known, int segments) {
    return BlockIdentifier.fit(
        new BlockProblem(
            grid, field, field, readings, known, segments, OptionalDouble.empty(), false),
        line -> {});
  }

  @Test
  void theFirstSeriesWithOnePinIsNotUnique() {
    Grid grid = cube(8, 16);
    TemperatureField field = (x, y, z, t) -> x + y + z + 3 * t + 0.5;
    Known known = new Known(List.of(), List.of(new Pin(0.5, 0.5)), Optional.empty());
    BlockEstimate estimate =
        fit(grid, field, Observations.of(field, grid, grid.innerNodesMetres()), known, 6);
    assertThat(estimate.verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(estimate.message()).contains("Pin another value");
    assertThat(estimate.knots()).isEmpty();
  }

  static final TemperatureField SECOND_SERIES =
      (x, y, z, t) -> Math.sqrt((9 * (x + 1) * (x + 1) + 20 * y * y + 25 * z * z) / (9 - 8 * t));

  static double secondConductivity(double t) {
    return t < 3 ? 1.2 * (t - 3) + 3.4 : 0.1 * (t - 3) * (t - 6) * (t - 7) + 3.4;
  }

  @Test
  void theSecondSeriesComesBackWhereThereIsDataAndIsMarkedWhereThereIsNone() {
    Grid grid = cube(10, 30);
    Observations readings =
        new Simulation(t -> t, BlockIdentifierTest::secondConductivity, 0, 1)
            .read(grid, SECOND_SERIES, SECOND_SERIES, grid.innerNodesMetres());
    Known known = new Known(List.of(new Pin(5, 5)), List.of(new Pin(5, 3.8)), Optional.empty());
    BlockEstimate estimate = fit(grid, SECOND_SERIES, readings, known, 40);
    assertThat(estimate.verdict()).isEqualTo(Verdict.OK);
    assertThat(estimate.knots()).hasSize(41);
    for (Knot knot : estimate.knots()) {
      double t = knot.celsius();
      if ((t > 1.39 && t < 5.01) || t > 7.5) {
        assertThat(knot.supported()).as("at %s", t).isEqualTo(t < 7.5);
      }
      if (knot.supported()) {
        assertThat(knot.heatCapacity().value()).isCloseTo(t, withinPercentage(1));
        assertThat(knot.conductivity().value())
            .isCloseTo(secondConductivity(t), withinPercentage(1));
      }
    }
    assertThat(estimate.warnings()).singleElement().asString().contains("too little data");
  }

  @Test
  void sigmasMatchTheScatterOfNoisyFits() {
    Grid grid = cube(4, 20);
    double[] points = new Random(3).doubles(3 * 40, 0.2, 0.8).toArray();
    Known known = new Known(List.of(new Pin(3, 9)), List.of(), Optional.empty());
    double squares = 0;
    int count = 0;
    for (int seed = 0; seed < 40; seed++) {
      Observations readings =
          new Simulation(t -> 3 * t, t -> 1 + t, 0.002, seed)
              .read(grid, SECOND_SERIES, SECOND_SERIES, points);
      for (Knot knot : fit(grid, SECOND_SERIES, readings, known, 4).knots()) {
        if (knot.supported()) {
          BlockEstimate.Value found = knot.conductivity();
          squares += Math.pow((found.value() - 1 - knot.celsius()) / found.sigma(), 2);
          count++;
        }
      }
    }
    // A fit's knots move together, so the rms of 40 fits is itself uncertain by 11 %.
    assertThat(count).isGreaterThanOrEqualTo(80);
    assertThat(Math.sqrt(squares / count)).isBetween(0.7, 1.3);
  }
}
