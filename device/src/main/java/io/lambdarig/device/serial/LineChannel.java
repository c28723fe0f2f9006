package io.lambdarig.device.serial;

import io.lambdarig.device.Reading;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Plausible;
import java.util.List;
import java.util.OptionalDouble;

/** How one sensor is read from a board's line. Fields count from 1. */
public sealed interface LineChannel {
  int field();

  /** A field in °C. */
  record Celsius(int field) implements LineChannel {}

  /** A thermocouple's field in mV, with its cold junction held at a known temperature. */
  record FixedJunction(int field, Thermocouple type, double junctionCelsius)
      implements LineChannel {}

  /** A thermocouple's field in mV, with its cold junction's temperature in °C in another. */
  record MeasuredJunction(int field, Thermocouple type, int junctionField) implements LineChannel {}

  /** The highest field that it needs. */
  default int lastField() {
    return this instanceof MeasuredJunction measured
        ? Math.max(field(), measured.junctionField())
        : field();
  }

  /** The reading in a line that has at least {@link #lastField} fields. */
  default Reading decode(List<String> fields, long nanos) {
    OptionalDouble value = LineFields.number(fields.get(field() - 1));
    if (value.isEmpty()) {
      return fault(fields, field(), "Check for an open or unplugged probe");
    }
    double celsius = value.getAsDouble();
    if (this instanceof FixedJunction fixed) {
      celsius = fixed.type().celsius(celsius, fixed.junctionCelsius());
    } else if (this instanceof MeasuredJunction measured) {
      OptionalDouble junction = LineFields.number(fields.get(measured.junctionField() - 1));
      if (junction.isEmpty() || junction.getAsDouble() == AbsentProbes.CODE_CELSIUS) {
        return fault(fields, measured.junctionField(), "Check the cold junction's sensor");
      }
      celsius = measured.type().celsius(celsius, junction.getAsDouble());
    }
    return Plausible.celsius(celsius)
        ? new Reading.Temperature(celsius, nanos)
        : fault(fields, field(), "That is out of range: check the probe, field and unit");
  }

  private static Reading fault(List<String> fields, int field, String advice) {
    return new Reading.Fault(
        "reads " + Framing.quote(fields.get(field - 1)) + " in field " + field + ". " + advice);
  }
}
