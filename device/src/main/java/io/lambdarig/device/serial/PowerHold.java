package io.lambdarig.device.serial;

import static io.lambdarig.device.internal.PowerBounds.EXCESS_FACTOR;
import static io.lambdarig.device.internal.PowerBounds.SHORT_SHARE;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.SupplyMeter.Measurement;
import io.lambdarig.device.serial.internal.NoReply;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/**
 * Holds a power on a supply that is open: sends the settings, reads the meter and counts what goes
 * wrong. {@link Supply} calls it under its own lock.
 */
final class PowerHold {
  private static final int FAILURES_IN_A_ROW = 3;

  /** The current limit is sent again once it should be this multiple of the one in force. */
  private static final double RAISE_LIMIT = 1.1;

  private static final double LOWER_LIMIT = 0.9;

  /** A limit with little headroom, as a multiple of the current needed. */
  private static final double TIGHT_LIMIT = 1.05;

  /** The voltage is sent again after a change of this share. */
  private static final double LEAST_CHANGE = 1e-4;

  /** A change of this share is a step, which the output gets time to follow. */
  private static final double LEAST_STEP = 0.01;

  /** With the output off, a meter may still show this share of the last current limit. */
  private static final double IDLE_SHARE = 0.01;

  private final Load load;
  private final SupplyConnection connection;
  private final SupplyMeter meter;
  private final Settling settling;
  private final Regulator regulator;
  private final BooleanSupplier offIsWaiting;

  private double askedWatts;
  private double setVolts;
  private double limitAmps;
  private int failures;
  private volatile Optional<String> diagnosis = Optional.empty();

  PowerHold(
      Load load,
      SupplyConnection connection,
      SupplyMeter meter,
      Settling settling,
      BooleanSupplier offIsWaiting) {
    this.load = load;
    this.connection = connection;
    this.meter = meter;
    this.settling = settling;
    this.offIsWaiting = offIsWaiting;
    regulator = new Regulator(load);
  }

  boolean isHeating() {
    return askedWatts > 0;
  }

  Optional<String> diagnosis() {
    return diagnosis;
  }

  /** The most current that counts as off. */
  double idleAmps() {
    return Math.max(Regulator.IDLE_AMPS, IDLE_SHARE * limitAmps);
  }

  void forgetFailures() {
    failures = 0;
  }

  /** Notes that the output is being switched off by other means. */
  void release() {
    askedWatts = 0;
    setVolts = 0;
    settling.end(0);
  }

  /** Takes the heat away for a part of the schedule. */
  void rest(SupplyLine line) throws IOException {
    askedWatts = 0;
    line.switchOff(true, meter::noteChange);
    noteStep(0);
  }

  /** The power delivered, if the meter can tell. */
  OptionalDouble read(SupplyLine line) throws IOException, NoReply, InstrumentException {
    return regulator.tooSmallToMeter(askedWatts) ? listen(line) : measure(line);
  }

  /** Sends what has to change for this power, and switches on if no heat was asked for before. */
  void heat(SupplyLine line, double watts, Load rated) throws IOException, SupplyLine.Refused {
    boolean starting = !isHeating();
    askedWatts = watts;
    double volts = regulator.volts(watts);
    double limit = regulator.ampsLimit(watts);
    // A lower limit waits for the voltage, so that a falling output does not run into it.
    boolean falling = settling.active() || isStep(volts);
    boolean limitIsOff =
        limit > RAISE_LIMIT * limitAmps || (limit < LOWER_LIMIT * limitAmps && !falling);
    // An unanswered query casts doubt on the commands before it, so they are sent again.
    if (starting || failures > 0 || limitIsOff) {
      // A supply silently refuses a limit above its rating, and then keeps this smaller one.
      if (Double.isInfinite(rated.maxAmps())) {
        line.limitAmps(Math.min(limit, TIGHT_LIMIT * regulator.amps(watts)));
      }
      line.limitAmps(limit);
      limitAmps = limit;
    }
    if (failures > 0 || Math.abs(volts - setVolts) > LEAST_CHANGE * setVolts) {
      line.setVolts(volts);
      if (starting) {
        line.switchOn();
      }
      meter.noteChange();
      noteStep(volts);
    }
  }

  private boolean isStep(double volts) {
    return Math.abs(volts - setVolts) > LEAST_STEP * setVolts;
  }

  private void noteStep(double volts) {
    boolean switched = volts == 0 || setVolts == 0;
    // Steps that follow each other closely must not excuse a failing output for ever.
    if (switched || (isStep(volts) && failures < FAILURES_IN_A_ROW - 1)) {
      settling.step(setVolts, volts, switched);
    }
    setVolts = volts;
  }

  /** Checks that the supply is still there, where its meter has nothing to tell. */
  private OptionalDouble listen(SupplyLine line) throws IOException, NoReply {
    settling.end(line.volts(offIsWaiting));
    failures = 0;
    return OptionalDouble.empty();
  }

  private OptionalDouble measure(SupplyLine line) throws IOException, NoReply, InstrumentException {
    boolean overdue = settling.hasHadItsTime();
    Optional<Measurement> read =
        meter.read(line, new OperatingPoint(askedWatts, setVolts, limitAmps, 0, 0));
    diagnosis = Optional.empty();
    if (read.isEmpty()) {
      return OptionalDouble.empty();
    }
    OperatingPoint point = read.get().point();
    Optional<String> excess = askedWatts > 0 ? point.excess(load, line.keys()) : Optional.empty();
    if (excess.isPresent()) {
      throw connection.fault(excess.get());
    }
    if (read.get().ramping()) {
      diagnosis = Optional.of(connection.sentence(point.explainRamp()));
    } else if (point.isFarAboveAsked()) {
      // Too much heat to wait for two more samples, or else a figure that would mislead the run.
      if (overdue) {
        throw connection.fault(explain(point, line));
      }
      return OptionalDouble.empty();
    } else {
      judge(point, line, overdue);
    }
    return OptionalDouble.of(point.watts());
  }

  private void judge(OperatingPoint point, SupplyLine line, boolean overdue)
      throws InstrumentException {
    boolean sound = regulator.observe(askedWatts, point.volts(), point.amps());
    if (!sound
        || point.watts() < SHORT_SHARE * askedWatts
        || point.watts() > EXCESS_FACTOR * askedWatts) {
      diagnosis = Optional.of(connection.sentence(explain(point, line)));
    }
    if (sound) {
      failures = 0;
    } else if (overdue) {
      countFailure(explain(point, line));
    }
  }

  private String explain(OperatingPoint point, SupplyLine line) {
    return point.explain(load, line.chosenOutput(), line.keys());
  }

  void countFailure(String problem) throws InstrumentException {
    if (!offIsWaiting.getAsBoolean() && ++failures >= FAILURES_IN_A_ROW) {
      throw connection.fault(problem);
    }
  }
}
