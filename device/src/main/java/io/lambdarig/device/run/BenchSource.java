package io.lambdarig.device.run;

import static io.lambdarig.device.internal.Turns.LONGEST_TURN_SECONDS;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.UnevenStart;
import io.lambdarig.device.safety.Interlocks;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiConsumer;

/**
 * A run on instruments. Each turn of the {@link SamplingLoop} reads the sensors, lets the
 * interlocks judge, and only then sets the heater. Turns come at least once a second. One becomes a
 * row at each sample time and whenever the flux changes, so that a row's flux holds until the next
 * row.
 */
public final class BenchSource extends Source {
  private static final long RETRY_NANOS = 250_000_000;

  /** A metered flux that has moved by this share since the last row gets a row of its own. */
  private static final double FLUX_DRIFT = 0.01;

  /** The pause between the readings of a heater that is on its way to a new power. */
  private static final long SETTLING_NANOS = 40_000_000;

  private static final MathContext FLUX_DIGITS = new MathContext(7);

  private final Bench bench;
  private final Slab slab;
  private final Clock clock;
  private final FluxControl control;
  private final Sampling sampling;
  private final Limits limits;
  private final Instruments instruments;
  private final Interlocks interlocks;
  private final BenchRows rows;
  private final double[] newestCelsius;
  private volatile boolean goalReached;
  private BiConsumer<String, String> warnings = (kind, message) -> {};
  private double askedWattsPerM2;

  /** One run on this bench. The slab's schedule is what the heater is checked against. */
  public BenchSource(
      Bench bench, Slab slab, FluxControl control, Sampling sampling, Limits limits) {
    this(bench, slab, control, sampling, limits, FaceLimit.at(limits.maxCelsius()));
  }

  /** The same, with a limit of its own for the heated face. */
  @Internal
  public BenchSource(
      Bench bench,
      Slab slab,
      FluxControl control,
      Sampling sampling,
      Limits limits,
      FaceLimit faceLimit) {
    this.bench = bench;
    this.slab = slab;
    this.control = control;
    this.sampling = sampling;
    this.limits = limits;
    clock = bench.clock();
    instruments = new Instruments(bench);
    interlocks =
        new Interlocks(
            slab, bench.areaM2(), limits, faceLimit, sampling.periodSeconds(), this::warn);
    rows = new BenchRows(slab.sensors().size(), clock);
    newestCelsius = new double[slab.sensors().size()];
  }

  @Override
  void admit(Watchdog watchdog) throws InstrumentException {
    instruments.heater().admit(watchdog::admit);
  }

  @Override
  void open(Run run) throws InstrumentException, Trip, Halt {
    warnings = run::warn;
    long before = clock.nanos();
    instruments.openHeater(run); // First, which switches it off whatever else is wrong.
    instruments.openThermometers(run);
    bench.heater().warnings().forEach(warning -> warn("heater", warning));
    interlocks.explainPowerWith(bench.heater()::diagnosis);
    checkPower(bench, slab.schedule(), Math.min(sampling.durationSeconds(), limits.maxSeconds()));
    instruments.read(run, this::take);
    while (!interlocks.ready()) {
      run.sleepUntil(clock, clock.nanos() + RETRY_NANOS);
      instruments.read(run, this::take);
    }
    UnevenStart.warning(slab.sensors(), newestCelsius)
        .ifPresent(text -> warn("uneven_start", text));
    interlocks.forecast(sampling.durationSeconds(), !sampling.goal().equals(Goal.NONE));
    instruments.deliver(run, 0);
    // Only an ideal simulation measures in no time, and so at the very time of each row.
    if (!virtual() || clock.nanos() != before || !rows.allReadAt(before)) {
      rows.giveAges();
    }
  }

  @Override
  boolean hasAges() {
    return rows.hasAges();
  }

  @Override
  boolean virtual() {
    return clock instanceof SteppedClock;
  }

  @Override
  boolean learns() {
    return control.learns() || !sampling.goal().equals(Goal.NONE);
  }

  @Override
  void learn(Estimate estimate, Recording recording) {
    try {
      if (!goalReached && sampling.goal().reachedBy(estimate)) {
        goalReached = true;
      }
    } finally { // Neither one's failure may cost the other its estimate.
      control.learn(estimate, recording);
    }
  }

  @Override
  Optional<String> review(Estimate estimate, Recording recording) {
    return interlocks.review(slab, estimate, recording);
  }

  @Override
  void play(Run run) throws InstrumentException, Trip, Halt {
    run.arm();
    try {
      SamplingLoop.run(new Guarded(run), control, sampling.periodSeconds(), LONGEST_TURN_SECONDS);
    } catch (Trip trip) {
      if (trip.doubtsTheSwitch()) {
        instruments.heater().doubtTheSwitch();
      }
      throw trip;
    } finally {
      end(run);
    }
  }

  @Override
  HeaterState switchOff(Run run) {
    return instruments.off(run);
  }

  @Override
  void close(Run run) {
    instruments.close(run);
  }

  /** The bench as the loop drives it, with the interlocks between the readings and the heater. */
  private final class Guarded implements SamplingLoop.Plant {
    private final long endNanos = Math.round(sampling.durationSeconds() * 1e9);
    private final long limitNanos = Math.round(limits.maxSeconds() * 1e9);
    private final Run run;
    private final TimeWatch time;
    private long wokeNanos;

    Guarded(Run run) {
      this.run = run;
      time = new TimeWatch(clock, run);
    }

    @Override
    public OptionalLong read() throws InstrumentException, Trip, Halt {
      boolean begun = rows.hasBegun();
      if (begun || !virtual()) { // In virtual time the readings that were checked are still fresh.
        instruments.read(run, BenchSource.this::take);
      }
      // Reading takes time, and a run whose end came meanwhile is over, not overdue.
      long read = clock.nanos();
      long elapsedNanos = begun ? read - rows.originNanos() : 0;
      if (goalReached || (begun && elapsedNanos >= endNanos && endNanos <= limitNanos)) {
        return OptionalLong.empty();
      }
      interlocks.judge(seconds(read));
      return OptionalLong.of(elapsedNanos);
    }

    @Override
    public double[] celsius() {
      return newestCelsius;
    }

    @Override
    public void heat(double chosenWattsPerM2, long samplesPassed)
        throws InstrumentException, Trip, Halt {
      double wattsPerM2 =
          chosenWattsPerM2 > 0
              ? Math.min(chosenWattsPerM2, bench.heater().maxWatts() / bench.areaM2())
              : 0;
      deliver(run, wattsPerM2, samplesPassed > 0);
      time.turn(samplesPassed);
    }

    @Override
    public long waitUntil(long nanos) throws InstrumentException, Trip, Halt {
      long next = Math.min(nanos, endNanos);
      // One turn falls on the time limit, so that the interlocks trip on time.
      long wakeNanos =
          rows.originNanos() + (wokeNanos < limitNanos ? Math.min(next, limitNanos) : next);
      while (bench.heater().settling() && wakeNanos - clock.nanos() > 2 * SETTLING_NANOS) {
        run.sleepUntil(clock, clock.nanos() + SETTLING_NANOS);
        deliver(run, askedWattsPerM2, false);
      }
      run.sleepUntil(clock, wakeNanos);
      wokeNanos = clock.nanos() - rows.originNanos();
      return wokeNanos;
    }
  }

  private void take(int sensor, Reading reading) throws Trip {
    // The row gets it before it is judged, so that a reading that trips is on record.
    double celsius = newestCelsius[sensor];
    if (reading instanceof Reading.Temperature temperature) {
      celsius = rows.keep(sensor, temperature.celsius(), temperature.nanos());
    } else if (reading instanceof Reading.Fault) {
      rows.drop(sensor);
    }
    if (interlocks.reading(sensor, reading, seconds(clock.nanos()))) {
      newestCelsius[sensor] = celsius;
    } else {
      rows.drop(sensor);
    }
  }

  private void deliver(Run run, double wattsPerM2, boolean sampleDue)
      throws InstrumentException, Trip, Halt {
    OptionalDouble pulseWattsPerM2 =
        bench.heater().onOff()
            ? OptionalDouble.of(bench.heater().maxWatts() / bench.areaM2())
            : OptionalDouble.empty();
    interlocks.permit(wattsPerM2, pulseWattsPerM2, seconds(clock.nanos()));
    boolean changed = wattsPerM2 != askedWattsPerM2;
    askedWattsPerM2 = wattsPerM2;
    boolean settling = !changed && bench.heater().settling();
    long nanos = clock.nanos();
    OptionalDouble watts = instruments.deliver(run, wattsPerM2 * bench.areaM2());
    long toldNanos = changed || settling ? bench.heater().lastChangeNanos().orElse(nanos) : nanos;
    // A time from a driver's wrong clock would put off the next turn, with the heater on.
    long changeNanos = Math.min(toldNanos, clock.nanos());
    nanos = Math.max(nanos, changeNanos);
    // A meter that misses one answer has not changed the power.
    double flux = changed ? wattsPerM2 : rows.wattsPerM2();
    if (watts.isPresent() && Double.isFinite(watts.getAsDouble())) {
      double metered = Math.max(0, watts.getAsDouble()) / bench.areaM2();
      flux = BigDecimal.valueOf(metered).round(FLUX_DIGITS).doubleValue();
    }
    run.heating(wattsPerM2 > 0);
    if (settling && Math.abs(flux - rows.wattsPerM2()) > FLUX_DRIFT * rows.wattsPerM2()) {
      rows.recordFluxAlone(run, changeNanos, flux);
    }
    if (sampleDue
        || changed
        || (wattsPerM2 > 0 && Math.abs(flux - rows.wattsPerM2()) > FLUX_DRIFT * wattsPerM2)) {
      rows.record(run, nanos, flux, false);
    }
    if (bench.heater().onOff()) {
      double full = bench.heater().maxWatts();
      interlocks.switching(wattsPerM2, flux * bench.areaM2(), full, seconds(nanos));
    } else {
      interlocks.heating(wattsPerM2, watts, seconds(nanos));
    }
  }

  /** Switches off, and closes the record with the readings that came before. */
  private void end(Run run) {
    long nanos = clock.nanos();
    boolean off = switchOff(run).isOff();
    if (rows.hasBegun()) {
      rows.record(run, nanos, off ? 0 : rows.wattsPerM2(), true);
    }
  }

  /** Refuses a schedule that, before this time, asks for more than the open heater gives. */
  public static void checkPower(Bench bench, FluxSchedule schedule, double endSeconds)
      throws InstrumentException {
    double most = bench.heater().maxWatts();
    for (double at = 0; at < endSeconds; at = schedule.nextEntrySeconds(at)) {
      double watts = schedule.wattsPerM2(at) * bench.areaM2();
      if (watts > most * (1 + 1e-9)) {
        Optional<String> basis = bench.heater().maxWattsBasis();
        throw new InstrumentException(
            String.format(
                Locale.ROOT,
                "heater.schedule asks for %.4g W at %.0f s, but the %s gives at most %.4g W%s."
                    + " Check %sheater.area_m2, or keep the flux to %.0f W/m².",
                watts,
                at,
                bench.heater().description(),
                most,
                basis.map(figures -> ", from " + figures).orElse(""),
                basis.isPresent() ? "those figures and " : "",
                Math.floor(most / bench.areaM2())));
      }
    }
  }

  private void warn(String kind, String message) {
    warnings.accept(kind, message);
  }

  private static double seconds(long nanos) {
    return nanos / 1e9;
  }
}
