package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * λ(T) in terms of its values at a few temperatures. Those are of one size and nearly independent,
 * where b1, b2 and b3 differ by orders of magnitude and are correlated beyond 0.99.
 */
public final class ConductivityBasis {
  private final double[] nodesCelsius;

  /** Each is 1 at its own node and 0 at the others. */
  private final List<PropertyCurve> cardinals = new ArrayList<>();

  private ConductivityBasis(double[] nodesCelsius) {
    this.nodesCelsius = nodesCelsius;
  }

  /** A polynomial with one to three terms, by its values across a range. */
  public static ConductivityBasis polynomial(int terms, TemperatureRange range) {
    // Nodes very close together, far from 0 °C, would lose b1..b3 to cancellation.
    double span = Math.max(range.spanKelvin(), 1e-3 * (1 + Math.abs(range.maxCelsius())));
    double[] nodes = new double[terms];
    Arrays.setAll(nodes, k -> range.minCelsius() + span * (terms == 1 ? 0.5 : k / (terms - 1.0)));
    ConductivityBasis basis = new ConductivityBasis(nodes);
    for (int k = 0; k < terms; k++) {
      double[] product = new double[terms];
      product[0] = 1;
      for (int other = 0; other < terms; other++) {
        for (int power = terms - 1; other != k && power >= 0; power--) {
          double raised = power > 0 ? product[power - 1] : 0;
          product[power] = (raised - nodes[other] * product[power]) / (nodes[k] - nodes[other]);
        }
      }
      basis.cardinals.add(Polynomial.of(product));
    }
    return basis;
  }

  public static ConductivityBasis table(double[] knotsCelsius) {
    ConductivityBasis basis = new ConductivityBasis(knotsCelsius);
    PropertyCurve zero = PiecewiseLinear.of(knotsCelsius, new double[knotsCelsius.length]);
    for (int k = 0; k < knotsCelsius.length; k++) {
      basis.cardinals.add(zero.basis(k));
    }
    return basis;
  }

  public int size() {
    return nodesCelsius.length;
  }

  public double nodeCelsius(int index) {
    return nodesCelsius[index];
  }

  public PropertyCurve cardinal(int index) {
    return cardinals.get(index);
  }

  /** Whether the curve is linear between the nodes, rather than a polynomial. */
  public boolean isTable() {
    return cardinal(0) instanceof PiecewiseLinear;
  }

  /** The curve through the first {@link #size()} of these values. */
  public PropertyCurve curve(double[] values) {
    double[] coefficients = new double[size()];
    for (int k = 0; k < size(); k++) {
      for (int i = 0; i < size(); i++) {
        coefficients[i] += values[k] * cardinal(k).coefficient(i);
      }
    }
    return cardinal(0).withCoefficients(coefficients);
  }
}
