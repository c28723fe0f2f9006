package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A recorded log, row for row. No interlock judges it: what it shows has already happened. */
public final class ReplaySource extends Source {
  /** Below this share of its peak, a measured flux is the meter's noise. */
  private static final double OFF_SHARE = 0.01;

  private final Recording log;
  private final FluxSchedule schedule;
  private final SteppedClock clock;
  private boolean toldTooHot;
  private List<String> assumptions = List.of();

  /**
   * Plays the log at the clock's speed.
   *
   * @param schedule the flux where the log gives none
   */
  public ReplaySource(Recording log, FluxSchedule schedule, SteppedClock clock) {
    this.log = log;
    this.schedule = schedule;
    this.clock = clock;
  }

  /** Has the result repeat what was guessed in reading the log. */
  @Internal
  public ReplaySource assuming(List<String> sentences) {
    assumptions = List.copyOf(sentences);
    return this;
  }

  @Override
  void open(Run run) {}

  @Override
  Optional<String> review(Estimate estimate, Recording rows) {
    return Optional.of(String.join(" ", assumptions)).filter(words -> !words.isEmpty());
  }

  @Override
  boolean hasAges() {
    for (int row = 0; row < log.size(); row++) {
      for (int sensor = 0; sensor < log.sensors(); sensor++) {
        if (log.ageSeconds(row, sensor) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  boolean virtual() {
    return true;
  }

  @Override
  void play(Run run) throws InstrumentException, Halt {
    Row row = new Row(log.sensors());
    boolean rowsHoldSchedule = scheduleChangesAtRows();
    double peak = 0;
    for (int index = 0; index < log.size(); index++) {
      row.seconds = log.seconds(index);
      run.sleepUntil(clock, Math.round((row.seconds - log.seconds(0)) * 1e9));
      row.unixMillis = clock.unixMillis();
      row.fluxWattsPerM2 = log.fluxWattsPerM2(index);
      for (int sensor = 0; sensor < log.sensors(); sensor++) {
        row.celsius[sensor] = log.celsius(index, sensor);
        row.ageSeconds[sensor] = log.ageSeconds(index, sensor);
        row.faulty[sensor] = Double.isNaN(row.celsius[sensor]);
      }
      double flux =
          Double.isNaN(row.fluxWattsPerM2) ? schedule.wattsPerM2(row.seconds) : row.fluxWattsPerM2;
      row.fluxWattsPerM2 = rowsHoldSchedule ? flux : row.fluxWattsPerM2;
      peak = Math.max(peak, flux);
      run.heating(flux > OFF_SHARE * peak);
      watchLimit(run, row);
      run.add(row, index == log.size() - 1);
    }
  }

  /** If not, a row cannot state the flux that holds until the next, and the schedule must. */
  private boolean scheduleChangesAtRows() {
    double entry = schedule.nextEntrySeconds(Double.NEGATIVE_INFINITY);
    for (int row = 0; row < log.size() && entry >= log.seconds(row); row++) {
      entry = entry == log.seconds(row) ? schedule.nextEntrySeconds(entry) : entry;
    }
    return entry >= log.seconds(log.size() - 1);
  }

  private void watchLimit(Run run, Row row) {
    double limit = run.info().maxCelsius().orElse(Double.POSITIVE_INFINITY);
    for (int sensor = 0; sensor < log.sensors() && !toldTooHot; sensor++) {
      if (row.celsius[sensor] > limit) {
        toldTooHot = true;
        run.warn(
            "over_limit",
            String.format(
                Locale.ROOT,
                "%s is over limits.max_temperature_c at %.1f s. A bench would trip; a replay goes"
                    + " on.",
                run.info().sensors().get(sensor).name(),
                row.seconds));
      }
    }
  }
}
