package io.lambdarig.sim.specimen;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A material property against temperature in °C. */
public abstract sealed class Property {
  private Property() {}

  /** b1 + b2·T + b3·T², from its first one to three coefficients. */
  public static Property polynomial(double... b) {
    if (b.length < 1 || b.length > 3) {
      throw new IllegalArgumentException("Give one to three coefficients, not " + b.length + ".");
    }
    double[] all = Arrays.copyOf(b, 3);
    return new Quadratic(
        all[0], all[1], all[2], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Linear between rising temperatures, and level beyond them. */
  public static Property table(double[] celsius, double[] values) {
    if (celsius.length == 0 || celsius.length != values.length) {
      throw new IllegalArgumentException("Give a value for each temperature of the table.");
    }
    for (int k = 0; k < values.length; k++) {
      if (!(values[k] > 0) || (k > 0 && !(celsius[k] > celsius[k - 1]))) {
        throw new IllegalArgumentException("List positive values by rising temperature.");
      }
    }
    return new Table(celsius.clone(), values.clone());
  }

  public abstract double at(double celsius);

  /** ∫ dT from a fixed temperature: Kirchhoff's variable, or the enthalpy. */
  abstract double integral(double celsius);

  /** Whether it is a table or a constant, as celsiusOf and plus require. */
  abstract boolean isInvertible();

  /** The inverse of {@link #integral}. */
  abstract double celsiusOf(double integral);

  /** The temperatures at which its slope jumps. */
  abstract DoubleStream knots();

  /** This curve plus a multiple of another. */
  final Property plus(double weight, Property other) {
    double[] knots = // Adding 0 makes −0 and 0 one knot.
        DoubleStream.concat(knots(), other.knots()).map(t -> t + 0.0).sorted().distinct().toArray();
    return knots.length == 0
        ? polynomial(at(0) + weight * other.at(0))
        : new Table(knots, Arrays.stream(knots).map(t -> at(t) + weight * other.at(t)).toArray());
  }

  /**
   * This curve, levelled off on either side of a temperature before it reaches zero. A stuck heater
   * can then drive the specimen past the range that its polynomial was meant for.
   */
  Property positiveAround(double celsius) {
    return this;
  }

  /** Whether {@link #positiveAround} has changed the curve at this temperature. */
  boolean isLevelled(double celsius) {
    return false;
  }

  private static final class Quadratic extends Property {
    /** It levels off where it has fallen to this share of its starting value. */
    private static final double FLOOR = 1e-3;

    private final double b1;
    private final double b2;
    private final double b3;
    private final double inverseB1;
    private final double lowestCelsius;
    private final double highestCelsius;

    Quadratic(double b1, double b2, double b3, double lowestCelsius, double highestCelsius) {
      this.b1 = b1;
      this.b2 = b2;
      this.b3 = b3;
      this.lowestCelsius = lowestCelsius;
      this.highestCelsius = highestCelsius;
      inverseB1 = 1 / b1;
    }

    @Override
    public double at(double celsius) {
      double t = clamp(celsius);
      return b1 + t * (b2 + t * b3);
    }

    @Override
    double integral(double celsius) {
      double t = clamp(celsius);
      double inside = t * (b1 + t * (b2 * 0.5 + t * (b3 * (1.0 / 3))));
      return t == celsius ? inside : inside + (celsius - t) * at(t);
    }

    private double clamp(double celsius) {
      return isLevelled(celsius)
          ? Math.max(lowestCelsius, Math.min(highestCelsius, celsius))
          : celsius;
    }

    @Override
    boolean isInvertible() {
      return b2 == 0 && b3 == 0;
    }

    @Override
    double celsiusOf(double integral) {
      return integral * inverseB1;
    }

    @Override
    DoubleStream knots() {
      return DoubleStream.empty();
    }

    @Override
    Property positiveAround(double celsius) {
      double constant = b1 - FLOOR * at(celsius);
      double q = -(b2 + Math.copySign(Math.sqrt(b2 * b2 - 4 * b3 * constant), b2)) / 2;
      double lowest = Double.NEGATIVE_INFINITY;
      double highest = Double.POSITIVE_INFINITY;
      for (double root : new double[] {q / b3, constant / q}) { // Not finite where there is none.
        if (root > celsius) {
          highest = Math.min(highest, root);
        } else if (root < celsius) {
          lowest = Math.max(lowest, root);
        }
      }
      return new Quadratic(b1, b2, b3, lowest, highest);
    }

    @Override
    boolean isLevelled(double celsius) {
      return celsius < lowestCelsius || celsius > highestCelsius;
    }
  }

  private static final class Table extends Property {
    private final double[] knots;
    private final double[] values;
    private final double[] slopes;
    private final double[] integrals;

    Table(double[] knots, double[] values) {
      this.knots = knots;
      this.values = values;
      slopes = new double[knots.length];
      integrals = new double[knots.length];
      for (int k = 0; k + 1 < knots.length; k++) {
        slopes[k] = (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]);
        integrals[k + 1] =
            integrals[k] + (knots[k + 1] - knots[k]) * (values[k] + values[k + 1]) / 2;
      }
    }

    @Override
    public double at(double celsius) {
      int k = piece(knots, celsius);
      double x = celsius - knots[k];
      return x < 0 ? values[0] : values[k] + x * slopes[k];
    }

    @Override
    double integral(double celsius) {
      int k = piece(knots, celsius);
      double x = celsius - knots[k];
      return x < 0 ? x * values[0] : integrals[k] + x * (values[k] + x * slopes[k] * 0.5);
    }

    @Override
    boolean isInvertible() {
      return true;
    }

    @Override
    double celsiusOf(double integral) {
      int k = piece(integrals, integral);
      double rest = integral - integrals[k];
      double end = rest < 0 ? values[0] : Math.sqrt(values[k] * values[k] + 2 * slopes[k] * rest);
      return knots[k] + 2 * rest / (values[k] + end);
    }

    @Override
    DoubleStream knots() {
      return Arrays.stream(knots);
    }

    /** The last piece that starts at or below this value, or the first. */
    private static int piece(double[] starts, double value) {
      int found = Arrays.binarySearch(starts, value);
      return found >= 0 ? found : Math.max(0, -found - 2);
    }
  }
}
