package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Misfit.Share;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rows of the Jacobian whose JᵀJ stands for that of all the readings. A row costs the square of the
 * unknowns, so only a sample is taken of a segment that has many readings. The adjoint's gradient
 * covers them all, so the sample affects the speed of the search but not where it ends.
 */
final class Curvature {
  /** This many rows give each variance to a few per cent. */
  static final int ROWS_PER_SEGMENT = 2000;

  /** Up to this many readings are all taken. */
  private static final int FEW_READINGS = 20_000;

  /** Takes the rows. */
  @FunctionalInterface
  interface Sink {
    /**
     * One reading's derivatives by the material's coefficients.
     *
     * @param weight the root of how many readings it stands for; not yet in the row
     */
    void accept(int frame, int reading, double weight, double[] row);
  }

  /** Readings in each segment. */
  final long[] counts;

  private final Misfit misfit;

  /** By frame: the readings sampled, and the root of how many each stands for. */
  private final int[][] sampled;

  private final double[][] weights;

  /** For any material with the same knots as this one. */
  Curvature(Misfit misfit, Material material, int rowsPerSegment) {
    this.misfit = misfit;
    Table table = material.conductivity;
    counts = new long[table.knots() - 1];
    for (Observations.Frame frame : misfit.frames) {
      for (double celsius : frame.celsius()) {
        counts[table.segment(celsius)]++;
      }
    }
    boolean few = Arrays.stream(counts).sum() <= FEW_READINGS;
    double[] standsFor =
        Arrays.stream(counts)
            .mapToDouble(n -> few ? 1 : Math.max(1, (double) n / rowsPerSegment))
            .toArray();
    SplittableRandom random = new SplittableRandom(1);
    sampled = new int[misfit.frames.size()][];
    weights = new double[sampled.length][];
    for (int f = 0; f < sampled.length; f++) {
      double[] celsius = misfit.frames.get(f).celsius();
      sampled[f] =
          IntStream.range(0, celsius.length)
              .filter(k -> random.nextDouble() * standsFor[table.segment(celsius[k])] < 1)
              .toArray();
      weights[f] =
          Arrays.stream(sampled[f])
              .mapToDouble(k -> Math.sqrt(standsFor[table.segment(celsius[k])]))
              .toArray();
    }
  }

  /** How many rows so many readings give at most. */
  static double mostRows(double readings, int segments) {
    return Math.min(readings, Math.max(FEW_READINGS, ROWS_PER_SEGMENT * segments));
  }

  /** Gives each row of the sample, at the latest solution. */
  void forEachRow(Material material, Sink sink) {
    // A frame between two steps has its rows begun at the first and finished at the second.
    double[][][] rows = new double[sampled.length][0][];
    double[] missing = new double[sampled.length];
    Arrays.fill(missing, 1);
    misfit.shares.get(0).forEach(share -> missing[share.frame()] -= share.weight());
    misfit.conduction.tangents(
        material,
        (tangents, step) -> {
          for (Share share : misfit.shares.get(step)) {
            int f = share.frame();
            if (rows[f].length == 0) {
              rows[f] = new double[sampled[f].length][material.coefficients()];
            }
            int[] points = misfit.frames.get(f).points();
            for (int k = 0; k < sampled[f].length; k++) {
              misfit.probes.addReadings(
                  points[sampled[f][k]], share.weight(), tangents, rows[f][k]);
            }
            missing[f] -= share.weight();
            if (missing[f] < 1e-12) {
              for (int k = 0; k < sampled[f].length; k++) {
                sink.accept(f, sampled[f][k], weights[f][k], rows[f][k]);
              }
              rows[f] = new double[0][];
            }
          }
        });
  }
}
