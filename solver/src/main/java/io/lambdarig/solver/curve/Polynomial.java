package io.lambdarig.solver.curve;

import java.util.Arrays;

/** p(T) = b1 + b2·T + b3·T², or its first one or two terms. */
public final class Polynomial implements PropertyCurve {
  private final int size;
  private final double b1;
  private final double b2;
  private final double b3;

  private Polynomial(double[] b) {
    size = b.length;
    b1 = b[0];
    b2 = size > 1 ? b[1] : 0;
    b3 = size > 2 ? b[2] : 0;
  }

  /** From one to three coefficients, the constant first. */
  public static Polynomial of(double... b) {
    if (b.length < 1 || b.length > 3 || !Arrays.stream(b).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The coefficients are " + Arrays.toString(b) + "; give one to three finite numbers.");
    }
    return new Polynomial(b);
  }

  @Override
  public double at(double celsius) {
    return b1 + celsius * (b2 + celsius * b3);
  }

  @Override
  public double integral(double celsius) {
    return celsius * (b1 + celsius * (b2 * 0.5 + celsius * (b3 * (1.0 / 3))));
  }

  @Override
  public double minimum(double fromCelsius, double toCelsius) {
    return Math.min(
        Math.min(at(fromCelsius), at(toCelsius)), at(nearestToVertex(fromCelsius, toCelsius)));
  }

  @Override
  public double maximum(double fromCelsius, double toCelsius) {
    return Math.max(
        Math.max(at(fromCelsius), at(toCelsius)), at(nearestToVertex(fromCelsius, toCelsius)));
  }

  private double nearestToVertex(double fromCelsius, double toCelsius) {
    return b3 == 0 ? fromCelsius : Math.max(fromCelsius, Math.min(toCelsius, -b2 / (2 * b3)));
  }

  @Override
  public int size() {
    return size;
  }

  /** b1, b2 or b3 for index 0, 1 or 2; zero for a term that the curve leaves out. */
  @Override
  public double coefficient(int index) {
    return index == 0 ? b1 : index == 1 ? b2 : b3;
  }

  @Override
  public Polynomial withCoefficients(double[] coefficients) {
    return of(coefficients);
  }

  @Override
  public String toString() {
    return "Polynomial" + Arrays.toString(coefficients());
  }
}
