package io.lambdarig.solver.slab;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Arrays;

/**
 * A property curve as the march holds it: a quadratic in T − origin on each piece, in storage that
 * can be corrected in place. Integrals start at a reference temperature near those of the run,
 * which keeps them free of cancellation.
 */
final class Pieces {
  private static final int STRIDE = 5;
  private static final int ORIGIN = 0;
  private static final int INTEGRAL = 1;
  private static final int VALUE = 2;
  private static final int SLOPE = 3;
  private static final int CURVATURE = 4;

  /** Piece k lies between breaks k − 1 and k; the outer two reach to infinity. */
  private final double[] breaks;

  private final double[] terms;

  Pieces(PropertyCurve curve, double referenceCelsius) {
    breaks = new double[curve instanceof PiecewiseLinear ? curve.size() : 0];
    if (curve instanceof PiecewiseLinear table) {
      Arrays.setAll(breaks, table::knotCelsius);
    }
    terms = new double[STRIDE * (breaks.length + 1)];
    for (int piece = 0; piece <= breaks.length; piece++) {
      double origin = breaks.length == 0 ? referenceCelsius : breaks[Math.max(0, piece - 1)];
      int at = piece * STRIDE;
      terms[at + ORIGIN] = origin;
      terms[at + INTEGRAL] = curve.integral(origin) - curve.integral(referenceCelsius);
      terms[at + VALUE] = curve.at(origin);
      if (breaks.length == 0) {
        terms[at + SLOPE] = curve.coefficient(1) + 2 * curve.coefficient(2) * origin;
        terms[at + CURVATURE] = curve.coefficient(2);
      } else if (piece > 0 && piece < breaks.length) {
        terms[at + SLOPE] = (curve.at(breaks[piece]) - curve.at(origin)) / (breaks[piece] - origin);
      }
    }
  }

  /** Adds a multiple of a curve that has the same pieces. */
  void add(double factor, Pieces other) {
    for (int at = 0; at < terms.length; at += STRIDE) {
      for (int term = INTEGRAL; term <= CURVATURE; term++) {
        terms[at + term] += factor * other.terms[at + term];
      }
    }
  }

  /** Overwrites {@code values} and {@code integrals} with those at each temperature. */
  void evaluate(double[] celsius, double[] values, double[] integrals) {
    if (breaks.length == 0) {
      double origin = terms[ORIGIN];
      double value = terms[VALUE];
      double slope = terms[SLOPE];
      double curvature = terms[CURVATURE];
      for (int i = 0; i < celsius.length; i++) {
        double past = celsius[i] - origin;
        values[i] = value + past * (slope + past * curvature);
        integrals[i] = past * (value + past * (0.5 * slope + past * (curvature * (1.0 / 3))));
      }
      return;
    }
    int piece = 0;
    for (int i = 0; i < celsius.length; i++) {
      piece = pieceNear(piece, celsius[i]);
      int at = piece * STRIDE;
      double past = celsius[i] - terms[at + ORIGIN];
      values[i] = terms[at + VALUE] + past * (terms[at + SLOPE] + past * terms[at + CURVATURE]);
      integrals[i] = integral(at, past);
    }
  }

  /** Overwrites {@code integrals} with the integral at each temperature. */
  void integrate(double[] celsius, double[] integrals) {
    if (breaks.length == 0) {
      double origin = terms[ORIGIN];
      double value = terms[VALUE];
      double half = 0.5 * terms[SLOPE];
      double third = terms[CURVATURE] * (1.0 / 3);
      for (int i = 0; i < celsius.length; i++) {
        double past = celsius[i] - origin;
        integrals[i] = past * (value + past * (half + past * third));
      }
      return;
    }
    int piece = 0;
    for (int i = 0; i < celsius.length; i++) {
      piece = pieceNear(piece, celsius[i]);
      integrals[i] = integral(piece * STRIDE, celsius[i] - terms[piece * STRIDE + ORIGIN]);
    }
  }

  private double integral(int at, double past) {
    double mean = 0.5 * terms[at + SLOPE] + past * (1.0 / 3) * terms[at + CURVATURE];
    return terms[at + INTEGRAL] + past * (terms[at + VALUE] + past * mean);
  }

  /** Neighbouring nodes have like temperatures, so a walk beats a bisection. */
  private int pieceNear(int start, double celsius) {
    int piece = start;
    while (piece < breaks.length && celsius > breaks[piece]) {
      piece++;
    }
    while (piece > 0 && celsius < breaks[piece - 1]) {
      piece--;
    }
    return piece;
  }
}
