package io.lambdarig.app.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people: only the digits that mean something, and the same in every locale. */
public final class Figures {
  private static final int MOST_DIGITS = 7;

  private Figures() {}

  /** A value to this many significant digits, without trailing zeros. */
  public static String significant(double value, int digits) {
    return text(toDigits(value, digits));
  }

  /** To ten digits, which hides the rounding of a sum, and never with an exponent. */
  public static String plain(double value) {
    return toDigits(value, 10).toPlainString();
  }

  /** Such as "49.967 ± 0.052": the uncertainty to two digits, and the value to the same place. */
  public static String plusMinus(double value, double uncertainty) {
    int place = lastPlace(value, uncertainty);
    BigDecimal centre = round(value, place);
    BigDecimal spread = BigDecimal.valueOf(uncertainty).setScale(-place, RoundingMode.HALF_UP);
    if (spread.signum() == 0 && uncertainty > 0) {
      spread = BigDecimal.ONE.scaleByPowerOfTen(place); // Never claim to be exact.
    }
    int exponent = exponent(centre.abs().max(spread));
    if (isPlain(exponent)) {
      return centre.toPlainString() + " ± " + spread.toPlainString();
    }
    String power = "e" + exponent;
    return centre.scaleByPowerOfTen(-exponent).toPlainString()
        + power
        + " ± "
        + spread.scaleByPowerOfTen(-exponent).toPlainString()
        + power;
  }

  /** A fraction in per cent, to two digits. */
  public static String percent(double fraction) {
    return (fraction < 1e-5 ? "< 0.001" : significant(100 * fraction, 2)) + " %";
  }

  /** The power of ten of the last digit worth showing: the uncertainty's second. */
  static int lastPlace(double value, double uncertainty) {
    double finest = Math.max(uncertainty, Math.abs(value) * Math.pow(10, 2 - MOST_DIGITS));
    return finest == 0 ? 0 : exponent(BigDecimal.valueOf(finest).round(new MathContext(2))) - 1;
  }

  static BigDecimal round(double value, int place) {
    return BigDecimal.valueOf(value).setScale(-place, RoundingMode.HALF_UP);
  }

  static String text(BigDecimal value) {
    int exponent = exponent(value);
    return value.signum() == 0 || isPlain(exponent)
        ? value.toPlainString()
        : value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static BigDecimal toDigits(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static boolean isPlain(int exponent) {
    return exponent >= -3 && exponent <= 4;
  }
}
