package io.lambdarig.app.live;

import io.lambdarig.app.cli.BadInput;
import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;

/** Reads {@code --speed N|max}; max is infinity. */
final class Speed implements ITypeConverter<Double> {
  private static final double SLOWEST = 0.001;

  @Override
  public Double convert(String text) {
    if (text.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    double speed;
    try {
      speed = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      speed = Double.NaN;
    }
    if (!(speed >= SLOWEST)) {
      throw new BadInput(
          "--speed is \"" + text + "\"; give a positive number, such as 10 or 0.5, or max.");
    }
    return speed;
  }
}
