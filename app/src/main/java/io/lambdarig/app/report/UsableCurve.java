package io.lambdarig.app.report;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A λ(T) whose verdict lets it be quoted and exported. */
record UsableCurve(Estimate estimate, Conductivity found) {
  private static final double SAME_KELVIN = 1e-5;

  /** Empty unless the verdict is ok or a poor fit. */
  static Optional<UsableCurve> of(Estimate estimate) {
    return estimate
        .conductivity()
        .filter(found -> ExitStatus.of(estimate.verdict()) == ExitStatus.OK)
        .map(found -> new UsableCurve(estimate, found));
  }

  /**
   * The points by strictly rising temperature. Packages refuse a temperature given twice, as a knot
   * beside a round one could round to.
   */
  List<Conductivity.Point> points() {
    List<Conductivity.Point> distinct = new ArrayList<>();
    double lastCelsius = Double.NEGATIVE_INFINITY;
    for (Conductivity.Point point : found.points()) {
      if (point.celsius() - lastCelsius > SAME_KELVIN) {
        lastCelsius = point.celsius();
        distinct.add(point);
      }
    }
    return distinct;
  }
}
