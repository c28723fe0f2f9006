package io.lambdarig.solver.crosscheck;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel.Advance;
import java.util.Arrays;

/** Steps a body through a recording's flux, and reads each sensor when it was really read. */
final class RowMarch implements March {
  /** A change of flux is abrupt from this share of the greatest flux so far. */
  private static final double JUMP = 0.05;

  private final FluxSchedule schedule;
  private final Readings readings;
  private final Recording recording;
  private final Body body;
  private final Stepping stepping;

  /** By sensor: a value and its derivatives, at either end of the latest step and as read. */
  private final double[][] before;

  private final double[][] after;
  private final double[][] read;
  private final boolean[] due;

  private int row = -1;
  private double seconds;
  private double stepSeconds = Double.POSITIVE_INFINITY;
  private double jumpSeconds;
  private double wattsPerM2;
  private double greatestWattsPerM2;
  private TemperatureRange reached;
  private boolean sound = true;

  RowMarch(Slab slab, Readings readings, Body body, Stepping stepping) {
    this.readings = readings;
    this.body = body;
    this.stepping = stepping;
    schedule = slab.schedule();
    recording = readings.recording();
    due = new boolean[slab.sensors().size()];
    before = new double[due.length][1 + body.changes.size()];
    after = new double[due.length][1 + body.changes.size()];
    read = new double[due.length][1 + body.changes.size()];
    for (int sensor = 0; sensor < due.length; sensor++) {
      body.read(sensor, after[sensor]);
    }
    reached = new TemperatureRange(body.celsius[0], body.celsius[0]);
  }

  @Override
  public Advance advance() {
    if (!sound || row + 1 >= readings.rows()) {
      return sound ? Advance.WAITING : Advance.FAILED;
    }
    double rowSeconds = recording.seconds(++row);
    if (row == 0) {
      boolean scheduled = Double.isNaN(recording.fluxWattsPerM2(0));
      double firstEntry = schedule.nextEntrySeconds(Double.NEGATIVE_INFINITY);
      seconds = scheduled ? Math.min(rowSeconds, firstEntry) : rowSeconds;
      jumpSeconds = seconds;
    }
    Arrays.fill(due, true);
    readSensorsDue();
    double logged = row == 0 ? Double.NaN : recording.fluxWattsPerM2(row - 1);
    while (sound && seconds < rowSeconds) {
      if (Double.isNaN(logged)) {
        hold(
            schedule.wattsPerM2(seconds), Math.min(rowSeconds, schedule.nextEntrySeconds(seconds)));
      } else {
        hold(logged, rowSeconds);
      }
    }
    return sound ? Advance.REACHED : Advance.FAILED;
  }

  private void hold(double flux, double untilSeconds) {
    greatestWattsPerM2 = Math.max(greatestWattsPerM2, Math.abs(flux));
    if (Math.abs(flux - wattsPerM2) > JUMP * greatestWattsPerM2) {
      jumpSeconds = seconds;
    }
    wattsPerM2 = flux;
    double interval = untilSeconds - seconds;
    double ageAtStart = seconds - jumpSeconds;
    for (double left = interval; left > 0; ) {
      double age = ageAtStart + (interval - left);
      stepSeconds = stepping.nextSeconds(left, interval, age);
      sound = body.step(stepSeconds, flux, age == 0);
      if (!sound) {
        return;
      }
      left -= stepSeconds;
      seconds = untilSeconds - left;
      double front = body.celsius[0];
      double back = body.celsius[body.celsius.length - 1];
      reached =
          reached.including(new TemperatureRange(Math.min(front, back), Math.max(front, back)));
      for (int sensor = 0; sensor < due.length; sensor++) {
        System.arraycopy(after[sensor], 0, before[sensor], 0, after[sensor].length);
        body.read(sensor, after[sensor]);
      }
      readSensorsDue();
    }
  }

  private void readSensorsDue() {
    for (int sensor = 0; sensor < due.length; sensor++) {
      double stepsAgo = (seconds - readings.seconds(row, sensor)) / stepSeconds;
      if (due[sensor] && readings.seconds(row, sensor) <= seconds) {
        due[sensor] = false;
        for (int k = 0; k < read[sensor].length; k++) {
          read[sensor][k] = after[sensor][k] + stepsAgo * (before[sensor][k] - after[sensor][k]);
        }
      }
    }
  }

  @Override
  public int row() {
    return row;
  }

  @Override
  public double celsius(int sensor) {
    return read[sensor][0];
  }

  @Override
  public double sensitivity(int sensor, int change) {
    return read[sensor][change + 1];
  }

  @Override
  public TemperatureRange reached() {
    return reached;
  }
}
