package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Pieces of the sentences in verdicts and warnings, the same in every locale. */
public final class Words {
  static final String CONDUCTIVITY = "the conductivity";

  private Words() {}

  /** "a", "a and b", "a, b and c". */
  static String list(List<String> items) {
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

  /** The physical effect that a quantity stands for. */
  static String effect(Quantity quantity, Slab slab) {
    String face = quantity.index() == 0 ? "the front face" : "the back face";
    return switch (quantity.kind()) {
      case THICKNESS -> "a wrong thickness";
      case HEAT_CAPACITY, HEAT_CAPACITY_SCALE, HEAT_CAPACITY_ROW -> "a wrong heat capacity";
      case INITIAL_TEMPERATURE -> "a wrong initial temperature";
      case AMBIENT -> "a wrong ambient temperature";
      case SIDE_LOSS -> "heat loss through the sides";
      case GAIN -> "a wrong flux";
      case CONVECTION -> "heat loss from " + face;
      case EMISSIVITY -> "radiation loss from " + face;
      case FACE_CAPACITY ->
          quantity.index() == 0 ? "heat stored in the heater" : "heat stored behind " + face;
      case CONTACT_RESISTANCE -> "contact resistance at " + face;
      case HELD_TEMPERATURE -> "a wrong temperature of " + face;
      case DEPTH -> "a wrong depth of " + slab.sensors().get(quantity.index()).name();
      case OFFSET -> "an offset of " + slab.sensors().get(quantity.index()).name();
      case LAG -> "a lag of " + slab.sensors().get(quantity.index()).name();
    };
  }
}
