package io.lambdarig.solver.curve;

import java.util.Arrays;

/** p(T) = b1 + b2·T + b3·T² + b4·T³, or its first few terms. */
public final class Polynomial implements PropertyCurve {
  private final int size;
  private final double b1;
  private final double b2;
  private final double b3;
  private final double b4;

  private Polynomial(double[] b) {
    size = b.length;
    b1 = b[0];
    b2 = size > 1 ? b[1] : 0;
    b3 = size > 2 ? b[2] : 0;
    b4 = size > 3 ? b[3] : 0;
  }

  /** From one to four coefficients, the constant first. */
  public static Polynomial of(double... b) {
    if (b.length < 1 || b.length > 4 || !Arrays.stream(b).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The coefficients are " + Arrays.toString(b) + "; give one to four finite numbers.");
    }
    return new Polynomial(b);
  }

  @Override
  public double at(double celsius) {
    return b1 + celsius * (b2 + celsius * (b3 + celsius * b4));
  }

  @Override
  public double integral(double celsius) {
    return celsius
        * (b1 + celsius * (b2 * 0.5 + celsius * (b3 * (1.0 / 3) + celsius * (b4 * 0.25))));
  }

  @Override
  public double minimum(double fromCelsius, double toCelsius) {
    return Math.min(
        Math.min(at(fromCelsius), at(toCelsius)), at(nearestToTurn(1, fromCelsius, toCelsius)));
  }

  @Override
  public double maximum(double fromCelsius, double toCelsius) {
    return Math.max(
        Math.max(at(fromCelsius), at(toCelsius)), at(nearestToTurn(-1, fromCelsius, toCelsius)));
  }

  /** The root of p′ at which p″ has this sign, by whichever form of it does not cancel. */
  private double nearestToTurn(int sign, double fromCelsius, double toCelsius) {
    double root = sign * Math.sqrt(b3 * b3 - 3 * b2 * b4);
    double turn = root * b3 > 0 ? -b2 / (b3 + root) : (root - b3) / (3 * b4);
    return Double.isNaN(turn) ? fromCelsius : Math.max(fromCelsius, Math.min(toCelsius, turn));
  }

  @Override
  public int size() {
    return size;
  }

  /** b1 to b4 for index 0 to 3; zero for a term that the curve leaves out. */
  @Override
  public double coefficient(int index) {
    return index == 0 ? b1 : index == 1 ? b2 : index == 2 ? b3 : b4;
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
