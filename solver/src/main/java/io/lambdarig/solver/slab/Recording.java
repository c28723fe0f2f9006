package io.lambdarig.solver.slab;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one run, by rising time. Rows are kept in blocks, so a long run grows without
 * being copied. One thread may add rows while others read those that {@link #size()} has counted.
 */
public final class Recording {
  private static final int BLOCK_BITS = 10;
  private static final int BLOCK_ROWS = 1 << BLOCK_BITS;

  private final int sensors;
  private final int width;
  private volatile double[][] blocks = new double[16][];
  private volatile float[][] ageBlocks = new float[16][];
  private volatile int size;

  public Recording(int sensors) {
    this.sensors = sensors;
    width = sensors + 2;
  }

  /**
   * Adds a row whose readings were all taken at its time.
   *
   * @param fluxWattsPerM2 the flux from this row to the next, or NaN where the schedule applies
   * @param celsius one for each sensor, NaN where it is missing
   */
  public void add(double seconds, double fluxWattsPerM2, double[] celsius) {
    add(seconds, fluxWattsPerM2, celsius, null);
  }

  /**
   * Adds a row.
   *
   * @param ageSeconds how long before the row's time each reading was taken, or null for zeros
   */
  public void add(
      double seconds, double fluxWattsPerM2, double[] celsius, double @Nullable [] ageSeconds) {
    int row = size;
    if (!Double.isFinite(seconds) || (row > 0 && seconds <= seconds(row - 1))) {
      throw new IllegalArgumentException("seconds is " + seconds + "; add rows by rising time.");
    }
    if (celsius.length != sensors) {
      throw new IllegalArgumentException("Give " + sensors + " readings, NaN for a missing one.");
    }
    int block = row >> BLOCK_BITS;
    if (block == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * block);
      ageBlocks = Arrays.copyOf(ageBlocks, 2 * block);
    }
    int inBlock = row & (BLOCK_ROWS - 1);
    if (inBlock == 0) {
      blocks[block] = new double[BLOCK_ROWS * width];
    }
    double[] cells = blocks[block];
    cells[inBlock * width] = seconds;
    cells[inBlock * width + 1] = Double.isFinite(fluxWattsPerM2) ? fluxWattsPerM2 : Double.NaN;
    for (int sensor = 0; sensor < sensors; sensor++) {
      cells[inBlock * width + 2 + sensor] =
          Double.isFinite(celsius[sensor]) ? celsius[sensor] : Double.NaN;
      if (ageSeconds != null && ageSeconds[sensor] > 0) {
        if (ageBlocks[block] == null) {
          ageBlocks[block] = new float[BLOCK_ROWS * sensors];
        }
        ageBlocks[block][inBlock * sensors + sensor] = (float) ageSeconds[sensor];
      }
    }
    size = row + 1;
  }

  /** The first rows, as a recording that can go on differently. Full blocks are shared. */
  public Recording first(int rows) {
    Objects.checkFromToIndex(0, rows, size);
    Recording first = new Recording(sensors);
    int full = rows >> BLOCK_BITS;
    first.blocks = Arrays.copyOf(Arrays.copyOf(blocks, full), full + 1);
    first.ageBlocks = Arrays.copyOf(Arrays.copyOf(ageBlocks, full), full + 1);
    first.size = rows & -BLOCK_ROWS;
    double[] celsius = new double[sensors];
    double[] ages = new double[sensors];
    for (int row = first.size; row < rows; row++) {
      for (int sensor = 0; sensor < sensors; sensor++) {
        celsius[sensor] = celsius(row, sensor);
        ages[sensor] = ageSeconds(row, sensor);
      }
      first.add(seconds(row), fluxWattsPerM2(row), celsius, ages);
    }
    return first;
  }

  public int size() {
    return size;
  }

  public int sensors() {
    return sensors;
  }

  public double seconds(int row) {
    return cell(row, 0);
  }

  /** The flux from this row to the next, or NaN where the schedule applies. */
  public double fluxWattsPerM2(int row) {
    return cell(row, 1);
  }

  /** The reading, or NaN where it is missing. */
  public double celsius(int row, int sensor) {
    return cell(row, 2 + sensor);
  }

  /** How long before the row's time the reading was taken. */
  public double ageSeconds(int row, int sensor) {
    float[] ages = ageBlocks[row >> BLOCK_BITS];
    return ages == null ? 0 : ages[(row & (BLOCK_ROWS - 1)) * sensors + sensor];
  }

  private double cell(int row, int column) {
    return blocks[row >> BLOCK_BITS][(row & (BLOCK_ROWS - 1)) * width + column];
  }
}
