package io.lambdarig.solver.result;

import io.lambdarig.solver.curve.TemperatureRange;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Pieces of the sentences in verdicts and warnings, the same in every locale. */
public final class Words {

  private Words() {}

  /** "a", "a and b", "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "very many";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size < 1e-4 || size >= 1e6 ? rounded.toString() : rounded.toPlainString();
  }

  public static String percent(double share) {
    return number(100 * share, 2) + " %";
  }

  public static String range(TemperatureRange range) {
    double perDegree = range.spanKelvin() >= 10 ? 1 : 100;
    return number(Math.rint(range.minCelsius() * perDegree) / perDegree, 6)
        + " to "
        + number(Math.rint(range.maxCelsius() * perDegree) / perDegree, 6)
        + " °C";
  }
}
