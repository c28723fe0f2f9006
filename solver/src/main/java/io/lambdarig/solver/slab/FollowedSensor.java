package io.lambdarig.solver.slab;

/** The readings that a face follows: straight between readings, and level before the first. */
final class FollowedSensor {
  private final Readings readings;
  private final int sensor;

  /** The row of the reading at which the present line ends. */
  private int row = -1;

  private int searchedRows;
  private double endSeconds;
  private double endCelsius;
  private double kelvinPerSecond;
  private double lowestCelsius = Double.POSITIVE_INFINITY;
  private double highestCelsius = Double.NEGATIVE_INFINITY;
  private double kink;

  /** For the sensor with this index, or for none if it is −1. */
  FollowedSensor(Readings readings, int sensor) {
    this.readings = readings;
    this.sensor = sensor;
  }

  boolean exists() {
    return sensor >= 0;
  }

  /** Moves to the line that leads to this row; false if no reading ends it yet. */
  boolean reaches(int wantedRow) {
    while (exists() && row < wantedRow) {
      if (searchedRows == readings.rows()) {
        return false;
      }
      int next = searchedRows++;
      double celsius = readings.celsius(next, sensor);
      if (!Double.isNaN(celsius)) {
        lineTo(readings.seconds(next, sensor), celsius);
        row = next;
      }
    }
    return true;
  }

  private void lineTo(double seconds, double celsius) {
    lowestCelsius = Math.min(lowestCelsius, celsius);
    highestCelsius = Math.max(highestCelsius, celsius);
    if (row >= 0 && seconds > endSeconds) {
      double surprise = Math.abs(celsius - celsius(seconds));
      kink = surprise == 0 ? 0 : surprise / (highestCelsius - lowestCelsius);
      kelvinPerSecond = (celsius - endCelsius) / (seconds - endSeconds);
    }
    endSeconds = seconds;
    endCelsius = celsius;
  }

  /** How far the line has bent since the last call, as a share of the range so far. */
  double takeKink() {
    double taken = kink;
    kink = 0;
    return taken;
  }

  double celsius(double seconds) {
    return endCelsius + kelvinPerSecond * (seconds - endSeconds);
  }

  double kelvinPerSecond() {
    return kelvinPerSecond;
  }
}
