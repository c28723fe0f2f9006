package io.lambdarig.device.safety;

/** A sensor's whole course since some instant, thinned to a few dozen evenly spaced readings. */
final class Trend {
  private static final int MOST_POINTS = 64;
  private static final int LEAST_POINTS = 12;

  private final double[] seconds = new double[MOST_POINTS];
  private final double[] celsius = new double[MOST_POINTS];
  private int points;
  private long stride = 1;
  private long readings;

  /** How a reading moved over the third and the fourth quarter of a time. */
  record Quarters(double thirdKelvin, double fourthKelvin, double eachSeconds) {
    static final Quarters UNKNOWN = new Quarters(0, 0, 0);
  }

  void restart() {
    points = 0;
    stride = 1;
    readings = 0;
  }

  void add(double reading, double atSeconds) {
    if (readings++ % stride != 0) {
      return;
    }
    if (points == MOST_POINTS) {
      points /= 2;
      stride *= 2;
      for (int k = 0; k < points; k++) {
        seconds[k] = seconds[2 * k];
        celsius[k] = celsius[2 * k];
      }
    }
    seconds[points] = atSeconds;
    celsius[points++] = reading;
  }

  /** Of the time since the restart. */
  Quarters quarters() {
    int last = points - 1;
    if (last < LEAST_POINTS) {
      return Quarters.UNKNOWN;
    }
    int middle = last - last / 4;
    return new Quarters(
        celsius[middle] - celsius[middle - last / 4],
        celsius[last] - celsius[middle],
        seconds[last] - seconds[middle]);
  }
}
