package io.lambdarig.solver.block;

import java.util.Arrays;
import java.util.List;

/** Times the forward solve and the gradient of Zubov's second series at full size; not a test. */
public final class GradientTimings {
  private static final int ROUNDS = 12;

  private GradientTimings() {}

  public static void main(String[] args) {
    Grid grid = new Grid(new double[] {1, 1, 1}, new int[] {30, 30, 30}, 0, 1, 100);
    TemperatureField field = BlockIdentifierTest.SECOND_SERIES;
    Observations readings = Observations.of(field, grid, grid.innerNodesMetres());
    double[] knots = new double[41];
    Arrays.setAll(knots, k -> 1 + 0.2 * k);
    Material material = Material.of(knots, t -> t, BlockIdentifierTest::secondConductivity);
    List<Misfit> misfits =
        List.of(new Crew(1), new Crew(2)).stream()
            .map(
                crew ->
                    new Misfit(
                        new Conduction(grid, new Surroundings(field, field), crew), readings))
            .toList();
    double[][] forward = new double[2][ROUNDS];
    double[][] gradient = new double[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < 2; k++) {
        long start = System.nanoTime();
        misfits.get(k).sumOfSquares(material);
        forward[k][round] = (System.nanoTime() - start) / 1e9;
        misfits.get(k).gradient(material);
        gradient[k][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    for (int k = 0; k < 2; k++) {
      System.out.printf(
          "%d thread(s): forward %.3f s, gradient %.3f s, or %.2f forward solves%n",
          k + 1, median(forward[k]), median(gradient[k]), median(gradient[k]) / median(forward[k]));
    }
    System.out.printf(
        "Speed-up of the gradient: %.2f%n", median(gradient[0]) / median(gradient[1]));
  }

  private static double median(double[] seconds) {
    return Arrays.stream(seconds).sorted().toArray()[seconds.length / 2];
  }
}
