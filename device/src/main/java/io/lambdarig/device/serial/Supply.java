package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.Link.Access;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A bench supply that holds a power in a resistive heater and meters it. An output that something
 * else has switched off is never switched back on: that is a fault.
 */
public final class Supply implements Heater {
  private static final int FAILURES_IN_A_ROW = 3;

  /** After a step, a meter may show the old values for this long. */
  private static final Duration METER_LAG = Duration.ofSeconds(1);

  private static final Duration TIME_TO_SWITCH_OFF = Duration.ofMillis(2500);
  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);

  private final Port port;
  private final SupplyDialect dialect;
  private final Load load;
  private final Clock clock;
  private final Regulator regulator;
  private final Runnable lastWords = this::retire;
  private final AtomicInteger waitingToSwitchOff = new AtomicInteger();

  private @Nullable SupplyLine line;
  private double askedWatts;
  private double setVolts;
  private double limitAmps;
  private Deadline meterSettled = Deadline.in(Duration.ZERO);
  private boolean meterAgreed;
  private int failures;
  private boolean mayBeOn;
  private boolean retired;
  private volatile OptionalLong lastChangeNanos = OptionalLong.empty();

  public Supply(Port port, SupplyDialect dialect, Load load, Clock clock) {
    this.port = port;
    this.dialect = dialect;
    this.load = load;
    this.clock = clock;
    regulator = new Regulator(load);
  }

  @Override
  public String description() {
    return dialect.name + " on " + port;
  }

  @Override
  public synchronized void open() throws InstrumentException {
    disconnect();
    line = new SupplyLine(port, Access.EXCLUSIVE, dialect);
    retired = false;
    failures = 0;
    Optional<String> problem = switchOff(Access.EXCLUSIVE, TIME_TO_SWITCH_OFF, () -> {});
    if (problem.isPresent()) {
      disconnect();
      throw new InstrumentException(problem.get());
    }
    if (port instanceof Port.Serial) {
      SerialLibrary.LAST_WORDS.add(lastWords);
    }
  }

  @Override
  public double maxWatts() {
    return load.maxWatts();
  }

  @Override
  public synchronized OptionalDouble deliver(double watts) throws InstrumentException {
    if (!(watts >= 0 && Double.isFinite(watts))) {
      throw new IllegalArgumentException("watts is " + watts + "; give zero or a positive power.");
    }
    if (retired) {
      return OptionalDouble.of(0);
    }
    try {
      if (line == null) {
        throw new IOException("it is not connected");
      }
      set(line, watts);
      return regulator.tooSmallToMeter(watts) ? listen(line) : measure(line);
    } catch (NoReply e) {
      countFailure(e.getMessage() + ". " + Link.advice(port));
      return OptionalDouble.empty();
    } catch (IOException e) {
      disconnect();
      throw Link.lost(description(), e);
    }
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return lastChangeNanos;
  }

  private void set(SupplyLine line, double watts) throws IOException {
    double before = askedWatts;
    askedWatts = watts;
    // Steps that follow each other closely must not excuse the meter for ever.
    if (Math.abs(watts - before) > 0.02 * before && (meterAgreed || before == 0 || watts == 0)) {
      meterSettled = Deadline.in(METER_LAG);
      meterAgreed = false;
    }
    if (watts == 0) {
      if (before > 0) {
        line.switchOff(this::noteChange);
        setVolts = 0;
      }
      return;
    }
    mayBeOn = true;
    double limit = regulator.ampsLimit(watts);
    // An unanswered query casts doubt on the commands before it, so they are sent again.
    if (before == 0 || failures > 0 || Math.abs(limit - limitAmps) > 0.1 * limitAmps) {
      // A supply silently refuses a limit above its rating, and then keeps this smaller one.
      if (Double.isInfinite(load.maxAmps())) {
        line.limitAmps(Math.min(limit, 1.05 * regulator.amps(watts)));
      }
      line.limitAmps(limit);
      limitAmps = limit;
    }
    double volts = regulator.volts(watts);
    if (failures > 0 || Math.abs(volts - setVolts) > 1e-4 * setVolts) {
      line.setVolts(volts);
      setVolts = volts;
      noteChange();
    }
    if (before == 0) {
      line.switchOn();
      noteChange();
    }
  }

  private void noteChange() {
    lastChangeNanos = OptionalLong.of(clock.nanos());
  }

  /** Checks that the supply is still there, where its meter has nothing to tell. */
  private OptionalDouble listen(SupplyLine line) throws IOException, NoReply {
    line.volts(this::offIsWaiting);
    failures = 0;
    return OptionalDouble.empty();
  }

  private OptionalDouble measure(SupplyLine line) throws IOException, NoReply, InstrumentException {
    BooleanSupplier giveUp = this::offIsWaiting;
    boolean settled = meterSettled.passed();
    double volts = line.volts(giveUp);
    double amps = line.amps(giveUp);
    boolean atSetting =
        askedWatts == 0
            ? amps <= Regulator.IDLE_AMPS
            : Math.abs(volts - setVolts) <= 0.02 + 0.01 * setVolts
                || Math.abs(amps - limitAmps) <= 0.01 * limitAmps;
    if (!settled && !atSetting) {
      return OptionalDouble.empty();
    }
    Optional<String> problem = regulator.observe(askedWatts, volts, amps);
    if (problem.isEmpty()) {
      failures = 0;
      meterAgreed = true;
    } else if (settled) {
      countFailure(problem.get());
    } else {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(askedWatts == 0 && atSetting ? 0 : Math.max(0, volts * amps));
  }

  private boolean offIsWaiting() {
    return waitingToSwitchOff.get() > 0;
  }

  private void countFailure(String problem) throws InstrumentException {
    if (!offIsWaiting() && ++failures >= FAILURES_IN_A_ROW) {
      throw new InstrumentException("The " + description() + " " + problem + ".");
    }
  }

  @Override
  public void off() throws InstrumentException {
    waitingToSwitchOff.incrementAndGet();
    synchronized (this) {
      waitingToSwitchOff.decrementAndGet();
      if (mayBeOn || !retired) {
        requireOff(switchOff(Access.EXCLUSIVE, TIME_TO_SWITCH_OFF, () -> {}));
      }
    }
  }

  /** Loads the native code that the port needs, without touching the port. */
  public void loadLibrary() throws InstrumentException {
    if (port instanceof Port.Serial) {
      SerialLibrary.load();
    }
  }

  /**
   * Switches the output off from a second process, while a dead or frozen controller may still hold
   * the port. It needs no {@link #open} and leaves nothing to close.
   *
   * @param endController runs once, after a second at most, if a supply on TCP does not serve a
   *     second client: only the controller's end frees its socket
   * @throws InstrumentException if the output may still be on
   */
  public synchronized void forceOff(Runnable endController) throws InstrumentException {
    try {
      requireOff(switchOff(Access.SHARED, TIME_TO_SWITCH_OFF, endController));
    } finally {
      disconnect();
    }
  }

  private static void requireOff(Optional<String> problem) throws InstrumentException {
    if (problem.isPresent()) {
      throw new InstrumentException(
          problem.get() + " Its output may still be on: switch it off by hand.");
    }
  }

  /**
   * Tries until the meter shows no current. The answer also proves that the command has left the
   * port, whose buffer is emptied on closing.
   *
   * @return why that did not happen in the time
   */
  private Optional<String> switchOff(Access access, Duration time, Runnable onSilentSocket) {
    askedWatts = 0;
    setVolts = 0;
    Deadline deadline = Deadline.in(time);
    Deadline lastAnswer = Deadline.in(time.plus(METER_LAG));
    boolean silentBefore = false;
    while (true) {
      String problem;
      boolean silent = true;
      try {
        if (line == null) {
          line = new SupplyLine(port, access, dialect);
        }
        line.switchOff(this::noteChange);
        double amps = line.amps(lastAnswer::passed);
        if (amps <= Math.max(Regulator.IDLE_AMPS, 0.01 * limitAmps)) {
          mayBeOn = false;
          return Optional.empty();
        }
        silent = false;
        problem =
            String.format(
                Locale.ROOT,
                "The %s measures %.3f A after being told to switch off. Check the key dialect.",
                description(),
                amps);
      } catch (NoReply e) {
        problem = "The " + description() + " " + e.getMessage() + ". " + Link.advice(port) + ".";
      } catch (IOException e) {
        disconnect();
        problem = String.valueOf(Link.lost(description(), e).getMessage());
      } catch (InstrumentException e) {
        problem = String.valueOf(e.getMessage());
      }
      if (deadline.passed()) {
        return Optional.of(problem);
      }
      if (silent && port instanceof Port.Tcp) {
        // A socket whose cable was pulled looks just like a silent supply.
        disconnect();
        if (!silentBefore) {
          onSilentSocket.run();
        }
        silentBefore = true;
      }
      Deadline.in(RETRY_PAUSE).await();
    }
  }

  /** Switches off for good, so that a run loop that is still turning cannot switch on again. */
  private void retire() {
    waitingToSwitchOff.incrementAndGet();
    synchronized (this) {
      waitingToSwitchOff.decrementAndGet();
      retired = true;
      if (mayBeOn) {
        // The caller of off() reports a failure; here there is nobody to tell.
        switchOff(Access.EXCLUSIVE, METER_LAG, () -> {});
      }
    }
  }

  @Override
  public void close() {
    retire();
    disconnect();
    SerialLibrary.LAST_WORDS.remove(lastWords);
  }

  private synchronized void disconnect() {
    if (line != null) {
      line.close();
      line = null;
    }
  }
}
