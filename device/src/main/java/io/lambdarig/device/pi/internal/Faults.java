package io.lambdarig.device.pi.internal;

import io.lambdarig.device.Reading;

/** The faults that more than one chip reports. */
final class Faults {
  static final Reading OPEN =
      new Reading.Fault("has an open thermocouple; check both wires and their terminals");
  static final Reading SHORT =
      new Reading.Fault(
          "has its thermocouple shorted to ground or to a supply; insulate the junction from the"
              + " specimen and the heater");
  static final Reading OUT_OF_RANGE =
      new Reading.Fault(
          "is outside its thermocouple's range; check the key thermocouple and the polarity of its"
              + " wires");
  static final Reading NO_SPI_CHIP =
      new Reading.Fault(
          "has no chip answering; check the chip's power, its SPI wires, and the sensor's driver,"
              + " bus and chip_select");
  static final Reading GARBLED =
      new Reading.Fault(
          "sent garbage; check the sensor's driver, and keep the chip's wires short and away from"
              + " the heater's");
  static final Reading RESTARTED =
      new Reading.Fault("restarted and lost its settings; check the chip's power");
  static final Reading STALLED =
      new Reading.Fault("has stopped converting; check the chip's power");

  private Faults() {}
}
