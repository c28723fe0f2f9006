package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.SupplyConnection.Occasion;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A bench supply that holds a power in a resistive heater and meters it. An output that something
 * else has switched off is never switched back on: that is a fault.
 */
public final class Supply implements Heater {

  /** What is known of the heater's output. */
  private enum Output {
    /** As someone else left it. */
    UNKNOWN,
    /** Switched on from here, and not seen off since. */
    ON,
    OFF
  }

  private final Port port;
  private final Load load;
  private final SupplyMeter meter;
  private final PowerHold hold;
  private final SupplyConnection connection;
  private final Settling settling = new Settling();
  private final Runnable lastWords = this::retire;
  private final AtomicInteger waitingToSwitchOff = new AtomicInteger();

  private Output output = Output.UNKNOWN;
  private boolean opened;
  private boolean retired;
  private volatile Load rated;
  private volatile boolean unanswered;
  private volatile List<String> warnings = List.of();

  public Supply(Port port, SupplyDialect dialect, Load load, Clock clock) {
    this(port, dialect.protocol(), load, clock);
  }

  /** A supply that is spoken to in any way. */
  @Internal
  public Supply(Port port, SupplyProtocol protocol, Load load, Clock clock) {
    this.port = port;
    this.load = load;
    rated = load;
    meter = new SupplyMeter(clock, settling, this::offIsWaiting);
    connection = new SupplyConnection(port, protocol, load, meter::noteChange);
    hold = new PowerHold(load, connection, meter, settling, this::offIsWaiting);
  }

  @Override
  public String description() {
    return connection.description();
  }

  /** Also refuses a supply on which the heater's output cannot be driven without another's. */
  @Override
  public synchronized void open() throws InstrumentException {
    opened = false;
    retired = false;
    hold.forgetFailures();
    try {
      connection.connectAfresh();
      switchOff(Occasion.OPENING, () -> {});
      Optional<String> refusal = connection.whyOutputIsRefused();
      if (refusal.isPresent()) {
        throw connection.fault(refusal.get());
      }
      connection.requireOwnSwitch(this::offIsWaiting);
      warnings = connection.line().warning().map(connection::sentence).stream().toList();
      rated = connection.line().rated(load);
      opened = true;
    } catch (IOException e) {
      throw Link.lost(description(), e);
    } finally {
      if (!opened) {
        connection.disconnect();
      }
    }
    if (port instanceof Port.Serial) {
      SerialLibrary.LAST_WORDS.add(lastWords);
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public double maxWatts() {
    return rated.maxWatts();
  }

  @Override
  public Optional<String> maxWattsBasis() {
    return Optional.of(rated.maxWattsBasis());
  }

  @Override
  public synchronized OptionalDouble deliver(double watts) throws InstrumentException {
    if (!(watts >= 0 && Double.isFinite(watts))) {
      throw new IllegalArgumentException("watts is " + watts + "; give zero or a positive power.");
    }
    if (retired) {
      return OptionalDouble.of(0);
    }
    if (!opened) {
      throw connection.fault("has not been opened, so it is not set");
    }
    try {
      SupplyLine line = connection.line();
      if (watts > 0) {
        if (!hold.isHeating()) {
          connection.requireOwnSwitch(this::offIsWaiting);
        }
        output = Output.ON;
        hold.heat(line, watts, rated);
      } else if (hold.isHeating()) {
        hold.rest(line);
      }
      unanswered = false;
      return hold.read(line);
    } catch (NoReply e) {
      unanswered = true;
      hold.countFailure(e.getMessage() + ". " + Links.advice(port));
      return OptionalDouble.empty();
    } catch (SupplyLine.Refused e) {
      throw connection.fault(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      connection.disconnect();
      throw Link.lost(description(), e);
    }
  }

  @Override
  public OptionalLong lastChangeNanos() {
    return meter.lastChangeNanos();
  }

  @Override
  public boolean settling() {
    // Following a silent supply more closely would only hold up the sensors.
    return settling.active() && !unanswered;
  }

  @Override
  public Optional<String> diagnosis() {
    return hold.diagnosis();
  }

  private boolean offIsWaiting() {
    return waitingToSwitchOff.get() > 0;
  }

  @Override
  public void off() throws InstrumentException {
    waitingToSwitchOff.incrementAndGet();
    synchronized (this) {
      waitingToSwitchOff.decrementAndGet();
      if (retired && output == Output.OFF) {
        return;
      }
      try {
        switchOff(Occasion.ASKED, () -> {});
      } catch (InstrumentException e) {
        throw e.isInUse() && output != Output.ON ? e : mayStillBeOn(e);
      } finally {
        if (retired || !opened) {
          connection.disconnect();
        }
      }
    }
  }

  /** Loads the native code that the port needs, without touching the port. */
  public void loadLibrary() throws InstrumentException {
    Links.loadLibrary(port);
  }

  /**
   * Switches the output off from a second process, while a dead or frozen controller may still hold
   * the port. It needs no {@link #open} and leaves nothing to close.
   *
   * @param endController runs once, within two seconds, if a supply on TCP does not serve a second
   *     client: only the controller's end frees its socket
   * @throws InstrumentException if the output may still be on
   */
  public synchronized void forceOff(Runnable endController) throws InstrumentException {
    try {
      switchOff(Occasion.FORCED, endController);
    } catch (InstrumentException e) {
      throw mayStillBeOn(e);
    } finally {
      connection.disconnect();
    }
  }

  /**
   * Drops the cause, so that callers cannot take this for a port in use, which they would leave
   * alone although the output was switched on from here.
   */
  private static InstrumentException mayStillBeOn(InstrumentException problem) {
    return new InstrumentException(problem.getMessage() + " Its output may still be on.");
  }

  private void switchOff(Occasion occasion, Runnable onSilentSocket) throws InstrumentException {
    hold.release();
    boolean waitForPort = output == Output.ON || occasion == Occasion.FORCED;
    output = output == Output.ON ? Output.ON : Output.UNKNOWN;
    connection.switchOff(occasion, hold.idleAmps(), waitForPort, onSilentSocket);
    output = Output.OFF;
  }

  /** Switches off for good, so that a run loop that is still turning cannot switch on again. */
  private void retire() {
    waitingToSwitchOff.incrementAndGet();
    synchronized (this) {
      waitingToSwitchOff.decrementAndGet();
      retired = true;
      try {
        if (output == Output.ON) {
          switchOff(Occasion.CLOSING, () -> {});
        }
      } catch (InstrumentException e) {
        // The caller of off() reports a failure; here there is nobody to tell.
      } finally {
        connection.disconnect();
      }
    }
  }

  @Override
  public void close() {
    retire();
    SerialLibrary.LAST_WORDS.remove(lastWords);
  }
}
