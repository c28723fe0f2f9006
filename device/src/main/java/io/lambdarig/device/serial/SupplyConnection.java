package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.Link.Access;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a supply, again if need be, and proves by its meter that the heater's output is off. One
 * thread uses it at a time.
 */
final class SupplyConnection {
  /** Why a supply is being switched off, which decides how long each part of that may take. */
  enum Occasion {
    OPENING(Access.EXCLUSIVE, SupplyLine.TIMEOUT, 3500, 15_000),
    /** Inside the 4 s after which a run takes an instrument for lost. */
    ASKED(Access.EXCLUSIVE, SupplyLine.BRIEFLY, 2500, 3400),
    FORCED(Access.SHARED, SupplyLine.BRIEFLY, 2500, 15_000),
    CLOSING(Access.EXCLUSIVE, SupplyLine.BRIEFLY, 1000, 1000);

    private final Access access;
    private final Duration toIdentify;
    private final Duration toTry;

    /** The most that a current which is still falling is waited for. */
    private final Duration toFall;

    Occasion(Access access, Duration toIdentify, long tryMillis, long fallMillis) {
      this.access = access;
      this.toIdentify = toIdentify;
      toTry = Duration.ofMillis(tryMillis);
      toFall = Duration.ofMillis(fallMillis);
    }
  }

  private static final Duration RETRY_PAUSE = Duration.ofMillis(100);

  /** Less than this in the heater is no heat. */
  private static final double IDLE_WATTS = 0.02;

  private final Port port;
  private final SupplyProtocol protocol;
  private final Load load;
  private final Runnable saidOff;
  private @Nullable SupplyLine line;

  /** Null until the output has been looked at or switched off. */
  private @Nullable AssumedOutput assumedOutput;

  /** {@code saidOff} runs each time that the command to switch off has been sent. */
  SupplyConnection(Port port, SupplyProtocol protocol, Load load, Runnable saidOff) {
    this.port = port;
    this.protocol = protocol;
    this.load = load;
    this.saidOff = saidOff;
  }

  String description() {
    return protocol.name() + " on " + port;
  }

  SupplyLine line() throws IOException {
    if (line == null) {
      throw new IOException("it is not connected");
    }
    return line;
  }

  /** Connects to what may be another supply than last time, and sends nothing yet. */
  void connectAfresh() throws InstrumentException {
    disconnect();
    protocol.forget();
    assumedOutput = null;
    line = protocol.connect(port, Access.EXCLUSIVE);
  }

  /**
   * Tries until the meter shows no current. The answer also proves that the command has left the
   * port, whose buffer is emptied on closing.
   *
   * @param idleAmps what the meter may show with the output off
   * @param waitForPort whether a port in use may soon be free, and is not simply someone else's
   * @param onSilentSocket runs once, if a supply on TCP does not answer
   * @throws InstrumentException with the reason, if that did not happen in time
   */
  void switchOff(Occasion occasion, double idleAmps, boolean waitForPort, Runnable onSilentSocket)
      throws InstrumentException {
    if (occasion == Occasion.FORCED) {
      assumedOutput = AssumedOutput.UNSUSPECTED; // A dead run may have left any voltage.
    }
    switchOffIfNamed(occasion, idleAmps, waitForPort, onSilentSocket);
    Optional<String> why = whyOutputIsUnknown();
    if (line != null && why.isPresent()) {
      requireAllIdle(line, why.get());
    }
  }

  /** Why the output that has been switched off, or left alone, may not heat. */
  Optional<String> whyOutputIsRefused() {
    return whyOutputIsUnknown()
        .or(() -> Optional.ofNullable(assumedOutput).flatMap(AssumedOutput::refusal))
        .or(() -> Optional.ofNullable(line).flatMap(SupplyLine::whyRigDoesNotSuit));
  }

  /** Why no output may be taken for the heater's, as a clause after the supply's name. */
  private Optional<String> whyOutputIsUnknown() {
    if (assumedOutput != null && assumedOutput.spared()) {
      return assumedOutput.refusal();
    }
    return line == null ? Optional.empty() : line.whyOutputIsUnknown();
  }

  /**
   * Says off and reads the meter, over and over, unless the heater's output is unknown.
   *
   * <p>Where one switch serves other loads too, only the voltage is zeroed at first. The switch is
   * used once the meter has had its time and the current is no longer falling. A falling current
   * also puts off the deadline.
   */
  private void switchOffIfNamed(
      Occasion occasion, double idleAmps, boolean waitForPort, Runnable onSilentSocket)
      throws InstrumentException {
    Deadline latest = Deadline.in(occasion.toFall);
    Deadline deadline = Deadline.in(occasion.toTry);
    Deadline sparingOthers = null;
    double leastAmps = Double.POSITIVE_INFINITY;
    boolean silentBefore = false;
    while (true) {
      InstrumentException problem;
      boolean silent = true;
      try {
        SupplyLine supply = connect(occasion);
        SupplyIdentity assumed = supply.identity();
        BooleanSupplier giveUp = deadline.plus(SupplyLine.TIMEOUT)::passed;
        if (assumedOutput == null) {
          assumedOutput =
              supply.outputIsAssumed()
                  ? AssumedOutput.look(supply, load, Deadline.in(SupplyLine.TIMEOUT)::passed)
                  : AssumedOutput.UNSUSPECTED;
        }
        if (whyOutputIsUnknown().isPresent()) {
          supply.settleIdentity();
          return;
        }
        supply.switchOff(sparingOthers == null || !sparingOthers.passed(), saidOff);
        sparingOthers = sparingOthers == null ? Deadline.in(Settling.METER_LAG) : sparingOthers;
        OptionalDouble read = ampsIfAsAssumed(supply, assumed, giveUp);
        supply.settleIdentity();
        if (read.isEmpty()) {
          continue; // Say it again, in that model's words.
        }
        double amps = Math.abs(read.getAsDouble());
        Optional<String> sign = signOfHeat(supply, amps, idleAmps, giveUp);
        if (sign.isEmpty()) {
          return;
        }
        if (amps < 0.95 * leastAmps) {
          leastAmps = amps;
          sparingOthers = Deadline.in(Settling.METER_LAG);
          deadline = deadline.orLater(sparingOthers).orSooner(latest);
        }
        silent = false;
        problem =
            fault(
                "measures "
                    + sign.get()
                    + " after being told to switch off. Check "
                    + supply.keys());
      } catch (NoReply e) {
        problem =
            fault(e.getMessage() + ". " + Links.advice(port) + (line == null ? "" : line.advice()));
      } catch (IOException e) {
        disconnect();
        problem = Link.lost(description(), e);
      } catch (InstrumentException e) {
        if (e.isInUse() && !waitForPort) {
          throw e;
        }
        problem = e;
      }
      if (silent && port instanceof Port.Tcp && !silentBefore) {
        silentBefore = true;
        onSilentSocket.run();
        if (occasion == Occasion.FORCED) {
          // The time so far was spent waiting behind a controller, however long its end took.
          deadline = Deadline.in(occasion.toTry);
        }
      }
      if (deadline.passed()) {
        throw problem;
      }
      if (silent && port instanceof Port.Tcp) {
        // A socket whose cable was pulled looks just like a silent supply.
        disconnect();
      }
      Deadline.in(RETRY_PAUSE).await();
    }
  }

  /** Empty once a late answer to *IDN? shows another model, which may not have understood. */
  private static OptionalDouble ampsIfAsAssumed(
      SupplyLine supply, SupplyIdentity assumed, BooleanSupplier giveUp)
      throws IOException, NoReply {
    BooleanSupplier another = () -> !supply.identity().equals(assumed);
    try {
      double amps = supply.amps(() -> giveUp.getAsBoolean() || another.getAsBoolean());
      return another.getAsBoolean() ? OptionalDouble.empty() : OptionalDouble.of(amps);
    } catch (NoReply e) {
      if (another.getAsBoolean()) {
        return OptionalDouble.empty();
      }
      throw e;
    }
  }

  private SupplyLine connect(Occasion occasion) throws InstrumentException, IOException {
    if (line == null) {
      line = protocol.connect(port, occasion.access);
    }
    line.identify(occasion.toIdentify);
    return line;
  }

  /** In a high resistance a current too small for the meter still heats, so the voltage decides. */
  private Optional<String> signOfHeat(
      SupplyLine supply, double amps, double idleAmps, BooleanSupplier giveUp)
      throws IOException, NoReply {
    if (amps > idleAmps) {
      return Optional.of(String.format(Locale.ROOT, "%.3f A", amps));
    }
    double ohms = load.resistanceOhms();
    double volts = idleAmps * idleAmps * ohms > IDLE_WATTS ? supply.volts(giveUp) : 0;
    return volts * volts / ohms > IDLE_WATTS
        ? Optional.of(String.format(Locale.ROOT, "%.3f V", volts))
        : Optional.empty();
  }

  /** With the heater's output unknown, none is touched, and it is off only if all are idle. */
  private void requireAllIdle(SupplyLine supply, String why) throws InstrumentException {
    String idle;
    try {
      List<Double> amps = ampsOfAllOutputs(supply, why);
      double most = amps.stream().max(Comparator.comparingDouble(Math::abs)).orElse(0.0);
      if (Math.abs(most) <= Math.min(Regulator.IDLE_AMPS, idleAmpsOfLoad())) {
        return;
      }
      idle = String.format(Locale.ROOT, "output %d carries %.3f A", amps.indexOf(most) + 1, most);
    } catch (NoReply e) {
      idle = "it " + e.getMessage();
    } catch (IOException e) {
      disconnect();
      throw Link.lost(description(), e);
    }
    throw fault(why + ". No output was touched, and " + idle);
  }

  /**
   * A supply that does not answer its model's commands may be another model, and so gets the plain
   * command to switch off.
   */
  private List<Double> ampsOfAllOutputs(SupplyLine supply, String why)
      throws IOException, NoReply, InstrumentException {
    try {
      return supply.ampsOfAllOutputs(Deadline.in(Dialogue.LONGEST_QUERY)::passed);
    } catch (NoReply e) {
      if (!supply.namesNoOutput()) {
        throw e;
      }
      supply.switchOff(false, saidOff);
      Deadline.in(SupplyLine.TIME_TO_LEAVE).await();
      throw fault(why + ". It " + e.getMessage() + ", so its selected output was told to go off");
    }
  }

  private double idleAmpsOfLoad() {
    return Math.sqrt(IDLE_WATTS / load.resistanceOhms());
  }

  /** Refuses to switch on where that would power more than the heater. */
  void requireOwnSwitch(BooleanSupplier giveUp) throws IOException, InstrumentException {
    Optional<String> problem;
    try {
      problem = line().whySwitchIsNotOurs(giveUp);
    } catch (NoReply e) {
      problem =
          Optional.of(
              "switches all its outputs together, and "
                  + e.getMessage()
                  + ", so it was not switched on. Check its cable and heater.dialect");
    }
    if (problem.isPresent()) {
      throw fault(problem.get());
    }
  }

  /** The fault that a clause about this supply tells of. */
  InstrumentException fault(String clause) {
    return new InstrumentException(sentence(clause));
  }

  String sentence(String clause) {
    return "The " + description() + " " + clause + ".";
  }

  void disconnect() {
    if (line != null) {
      line.close();
      line = null;
    }
  }
}
