package io.lambdarig.device;

/** What one channel of a {@link Thermometer} gave. */
public sealed interface Reading {
  /**
   * A new temperature.
   *
   * @param nanos when it was measured, on the run's clock, which for a real instrument is {@link
   *     System#nanoTime}
   */
  record Temperature(double celsius, long nanos) implements Reading {
    public Temperature {
      if (!Double.isFinite(celsius)) {
        throw new IllegalArgumentException("celsius is " + celsius + "; report a Fault instead.");
      }
    }
  }

  /**
   * A bad reading: an open probe, a garbled or late reply, a board that has gone quiet.
   *
   * @param cause what was seen and what to check, as a clause that follows the sensor's name
   */
  record Fault(String cause) implements Reading {}

  /** Nothing new yet from a healthy instrument that converts more slowly than it is read. */
  record Pending() implements Reading {}
}
