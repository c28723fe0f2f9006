package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.plane.Condition;
import io.lambdarig.solver.plane.Field;
import io.lambdarig.solver.plane.Kirchhoff;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.plane.SteadyModel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A body whose edges have known temperatures or fluxes. U = ∫λ dT is harmonic and its boundary
 * values are linear in λ's coefficients, so one factorisation serves every λ.
 */
final class KirchhoffModel implements SteadyModel {
  private final Laplace laplace;
  private final Boundary boundary;
  private final TemperatureRange heldRange;

  KirchhoffModel(Boundary boundary, List<Sensor> sensors) {
    this.boundary = boundary;
    laplace = new Laplace(boundary, 1, sensors);
    DoubleSummaryStatistics seen =
        IntStream.range(0, boundary.nodes())
            .filter(node -> boundary.condition(node) instanceof Condition.Held)
            .mapToDouble(
                node ->
                    ((Condition.Held) boundary.condition(node))
                        .celsius()
                        .applyAsDouble(boundary.share(node)))
            .summaryStatistics();
    heldRange = new TemperatureRange(seen.getMin(), seen.getMax());
  }

  /** U for the λ with this integral; without the edges' fluxes, what adding this to λ adds to U. */
  private Trace kirchhoff(DoubleUnaryOperator integral, boolean withFluxes) {
    return laplace.solve(
        node -> {
          if (boundary.condition(node) instanceof Condition.Held held) {
            return integral.applyAsDouble(held.celsius().applyAsDouble(boundary.share(node)));
          }
          return withFluxes && boundary.condition(node) instanceof Condition.Exchange exchange
              ? exchange.supplyWattsPerM2(boundary.share(node))
              : 0;
        });
  }

  /** At each sensor, U from the edges less U from its temperature. It is linear in λ. */
  double[] imbalance(DoubleUnaryOperator integral, boolean withFluxes, double[] celsius) {
    double[] fromEdges = laplace.atSensors(kirchhoff(integral, withFluxes));
    Arrays.setAll(fromEdges, i -> fromEdges[i] - integral.applyAsDouble(celsius[i]));
    return fromEdges;
  }

  @Override
  public Optional<SteadyModel.Solution> solve(Polynomial lambda) {
    Trace trace = kirchhoff(lambda::integral, true);
    DoubleSummaryStatistics seen =
        DoubleStream.concat(Arrays.stream(trace.values), Arrays.stream(laplace.atSensors(trace)))
            .summaryStatistics();
    double low = Kirchhoff.celsiusFrom(lambda, seen.getMin(), heldRange.minCelsius());
    double high = Kirchhoff.celsiusFrom(lambda, seen.getMax(), heldRange.maxCelsius());
    if (!(low <= high && lambda.minimum(low, high) > 0)) {
      return Optional.empty();
    }
    TemperatureRange range = new TemperatureRange(low, high);
    Field field = laplace.field(trace, u -> Kirchhoff.celsius(lambda, u, range), 1);
    double[] celsius = field.sensorsCelsius();
    return Optional.of(
        new SteadyModel.Solution() {
          @Override
          public Field field() {
            return field;
          }

          @Override
          public double[] sensitivities(Polynomial direction) {
            return sensitivitiesByIntegral(direction::integral);
          }

          @Override
          public double[] sensitivitiesByIntegral(DoubleUnaryOperator integral) {
            double[] slopes = imbalance(integral, false, celsius);
            Arrays.setAll(slopes, i -> slopes[i] / lambda.at(celsius[i]));
            return slopes;
          }
        });
  }
}
