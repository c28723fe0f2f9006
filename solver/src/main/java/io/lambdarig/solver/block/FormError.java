package io.lambdarig.solver.block;

import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * What straight segments miss. The fit is linearised with a further knot in the middle of each
 * segment. The error at a knot is how far that moves the curve there or on either side, or else how
 * much less sure it makes it.
 */
final class FormError {
  /** A curve is expected to leave its chord by this share, over the number of segments. */
  private static final double USUAL_SAG = 0.2;

  private static final int ROWS_PER_SEGMENT = 500;

  private FormError() {}

  /** The variance of each unknown; empty if the finer fit cannot be solved. */
  static Optional<double[]> variances(Search search, DMatrixRMaj covariance) {
    Unknowns unknowns = search.unknowns;
    Unknowns finer = unknowns.refined();
    double[] variances = new double[unknowns.size()];
    Search refined =
        new Search(
            search.misfit,
            finer,
            search.material(),
            search.amounts(),
            0,
            ROWS_PER_SEGMENT,
            rms -> {});
    Optional<SquareRootInformation> linearised = refined.linearised(search.noiseKelvin());
    if (linearised.isEmpty()) {
      return Optional.empty();
    }
    SquareRootInformation rows = linearised.get();
    expectSags(rows, finer, refined.material());
    double[] step = new double[finer.size()];
    if (!rows.solveInto(step)) {
      return Optional.empty();
    }
    DMatrixRMaj looser = rows.covariance();
    for (Property property : Property.values()) {
      for (int knot = 0; knot < unknowns.knotsCelsius.length; knot++) {
        int index = unknowns.indexOf(property, knot);
        if (index >= 0) {
          int same = finer.indexOf(property, 2 * knot);
          variances[index] = Math.max(0, looser.get(same, same) - covariance.get(index, index));
          int end = Math.min(2 * knot + 1, finer.knotsCelsius.length - 1);
          for (int near = Math.max(0, 2 * knot - 1); near <= end; near++) {
            double moved = step[finer.indexOf(property, near)];
            variances[index] = Math.max(variances[index], moved * moved);
          }
        }
      }
    }
    for (int flaw = 0; flaw < unknowns.flaws; flaw++) {
      variances[flaw] = step[flaw] * step[flaw];
    }
    for (int extra = 0; extra < unknowns.extras.size(); extra++) {
      variances[unknowns.indexOfExtra(extra)] = Math.pow(step[finer.indexOfExtra(extra)], 2);
    }
    return Optional.of(variances);
  }

  /** Holds each new knot near the chord between its neighbours. */
  private static void expectSags(SquareRootInformation rows, Unknowns finer, Material material) {
    double[] knots = finer.knotsCelsius;
    for (Property property : Property.values()) {
      Table table = property.of(material);
      for (int middle = 1; middle < knots.length; middle += 2) {
        if (finer.indexOf(property, middle) < 0) {
          continue;
        }
        double weight = material.spanKelvin() / (knots[middle + 1] - knots[middle - 1]) / USUAL_SAG;
        double[] row = finer.unit(finer.indexOf(property, middle), weight);
        for (int end = middle - 1; end <= middle + 1; end += 2) {
          if (finer.indexOf(property, end) >= 0) {
            row[finer.indexOf(property, end)] =
                -weight * table.values[end] / (2 * table.values[middle]);
          }
        }
        rows.add(row, 0);
      }
    }
  }
}
