package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.SupplySyntax.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One connection to the heater's output of a bench supply, in volts and amperes. */
final class SupplyLine implements AutoCloseable {
  static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** How long a supply that may be heating is waited for to say what it is. */
  static final Duration BRIEFLY = Duration.ofMillis(150);

  /**
   * Closing a port empties its buffer, and a query to prove it empty would lock the panel again.
   */
  static final Duration TIME_TO_LEAVE = Duration.ofMillis(150);

  /** SCPI writes 9.9e37 for a reading that it does not have. */
  private static final double LARGEST_READING = 1e6;

  static final double LEAST_SET_VOLTS = 0.05;

  private final Dialogue dialogue;
  private final SupplyDialect dialect;
  private @Nullable SupplyIdentity identity;
  private boolean remote;
  private boolean selectionAsked;
  private boolean selectionDoubted;

  /** {@code identity} is what an earlier connection has learnt, if anything. */
  SupplyLine(
      Port port, Link.Access access, SupplyDialect dialect, @Nullable SupplyIdentity identity)
      throws InstrumentException {
    dialogue = new Dialogue(Link.open(port, access), dialect.replies, dialect.gap);
    this.dialect = dialect;
    this.identity = dialect.single ? SupplyIdentity.UNKNOWN : identity;
  }

  /** Asks twice, for the reason that {@link #switchOff} gives. A supply need not answer. */
  void identify(Duration patience) throws IOException {
    for (Duration wait : List.of(BRIEFLY, patience)) {
      takeControl();
      if (dialogue.askForWords("*IDN?" + dialect.terminator, wait)) {
        break;
      }
    }
    if (dialect.syntax == SupplySyntax.SELECTION && dialect.output == 1 && !identity().known()) {
      askOnceForSelection(patience);
    }
  }

  /** A supply that knows no selection may drop the rest of each line that begins with one. */
  private void askOnceForSelection(Duration patience) throws IOException {
    if (!selectionAsked) {
      selectionAsked = true;
      try {
        dialogue.ask(":INST:NSEL?" + dialect.terminator, patience);
      } catch (NoReply e) {
        selectionDoubted = true;
      }
    }
  }

  /** Until it is settled, an answer that comes late still counts. */
  SupplyIdentity identity() {
    if (identity != null) {
      return identity;
    }
    SupplyIdentity heard = SupplyIdentity.of(dialogue.firstBytes());
    return heard.known() || !selectionDoubted ? heard : SupplyIdentity.UNKNOWN_SINGLE;
  }

  /** Call it after a reply, which any answer to an earlier query has come before. */
  SupplyIdentity settleIdentity() {
    identity = identity();
    return identity;
  }

  /** Why no command can be aimed at the heater alone, as a clause after the supply's name. */
  Optional<String> whyOutputIsUnknown() {
    SupplyIdentity supply = identity();
    String has = "(" + supply.model() + ") has " + supply.outputs() + " output";
    if (dialect.syntax == SupplySyntax.PLAIN && supply.outputs() > 1) {
      return Optional.of(
          has
              + "s, and the plain dialect drives whichever is selected. Set heater.dialect = \""
              + supply.dialect()
              + "\", and heater.channel to the heater's output. If it has only one, set"
              + " heater.dialect = \"single\"");
    }
    if (supply.known() && dialect.output > supply.outputs()) {
      return Optional.of(
          has
              + (supply.outputs() > 1 ? "s" : "")
              + " to program, but heater.channel is "
              + dialect.output
              + ". Correct that key");
    }
    return Optional.empty();
  }

  /** Why switching on would power more than the heater, as a clause after the supply's name. */
  Optional<String> whySwitchIsNotOurs(BooleanSupplier giveUp) throws IOException, NoReply {
    SupplyIdentity supply = identity();
    for (int output = 1; supply.sharedSwitch() && output <= supply.outputs(); output++) {
      if (output != dialect.output) {
        double volts = ask(dialect.syntaxFor(supply).words(output).askSetVolts(), giveUp);
        if (Math.abs(volts) >= LEAST_SET_VOLTS) {
          return Optional.of(
              String.format(
                  Locale.ROOT,
                  "(%s) switches all its outputs together, and output %d is set to %.3f V, so its"
                      + " load would go on and off with the heater. Set every other output to 0 V,"
                      + " or give the heater a supply of its own",
                  supply.model(),
                  output,
                  volts));
        }
      }
    }
    return Optional.empty();
  }

  /** The current of each output, asked for in the model's own words. */
  List<Double> ampsOfAllOutputs(BooleanSupplier giveUp) throws IOException, NoReply {
    SupplyIdentity supply = identity();
    List<Double> amps = new ArrayList<>();
    for (int output = 1; output <= supply.outputs(); output++) {
      amps.add(ask(supply.syntax().words(output).askAmps(), giveUp));
    }
    return amps;
  }

  void setVolts(double volts) throws IOException {
    tell(String.format(Locale.ROOT, words().setVolts(), volts));
  }

  void limitAmps(double amps) throws IOException {
    tell(String.format(Locale.ROOT, words().setAmps(), amps));
  }

  void switchOn() throws IOException {
    tell(words().on());
  }

  /**
   * Says it twice, since the first may be swallowed by half a command that a dead process left in
   * the supply's buffer. A bare line end would do too, but not every instrument tolerates one.
   *
   * @param spareOthers whether zero volts is enough where the switch would cut another load too
   * @param said runs once the first has been sent
   */
  void switchOff(boolean spareOthers, Runnable said) throws IOException {
    takeControl();
    if (spareOthers && identity().sharedSwitch()) {
      setVolts(0);
      said.run();
      setVolts(0);
      if (!othersNeedTheSwitch()) {
        tell(words().off());
      }
      return;
    }
    tell(words().off());
    said.run();
    setVolts(0);
    tell(words().off());
  }

  /** In doubt they do: the meter will show whether zero volts was enough. */
  private boolean othersNeedTheSwitch() throws IOException {
    try {
      return whySwitchIsNotOurs(Deadline.in(TIMEOUT)::passed).isPresent();
    } catch (NoReply e) {
      return true;
    }
  }

  double volts(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(words().askVolts(), giveUp);
  }

  double amps(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(words().askAmps(), giveUp);
  }

  /** The voltage that the output is set to, whether it is on or off. */
  double storedVolts(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(words().askSetVolts(), giveUp);
  }

  /** Whether the rig leaves it to the default which of several outputs is the heater's. */
  boolean outputIsAssumed() {
    return dialect.outputAssumed && identity().outputs() > 1 && whyOutputIsUnknown().isEmpty();
  }

  /** The output's number, if heater.channel could have named another. */
  OptionalInt chosenOutput() {
    boolean choosable =
        dialect.syntax != SupplySyntax.PLAIN && dialect.syntax != SupplySyntax.KORAD;
    return choosable && (identity().outputs() > 1 || dialect.output > 1)
        ? OptionalInt.of(dialect.output)
        : OptionalInt.empty();
  }

  long nanosSinceAsked() {
    return dialogue.nanosSinceAsked();
  }

  private Words words() {
    return dialect.syntaxFor(identity()).words(dialect.output);
  }

  private void takeControl() throws IOException {
    for (String command : dialect.remote()) {
      remote = true;
      tell(command);
    }
    if (identity().equals(SupplyIdentity.UNKNOWN_SINGLE)) {
      // It may only have been slow to answer. On a line of its own this costs no other command.
      tell(":INST:NSEL 1");
    }
  }

  private void tell(String command) throws IOException {
    dialogue.tell(command + dialect.terminator);
  }

  private double ask(String query, BooleanSupplier giveUp) throws IOException, NoReply {
    String reply;
    try {
      reply = dialogue.ask(query + dialect.terminator, TIMEOUT, giveUp);
    } catch (NoReply e) {
      throw new NoReply(e.getMessage() + " when asked " + query);
    }
    double value = Double.parseDouble(reply.replaceAll("[VA]", ""));
    if (Math.abs(value) > LARGEST_READING) {
      throw new NoReply("had no reading when asked " + query);
    }
    return value;
  }

  /** Hands the front panel back, which matters most when the output must be cut by hand. */
  @Override
  public void close() {
    try (dialogue) {
      if (remote) {
        for (String command : dialect.local()) {
          tell(command);
        }
        Deadline.in(TIME_TO_LEAVE).await();
      }
    } catch (IOException lost) {
      // The panel's own Local key is all that is left.
    }
  }
}
