package io.lambdarig.solver.slab;

import java.util.BitSet;

/** The first rows of a recording, with some readings set aside. For one thread. */
public final class Readings {
  private final Recording recording;
  private final BitSet[] aside;
  private int rows;

  public Readings(Recording recording, int rows) {
    this.recording = recording;
    this.rows = rows;
    aside = new BitSet[recording.sensors()];
    for (int sensor = 0; sensor < aside.length; sensor++) {
      aside[sensor] = new BitSet();
    }
  }

  public Recording recording() {
    return recording;
  }

  public int rows() {
    return rows;
  }

  /** Takes in the recording's next row. */
  public void extend() {
    rows++;
  }

  /** The reading, or NaN if it is missing or set aside. */
  public double celsius(int row, int sensor) {
    return aside[sensor].get(row) ? Double.NaN : recording.celsius(row, sensor);
  }

  /** When the reading was taken. */
  public double seconds(int row, int sensor) {
    return recording.seconds(row) - recording.ageSeconds(row, sensor);
  }

  public void setAside(int row, int sensor) {
    aside[sensor].set(row);
  }

  /**
   * Sets aside exactly these rows of one sensor.
   *
   * @return whether they differ from those set aside before
   */
  public boolean setAsideOnly(BitSet rowsAside, int sensor) {
    boolean changed = !rowsAside.equals(aside[sensor]);
    aside[sensor] = (BitSet) rowsAside.clone();
    return changed;
  }

  public int countAside(int sensor) {
    return aside[sensor].cardinality();
  }
}
