package io.lambdarig.app.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A linear scale from {@code min} to {@code max}, with ticks at round numbers. */
public record Axis(double min, double max) {
  /** A tick's place and its text. */
  public record Tick(double value, String label) {}

  /** Widens a span that is a single value, or too narrow for its ticks to be told apart. */
  public Axis {
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min <= 1e-9 * size || size < 1e-100) {
      double half = size < 1e-100 ? 1 : 0.05 * size;
      min -= half;
      max += half;
    }
  }

  /** The same, with this fraction of its length added at each end. */
  Axis padded(double fraction) {
    return new Axis(min - fraction * (max - min), max + fraction * (max - min));
  }

  /** 0 at {@code min} and 1 at {@code max}. */
  public double fraction(double value) {
    return (value - min) / (max - min);
  }

  /** At most {@code most} + 1 ticks, spaced by 1, 2 or 5 times a power of ten. */
  public List<Tick> ticks(int most) {
    double rough = (max - min) / most;
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    int factor = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(factor).scaleByPowerOfTen(power).stripTrailingZeros();
    double spacing = step.doubleValue();
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(min / spacing - 1e-9); k <= max / spacing + 1e-9; k++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(k));
      ticks.add(new Tick(value.doubleValue(), label(value, power).replace('-', '−')));
    }
    return ticks;
  }

  private static String label(BigDecimal value, int power) {
    if (value.signum() == 0) {
      return "0";
    }
    int exponent = value.precision() - value.scale() - 1;
    return power >= -5 && power <= 5
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
