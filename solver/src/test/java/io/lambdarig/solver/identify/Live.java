package io.lambdarig.solver.identify;

import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import org.ejml.simple.SimpleMatrix;

/** The recursion on its own: it is never told that a row is the last. */
final class Live {
  private Live() {}

  static Estimate run(Identification identification, Recording recording) {
    RecursiveIdentifier identifier = new RecursiveIdentifier(identification, recording);
    for (int row = 0; row < recording.size(); row++) {
      identifier.update();
    }
    return identifier.estimate();
  }

  /** The Mahalanobis distance between two polynomials, under the second's covariance. */
  static double sigmasBetween(Estimate one, Estimate other) {
    Conductivity reference = other.conductivity().orElseThrow();
    int size = reference.curve().size();
    SimpleMatrix correlation = new SimpleMatrix(size, size);
    SimpleMatrix apart = new SimpleMatrix(size, 1);
    for (int i = 0; i < size; i++) {
      double coefficient = one.conductivity().orElseThrow().curve().coefficient(i);
      apart.set(i, (coefficient - reference.curve().coefficient(i)) / reference.sigma(i));
      for (int j = 0; j < size; j++) {
        correlation.set(
            i, j, reference.covariance().get(i).get(j) / (reference.sigma(i) * reference.sigma(j)));
      }
    }
    return Math.sqrt(apart.dot(correlation.solve(apart)));
  }
}
