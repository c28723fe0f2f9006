package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.result.BadCase;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * ∇²u = 0 by collocation, with u given on held edges and ∂u/∂n + (h/λ)·u on the others. It is
 * factorised once, so each further set of boundary data costs one back substitution.
 */
final class Laplace {
  final Boundary boundary;

  private final Integrator integrator;
  private final List<Influence> onSensors;
  private final double[] robinPerMetre;
  private final DMatrixRMaj ofData;
  private final LinearSolverDense<DMatrixRMaj> factors;

  /** λ matters only to convection edges. */
  Laplace(Boundary boundary, double wattsPerMK, List<Sensor> sensors) {
    this.boundary = boundary;
    boundary.outline.requireAnchor();
    double nodes = boundary.nodes();
    BadCase.unlessItFits(
        nodes * (30 * nodes + 24 * sensors.size()),
        "A boundary of " + boundary.nodes() + " nodes with " + sensors.size() + " sensors",
        "mesh.elements");
    integrator = new Integrator(boundary);
    onSensors = sensors.stream().map(boundary.outline::place).map(integrator::on).toList();
    robinPerMetre =
        boundary.map(node -> boundary.condition(node).convectionWattsPerM2K() / wattsPerMK);
    int size = boundary.nodes();
    DMatrixRMaj ofUnknowns = new DMatrixRMaj(size, size);
    ofData = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      Influence row = integrator.on(boundary.point(i));
      row.ofValue[i] += row.interiorShare();
      for (int j = 0; j < size; j++) {
        boolean held = isHeld(j);
        ofUnknowns.set(
            i, j, held ? -row.ofSlope[j] : row.ofValue[j] + robinPerMetre[j] * row.ofSlope[j]);
        ofData.set(i, j, held ? -row.ofValue[j] : row.ofSlope[j]);
      }
    }
    factors = LinearSolverFactory_DDRM.lu(size);
    factors.setA(ofUnknowns);
  }

  private boolean isHeld(int node) {
    return boundary.condition(node) instanceof Condition.Held;
  }

  /** The solution for these data: u at a held node, and ∂u/∂n + (h/λ)·u at any other. */
  Trace solve(IntToDoubleFunction dataAtNode) {
    double[] data = boundary.map(dataAtNode);
    DMatrixRMaj found = new DMatrixRMaj(data.length, 1);
    factors.solve(CommonOps_DDRM.mult(ofData, DMatrixRMaj.wrap(data.length, 1, data), null), found);
    if (!Arrays.stream(found.data).allMatch(Double::isFinite)) {
      throw new BadCase(
          "The edges' conditions give no finite field. Check their values and units.");
    }
    return new Trace(
        boundary.map(j -> isHeld(j) ? data[j] : found.get(j)),
        boundary.map(j -> isHeld(j) ? found.get(j) : data[j] - robinPerMetre[j] * found.get(j)));
  }

  double[] atSensors(Trace trace) {
    return onSensors.stream().mapToDouble(influence -> influence.valueOf(trace)).toArray();
  }

  /**
   * The field in which u is this trace.
   *
   * @param celsius the temperature for a value of u
   * @param inflowPerSlope the flux into the body for a unit outward slope of u
   */
  Field field(Trace trace, DoubleUnaryOperator celsius, double inflowPerSlope) {
    return new Field() {
      @Override
      public double[] sensorsCelsius() {
        return Arrays.stream(atSensors(trace)).map(celsius).toArray();
      }

      @Override
      public double celsiusAt(Point point) {
        return celsius.applyAsDouble(integrator.on(point).valueOf(trace));
      }

      @Override
      public double[] inflowsWattsPerMetre() {
        return boundary.alongEdges(node -> inflowPerSlope * trace.slopes[node]);
      }

      @Override
      public TemperatureRange range() {
        DoubleSummaryStatistics seen = Arrays.stream(trace.values).summaryStatistics();
        return new TemperatureRange(
            celsius.applyAsDouble(seen.getMin()), celsius.applyAsDouble(seen.getMax()));
      }

      @Override
      public Sampled sampled() {
        Triangles mesh = new Triangles(boundary.outline);
        // A harmonic function has its extremes on the boundary; at a jump, quadrature overshoots.
        DoubleSummaryStatistics seen = Arrays.stream(trace.values).summaryStatistics();
        return new Sampled(
            mesh.points,
            mesh.cells,
            mesh.points.stream()
                .map(point -> integrator.on(point).valueOf(trace))
                .map(
                    u -> celsius.applyAsDouble(Math.max(seen.getMin(), Math.min(seen.getMax(), u))))
                .toList());
      }
    };
  }
}
