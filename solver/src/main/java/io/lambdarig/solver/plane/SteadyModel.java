package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A body whose field depends on its conductivity. */
public interface SteadyModel {
  /** The field for one λ(T). */
  interface Solution {
    Field field();

    /** dT/dε at each sensor, for the conductivity λ + ε·direction. */
    double[] sensitivities(Polynomial direction);

    /** The same for a direction of any form, given by its ∫dT. Zeros if this model cannot tell. */
    default double[] sensitivitiesByIntegral(DoubleUnaryOperator integral) {
      return new double[field().sensorsCelsius().length];
    }
  }

  /** Empty if no steady field keeps this λ positive. */
  Optional<Solution> solve(Polynomial lambda);
}
