package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.noise.Series;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The readings that show how a run began. The model starts at the first row whatever the window, so
 * each sensor gives its first reading, unless that is part of a disturbance which the window leaves
 * out, or comes too late to show the start.
 */
final class FirstReadings {
  /** Sensors that are read in turn all give a first reading within this many rows. */
  private static final int STAGGER_ROWS = 5;

  /** The priors of the start and of the offsets take up a disturbance smaller than this. */
  private static final double HARMLESS_KELVIN = 2 * BenchPriors.OFFSET_KELVIN;

  /** A step is a jump if it is this many times the noise and the steps on either side. */
  private static final double JUMP_RATIO = 10;

  /** A start that fades as √t has moved by 2·t times its present rate. This allows twice that. */
  private static final double FADING = 4;

  /** A sensor that moves by less than this many times its noise is at rest. */
  private static final double RESTING_SIGMAS = 5;

  /** One sensor's reading of the start, less its stated offset. */
  record Reading(Channel channel, int row, double celsius) {
    double depthMetres() {
      return channel.described().depthMetres();
    }
  }

  private final Slab slab;
  private final Readings readings;

  /** The last row that the heater cannot have changed. */
  private final int restRow;

  private final List<Reading> all = new ArrayList<>();
  private final double medianCelsius;

  FirstReadings(Slab slab, Readings readings, List<Channel> fitted, List<Channel> followed) {
    this.slab = slab;
    this.readings = readings;
    int row = 0;
    while (slab.front().isFree() && row + 1 < readings.rows() && !isHeatedAfter(row)) {
      row++;
    }
    restRow = row;
    for (Channel channel : fitted) {
      add(channel, soundRow(channel));
    }
    int earliest = all.stream().mapToInt(Reading::row).min().orElse(0);
    int latest = Math.max(restRow, earliest + STAGGER_ROWS);
    all.removeIf(reading -> reading.row() > latest);
    double[] celsius = all.stream().mapToDouble(Reading::celsius).toArray();
    medianCelsius = all.isEmpty() ? 0 : Series.median(celsius, celsius.length);
    for (Channel channel : followed) {
      add(channel, nextRow(channel, 0)); // The model takes these whatever the window.
    }
  }

  List<Reading> all() {
    return all;
  }

  /** Of the fitted sensors; zero if there are none. */
  double medianCelsius() {
    return medianCelsius;
  }

  private void add(Channel channel, int row) {
    if (row < readings.rows()) {
      all.add(
          new Reading(channel, row, celsius(channel, row) - channel.described().offsetKelvin()));
    }
  }

  /** The row of a sensor's first reading, or of its first scored one if that belies the first. */
  private int soundRow(Channel channel) {
    int first = nextRow(channel, 0);
    int scored = first;
    while (scored < readings.rows() && Double.isNaN(channel.celsius(scored))) {
      scored++;
    }
    boolean belied =
        first < scored
            && scored < readings.rows()
            && (jumps(channel, scored) || hasSettledElsewhere(channel, first, scored));
    return belied ? scored : first;
  }

  /** Whether the readings up to a row jump to another level unprompted, and do not come back. */
  private boolean jumps(Channel channel, int lastRow) {
    double[] steps = new double[3];
    double net = 0;
    double largest = 0;
    int from = nextRow(channel, 0);
    for (int to = nextRow(channel, from + 1); from <= lastRow && to < readings.rows(); ) {
      steps[0] = steps[1];
      steps[1] = steps[2];
      steps[2] = celsius(channel, to) - celsius(channel, from);
      double usual =
          Math.max(channel.roughNoiseKelvin(), Math.max(Math.abs(steps[0]), Math.abs(steps[2])));
      if (Math.abs(steps[1]) > JUMP_RATIO * usual && isSteadyBefore(channel, from)) {
        net += steps[1];
        largest = Math.max(largest, Math.abs(steps[1]));
      }
      from = to;
      to = nextRow(channel, to + 1);
    }
    return Math.abs(net) > Math.max(HARMLESS_KELVIN, largest / 2);
  }

  /** Whether neither a gap in the readings nor a switch of the heater explains a step to a row. */
  private boolean isSteadyBefore(Channel channel, int row) {
    return !Double.isNaN(celsius(channel, row - 1))
        && isHeatedAfter(row - 1) == isHeatedAfter(row)
        && isHeatedAfter(Math.max(0, row - 2)) == isHeatedAfter(row);
  }

  /**
   * Whether, with no heat yet, the sensor has come to rest far from its first reading. If that was
   * sound after all, the specimen has forgotten it, and starting from the rest does no harm.
   */
  private boolean hasSettledElsewhere(Channel channel, int first, int scored) {
    int later =
        IntStream.rangeClosed(scored + 1, Math.min(restRow, 2 * scored - first))
            .filter(row -> !Double.isNaN(channel.celsius(row)))
            .max()
            .orElse(scored);
    if (later == scored) {
      return false;
    }
    Recording log = readings.recording();
    double movedKelvin = Math.abs(celsius(channel, later) - celsius(channel, scored));
    double trendKelvin =
        movedKelvin
            * (log.seconds(scored) - log.seconds(first))
            / (log.seconds(later) - log.seconds(scored));
    return movedKelvin < RESTING_SIGMAS * channel.roughNoiseKelvin()
        && Math.abs(celsius(channel, scored) - celsius(channel, first))
            > HARMLESS_KELVIN + FADING * trendKelvin;
  }

  /** Whether any heat goes in between this row and the next. */
  private boolean isHeatedAfter(int row) {
    Recording log = readings.recording();
    if (!Double.isNaN(log.fluxWattsPerM2(row))) {
      return log.fluxWattsPerM2(row) != 0;
    }
    double end = log.seconds(Math.min(row + 1, readings.rows() - 1));
    double seconds = log.seconds(row);
    while (slab.schedule().wattsPerM2(seconds) == 0) {
      seconds = slab.schedule().nextEntrySeconds(seconds);
      if (seconds >= end) {
        return false;
      }
    }
    return true;
  }

  /** The first row from this one on that has a reading, or else the count of rows. */
  private int nextRow(Channel channel, int from) {
    int row = from;
    while (row < readings.rows() && Double.isNaN(celsius(channel, row))) {
      row++;
    }
    return row;
  }

  private double celsius(Channel channel, int row) {
    return readings.celsius(row, channel.sensor());
  }
}
