package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.math.StepEnds;
import io.lambdarig.solver.lsq.RowBuffer;
import io.lambdarig.solver.slab.Readings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a march gives for one channel over some rows: the model and its gradient at the end of each
 * time step. A reading's are a cubic through four such ends. There are often ten times fewer ends
 * than readings, so whatever costs more than a few products is done for the ends alone.
 */
public final class Trace {
  private final int index;
  private final Channel channel;
  private final Steps steps;
  private final double[][] ends;
  private final int fromRow;
  private final int toRow;

  /** By row, what is added to the model; see {@link Correction}. */
  private final float @Nullable [] correctionKelvin;

  /**
   * The steps that the channels of one run share.
   *
   * @param endSeconds the first {@link StepEnds#KEPT} came before these rows, or repeat the start
   * @param areRows whether the ends are the rows, with the model at each reading's own time
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Steps(double[] endSeconds, boolean areRows) {
    double secondsOf(Readings readings, int row, int sensor) {
      return areRows ? readings.recording().seconds(row) : readings.seconds(row, sensor);
    }
  }

  Trace(
      int index,
      Channel channel,
      Steps steps,
      double[][] ends,
      int fromRow,
      int toRow,
      float @Nullable [] correctionKelvin) {
    this.index = index;
    this.channel = channel;
    this.steps = steps;
    this.ends = ends;
    this.fromRow = fromRow;
    this.toRow = toRow;
    this.correctionKelvin = correctionKelvin;
  }

  /** The same march with another correction, or with none. */
  Trace corrected(float @Nullable [] kelvin) {
    return new Trace(index, channel, steps, ends, fromRow, toRow, kelvin);
  }

  /** With the gradient of another march of the same model after its own. */
  Trace widenedBy(Trace other) {
    double[][] wider = new double[ends.length][];
    for (int end = 0; end < ends.length; end++) {
      int further = other.ends[end].length - 1;
      wider[end] = Arrays.copyOf(ends[end], ends[end].length + further);
      System.arraycopy(other.ends[end], 1, wider[end], ends[end].length, further);
    }
    return new Trace(index, channel, steps, wider, fromRow, toRow, correctionKelvin);
  }

  /** The channel's place among the evidence's. */
  public int index() {
    return index;
  }

  public Channel channel() {
    return channel;
  }

  /** For each end, the model and then its gradient. The caller must not change them. */
  public double[][] ends() {
    return ends;
  }

  /** A cursor before the first row. */
  public Cursor cursor() {
    return new Cursor(fromRow, toRow);
  }

  /** Adds the least-squares rows of the scored readings. */
  void addTo(RowBuffer buffer) {
    channel.condensed(this).addTo(buffer, ends);
  }

  /** The same for those from one row up to, but not including, another. */
  public void addTo(RowBuffer buffer, int firstRow, int endRow) {
    if (Math.max(firstRow, fromRow) < Math.min(endRow, toRow)) {
      condense(Math.max(firstRow, fromRow), Math.min(endRow, toRow)).addTo(buffer, ends);
    }
  }

  CondensedReadings condense() {
    return condense(fromRow, toRow);
  }

  private CondensedReadings condense(int firstRow, int endRow) {
    CondensedReadings condensed = new CondensedReadings(ends.length);
    for (Cursor at = new Cursor(firstRow, endRow); at.next(); ) {
      double celsius = channel.celsius(at.row);
      if (!Double.isNaN(celsius)) {
        condensed.add(at.end, at.weights, celsius - correctionKelvin(at.row));
      }
    }
    return condensed;
  }

  /** All that {@link #condense} depends on, beside the readings. */
  Key key() {
    return new Key(steps.endSeconds, fromRow, toRow, correctionKelvin);
  }

  /** See {@link Trace#key}. */
  @SuppressWarnings("ArrayRecordComponent") // Compared by matches.
  record Key(double[] endSeconds, int fromRow, int toRow, float @Nullable [] correctionKelvin) {
    boolean supersedes(Key other) {
      return correctionKelvin != null
          && other.correctionKelvin != null
          && correctionKelvin != other.correctionKelvin;
    }

    boolean matches(Key other) {
      return fromRow == other.fromRow
          && toRow == other.toRow
          && correctionKelvin == other.correctionKelvin
          && Arrays.equals(endSeconds, other.endSeconds);
    }
  }

  /**
   * Overwrites each row's entry with its reading less the model, spikes included.
   *
   * @param step along each direction, taken to first order; it may be empty
   */
  void writeResiduals(double[] step, float[] kelvin) {
    double[] model = new double[ends.length];
    for (int end = 0; end < ends.length; end++) {
      model[end] = ends[end][0];
      for (int k = 0; k < step.length; k++) {
        model[end] += step[k] * ends[end][k + 1];
      }
    }
    for (Cursor at = cursor(); at.next(); ) {
      double[] weights = at.weights;
      double celsius =
          weights[0] * model[at.end]
              + weights[1] * model[at.end - 1]
              + weights[2] * model[at.end - 2]
              + weights[3] * model[at.end - 3];
      kelvin[at.row] =
          (float) (channel.unscreenedCelsius(at.row) - correctionKelvin(at.row) - celsius);
    }
  }

  private double correctionKelvin(int row) {
    return correctionKelvin == null ? 0 : correctionKelvin[row];
  }

  /** Goes through the rows, giving the ends and the weights that make up each. */
  public final class Cursor {
    private final StepEnds latest = new StepEnds();
    private final int endRow;
    private int row;
    private int end = -1;
    private double[] weights = new double[0];

    private Cursor(int firstRow, int endRow) {
      this.endRow = endRow;
      row = firstRow - 1;
      while (end < StepEnds.KEPT - 1) {
        latest.add(steps.endSeconds[++end]);
      }
    }

    /** Moves to the next row, unless there is none. */
    public boolean next() {
      if (++row >= endRow) {
        return false;
      }
      double seconds = steps.secondsOf(channel.readings(), row, channel.sensor());
      double[] endSeconds = steps.endSeconds;
      while (seconds > endSeconds[end] && end + 1 < endSeconds.length) {
        latest.add(endSeconds[++end]);
      }
      weights = latest.weigh(seconds);
      return true;
    }

    public int row() {
      return row;
    }

    /** The end of the step in which the reading was taken. */
    public int end() {
      return end;
    }

    /** Entry k is for the end that lies k before {@link #end}. The array is reused. */
    public double[] weights() {
      return weights;
    }
  }
}
