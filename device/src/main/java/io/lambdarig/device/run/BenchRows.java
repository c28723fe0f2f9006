package io.lambdarig.device.run;

import io.lambdarig.device.Clock;
import java.util.Arrays;

/**
 * Gathers a bench's readings and flux into the rows of a run. Times come in on the bench's clock,
 * and go out as seconds from the first row.
 */
final class BenchRows {
  private final Clock clock;
  private final Row row;
  private final long[] readNanos;
  private boolean withAges;
  private boolean begun;
  private long originNanos;

  BenchRows(int sensors, Clock clock) {
    this.clock = clock;
    row = new Row(sensors);
    readNanos = new long[sensors];
  }

  /** Keeps a reading for the next row, and returns it as rounded there. */
  double keep(int sensor, double celsius, long nanos) {
    row.celsius[sensor] = Math.rint(celsius * 1e6) / 1e6;
    row.faulty[sensor] = false;
    readNanos[sensor] = nanos;
    return row.celsius[sensor];
  }

  void drop(int sensor) {
    row.celsius[sensor] = Double.NaN;
    row.faulty[sensor] = true;
  }

  boolean allReadAt(long nanos) {
    return Arrays.stream(readNanos).allMatch(read -> read == nanos);
  }

  /** Has each row say how long before it each of its readings was measured. */
  void giveAges() {
    withAges = true;
  }

  boolean hasAges() {
    return withAges;
  }

  boolean hasBegun() {
    return begun;
  }

  /** When the first row was. */
  long originNanos() {
    return originNanos;
  }

  /** The flux of the last row. */
  double wattsPerM2() {
    return row.fluxWattsPerM2;
  }

  /** Gives the run a row of the readings in hand. */
  void record(Run run, long nanos, double wattsPerM2, boolean last) {
    if (!begun) {
      originNanos = nanos;
    }
    row.seconds = begun ? nextSeconds(nanos) : 0;
    row.unixMillis = clock.unixMillis();
    row.fluxWattsPerM2 = wattsPerM2;
    for (int sensor = 0; withAges && sensor < readNanos.length; sensor++) {
      if (!Double.isNaN(row.celsius[sensor])) {
        row.ageSeconds[sensor] = Math.max(0, Math.rint((nanos - readNanos[sensor]) / 1e5) / 1e4);
      }
    }
    begun = true;
    run.add(row, last);
    row.clear();
  }

  /** For a flux that dates from before the readings in hand, which wait for their own row. */
  void recordFluxAlone(Run run, long nanos, double wattsPerM2) {
    Row alone = new Row(readNanos.length);
    alone.seconds = row.seconds = nextSeconds(nanos);
    alone.fluxWattsPerM2 = row.fluxWattsPerM2 = wattsPerM2;
    alone.unixMillis = clock.unixMillis();
    run.add(alone, false);
  }

  /** In whole microseconds, and always after the last row. */
  private double nextSeconds(long nanos) {
    long micros = (nanos - originNanos + 500) / 1000;
    return Math.max(micros, Math.round(row.seconds * 1e6) + 1) / 1e6;
  }
}
