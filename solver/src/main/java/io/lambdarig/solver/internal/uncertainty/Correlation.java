package io.lambdarig.solver.internal.uncertainty;

import static io.lambdarig.solver.internal.math.StepEnds.KEPT;

import io.lambdarig.solver.internal.experiment.Trace;
import io.lambdarig.solver.internal.noise.Scatter;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/**
 * JᵀCJ for one sensor whose errors have the correlation Cᵢⱼ = ρ^|i−j|. With the running sum m = Σ
 * ρᵏ·g of earlier gradients, it is Σ g·(m + g/2)ᵀ plus its transpose. Within one time step each g
 * is a weighted sum of the same four ends, so a reading only updates sums of those weights.
 */
final class Correlation {
  private final double rho;
  private final double[][] half;

  /** m as the present step began. Like a trace's ends, these vectors leave entry 0 to the model. */
  private final double[] memory;

  // Within the step, m = decay·memory + Σ recentₖ·endₖ.
  private double decay = 1;
  private final double[] recent = new double[KEPT];

  // Within the step, what end p is multiplied by: ofMemoryₚ·memory + Σ ofEndsₚₖ·endₖ.
  private final double[] ofMemory = new double[KEPT];
  private final double[][] ofEnds = new double[KEPT][KEPT];

  Correlation(Scatter scatter, int size) {
    // The smooth part's ρ is that which gives all the residuals their integrated correlation.
    double ofSmooth = scatter.slowVariance() / scatter.smoothVariance();
    rho = scatter.smoothVariance() > 0 ? (ofSmooth - 1) / (ofSmooth + 1) : 0;
    memory = new double[size + 1];
    half = new double[size + 1][size + 1];
  }

  /** JᵀCJ for the rows so far. */
  SimpleMatrix product() {
    SimpleMatrix matrix = new SimpleMatrix(half).extractMatrix(1, half.length, 1, half.length);
    return matrix.plus(matrix.transpose());
  }

  /** Takes the sensor's next rows. */
  void add(Trace trace) {
    double[][] ends = trace.ends();
    double[][] partners = new double[ends.length][memory.length];
    int end = KEPT - 1;
    for (Trace.Cursor at = trace.cursor(); at.next(); ) {
      if (!Double.isNaN(trace.channel().celsius(at.row()))) {
        if (at.end() != end) {
          endStep(ends, end, partners);
          end = at.end();
        }
        addReading(at.weights());
      }
    }
    endStep(ends, end, partners);
    for (int k = 0; k < ends.length; k++) {
      for (int i = 1; i < half.length; i++) {
        addMultiple(half[i], ends[k][i], partners[k]);
      }
    }
  }

  private void addReading(double[] weights) {
    for (int p = 0; p < KEPT; p++) {
      ofMemory[p] += weights[p] * decay;
      for (int k = 0; k < KEPT; k++) {
        ofEnds[p][k] += weights[p] * (recent[k] + weights[k] / 2);
      }
    }
    for (int k = 0; k < KEPT; k++) {
      recent[k] = rho * (recent[k] + weights[k]);
    }
    decay *= rho;
  }

  /** Adds to what each of the step's ends is multiplied by, and brings m up to date. */
  private void endStep(double[][] ends, int end, double[][] partners) {
    for (int p = 0; p < KEPT; p++) {
      addMultiple(partners[end - p], ofMemory[p], memory);
      for (int k = 0; k < KEPT; k++) {
        addMultiple(partners[end - p], ofEnds[p][k], ends[end - k]);
      }
      Arrays.fill(ofEnds[p], 0);
    }
    for (int i = 0; i < memory.length; i++) {
      memory[i] *= decay;
    }
    for (int k = 0; k < KEPT; k++) {
      addMultiple(memory, recent[k], ends[end - k]);
    }
    decay = 1;
    Arrays.fill(recent, 0);
    Arrays.fill(ofMemory, 0);
  }

  private static void addMultiple(double[] sum, double factor, double[] terms) {
    if (factor != 0) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * terms[i];
      }
    }
  }
}
