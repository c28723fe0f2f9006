package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import java.util.Optional;

/** A body whose field depends on its conductivity. */
public interface SteadyModel {
  /** The field for one λ(T). */
  interface Solution {
    Field field();

    /** dT/dε at each sensor, for the conductivity λ + ε·direction. */
    double[] sensitivities(Polynomial direction);
  }

  /** Empty if no steady field keeps this λ positive. */
  Optional<Solution> solve(Polynomial lambda);
}
