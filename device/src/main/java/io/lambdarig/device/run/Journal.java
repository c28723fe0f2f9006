package io.lambdarig.device.run;

import io.lambdarig.solver.slab.Recording;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The hand-off between the control thread and those that follow it. Adding a row never waits for a
 * follower, however far behind it is.
 */
final class Journal {
  private final Recording recording;
  private final Cursor added = new Cursor();
  private final BitSet faulty = new BitSet();
  private long[] unixMillis = new long[1024];

  Journal(int sensors) {
    recording = new Recording(sensors);
  }

  void add(Row row, boolean last) {
    int index = recording.size();
    synchronized (this) {
      if (index == unixMillis.length) {
        unixMillis = Arrays.copyOf(unixMillis, index + index / 2);
      }
      unixMillis[index] = row.unixMillis;
      for (int sensor = 0; sensor < row.faulty.length; sensor++) {
        if (row.faulty[sensor]) {
          faulty.set(index * row.faulty.length + sensor);
        }
      }
    }
    recording.add(row.seconds, row.fluxWattsPerM2, row.celsius, row.ageSeconds);
    added.advance(index + 1, last);
  }

  Recording recording() {
    return recording;
  }

  Cursor added() {
    return added;
  }

  synchronized long unixMillis(int row) {
    return unixMillis[row];
  }

  /** Whether the reading is missing because it was bad, rather than because none was due. */
  synchronized boolean faulty(int row, int sensor) {
    return faulty.get(row * recording.sensors() + sensor);
  }
}
