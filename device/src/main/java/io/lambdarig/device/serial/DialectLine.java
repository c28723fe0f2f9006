package io.lambdarig.device.serial;

import static io.lambdarig.device.serial.internal.SupplyCommands.AMPS_REPLY;
import static io.lambdarig.device.serial.internal.SupplyCommands.OFF;
import static io.lambdarig.device.serial.internal.SupplyCommands.ON;
import static io.lambdarig.device.serial.internal.SupplyCommands.ON_CLOSE;
import static io.lambdarig.device.serial.internal.SupplyCommands.ON_OPEN;
import static io.lambdarig.device.serial.internal.SupplyCommands.READ_AMPS;
import static io.lambdarig.device.serial.internal.SupplyCommands.READ_SET_VOLTS;
import static io.lambdarig.device.serial.internal.SupplyCommands.READ_VOLTS;
import static io.lambdarig.device.serial.internal.SupplyCommands.SET_AMPS;
import static io.lambdarig.device.serial.internal.SupplyCommands.SET_VOLTS;
import static io.lambdarig.device.serial.internal.SupplyCommands.VOLTS_REPLY;

import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.SupplyCommands;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import io.lambdarig.device.serial.internal.SupplySyntax;
import io.lambdarig.device.serial.internal.Template;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** A connection to a supply that is spoken to in text. */
final class DialectLine implements SupplyLine {
  /** SCPI writes 9.9e37 for a reading that it does not have. */
  private static final double LARGEST_READING = 1e6;

  /** Three of these fit into the time for switching off. */
  private static final Duration TO_ACKNOWLEDGE = Duration.ofMillis(400);

  private final Dialogue dialogue;
  private final SupplyDialect dialect;
  private final DialectProtocol protocol;
  private final Map<SupplyIdentity, SupplyCommands> commands = new HashMap<>();
  private boolean inControl;
  private boolean selectionAsked;
  private boolean selectionDoubted;

  DialectLine(Link link, DialectProtocol protocol) {
    this.protocol = protocol;
    dialect = protocol.dialect;
    Framing replies = dialect.commands(SupplyIdentity.UNKNOWN, dialect.output).replies();
    dialogue = new Dialogue(link, replies, dialect.gap);
  }

  /** Asks twice, for the reason that {@link #switchOff} gives. */
  @Override
  public void identify(Duration patience) throws IOException {
    if (protocol.identity != null || dialect.syntax == SupplySyntax.OWN) {
      return;
    }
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

  @Override
  public SupplyIdentity identity() {
    if (dialect.single) {
      return SupplyIdentity.UNKNOWN;
    }
    if (protocol.identity != null) {
      return protocol.identity;
    }
    SupplyIdentity heard = SupplyIdentity.of(dialogue.firstBytes());
    return heard.known() || !selectionDoubted ? heard : SupplyIdentity.UNKNOWN_SINGLE;
  }

  @Override
  public void settleIdentity() {
    protocol.identity = identity();
  }

  @Override
  public Optional<String> whyOutputIsUnknown() {
    SupplyIdentity supply = identity();
    String has = "(" + supply.model() + ") has " + supply.outputs() + " output";
    if (dialect.syntax == SupplySyntax.PLAIN && supply.outputs() > 1) {
      return Optional.of(
          has
              + "s, and the plain dialect drives whichever is selected. Set "
              + supply.setting()
              + (supply.syntax() == SupplySyntax.KORAD
                  ? ", with the heater on output 1"
                  : ", and heater.channel to the heater's output")
              + ". If it has only one, set heater.dialect = \"single\"");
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

  @Override
  public Optional<String> whySwitchIsNotOurs(BooleanSupplier giveUp) throws IOException, NoReply {
    SupplyIdentity supply = identity();
    for (int output = 1; supply.sharedSwitch() && output <= supply.outputs(); output++) {
      if (output != dialect.output) {
        double volts = ask(dialect.commands(supply, output), READ_SET_VOLTS, giveUp);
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

  /** Asks with the commands of the model that the supply says it is. */
  @Override
  public List<Double> ampsOfAllOutputs(BooleanSupplier giveUp) throws IOException, NoReply {
    SupplyIdentity supply = identity();
    List<Double> amps = new ArrayList<>();
    for (int output = 1; output <= supply.outputs(); output++) {
      amps.add(ask(supply.syntax().commands().on(output), READ_AMPS, giveUp));
    }
    return amps;
  }

  @Override
  public void setVolts(double volts) throws IOException {
    tell(SET_VOLTS, volts);
  }

  @Override
  public void limitAmps(double amps) throws IOException {
    tell(SET_AMPS, amps);
  }

  @Override
  public void switchOn() throws IOException {
    tell(ON, 0);
  }

  /**
   * Says it twice, since the first may be swallowed by half a command that a dead process left in
   * the supply's buffer. A bare line end would do too, but not every instrument tolerates one.
   */
  @Override
  public void switchOff(boolean spareOthers, Runnable said) throws IOException {
    takeControl();
    if (!commands().has(OFF) || (spareOthers && identity().sharedSwitch())) {
      setVolts(0);
      said.run();
      setVolts(0);
      if (!othersNeedTheSwitch()) {
        tell(OFF, 0);
      }
      return;
    }
    tell(OFF, 0);
    said.run();
    setVolts(0);
    tell(OFF, 0);
  }

  /**
   * Whether the output switch also powers other loads. With no answer it is assumed to, so only the
   * voltage is zeroed, and the meter will show whether that was enough.
   */
  private boolean othersNeedTheSwitch() throws IOException {
    try {
      return whySwitchIsNotOurs(Deadline.in(TIMEOUT)::passed).isPresent();
    } catch (NoReply e) {
      return true;
    }
  }

  @Override
  public double volts(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(commands(), READ_VOLTS, giveUp);
  }

  @Override
  public double amps(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(commands(), READ_AMPS, giveUp);
  }

  @Override
  public double storedVolts(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(commands(), READ_SET_VOLTS, giveUp);
  }

  @Override
  public boolean namesNoOutput() {
    return dialect.syntax == SupplySyntax.PLAIN;
  }

  @Override
  public boolean outputIsAssumed() {
    return dialect.outputAssumed && identity().outputs() > 1 && whyOutputIsUnknown().isEmpty();
  }

  @Override
  public OptionalInt chosenOutput() {
    boolean choosable = !namesNoOutput() && dialect.syntax != SupplySyntax.KORAD;
    return choosable && (identity().outputs() > 1 || dialect.output > 1)
        ? OptionalInt.of(dialect.output)
        : OptionalInt.empty();
  }

  @Override
  public Optional<String> warning() {
    if (outputIsAssumed()) {
      return Optional.of(AssumedOutput.warning(identity()));
    }
    return dialect.syntax != SupplySyntax.SELECTION || identity().known()
        ? Optional.empty()
        : Optional.of(
            "is a model that LambdaRig does not know. If it switches all its outputs together,"
                + " other loads go on and off with the heater: set their outputs to 0 V");
  }

  @Override
  public String keys() {
    if (dialect.syntax != SupplySyntax.OWN) {
      return "the key dialect";
    }
    return "the commands in [heater]" + (commands().has(ON) ? "" : " (there is no output_on)");
  }

  @Override
  public String advice() {
    SupplyIdentity supply = identity();
    if (dialect.syntax == SupplySyntax.OWN) {
      return ". Then check terminator, and the commands and replies in [heater]";
    }
    if (!supply.known() || dialect.syntaxFor(supply) == supply.syntax()) {
      return "";
    }
    String driver = dialect.syntax == SupplySyntax.KORAD ? "heater.driver = \"scpi\" and " : "";
    return ". For this " + supply.model() + ", set " + driver + supply.setting();
  }

  @Override
  public long nanosSinceAsked() {
    return dialogue.nanosSinceAsked();
  }

  private SupplyCommands commands() {
    return commands.computeIfAbsent(identity(), model -> dialect.commands(model, dialect.output));
  }

  private void takeControl() throws IOException {
    inControl = true;
    tell(ON_OPEN, 0);
    if (identity().equals(SupplyIdentity.UNKNOWN_SINGLE)) {
      // It may only have been slow to answer. On a line of its own this costs no other command.
      tell(":INST:NSEL 1");
    }
  }

  private void tell(String key, double value) throws IOException {
    for (String command : commands().commands(key, value)) {
      tell(command);
    }
  }

  private void tell(String command) throws IOException {
    Optional<Template.Reply> acknowledgement = commands().acknowledgement();
    if (acknowledgement.isPresent()) {
      dialogue.tell(command + dialect.terminator, acknowledgement.get()::matches, TO_ACKNOWLEDGE);
    } else {
      dialogue.tell(command + dialect.terminator);
    }
  }

  /** Of several commands under the key, the last is the query. */
  private double ask(SupplyCommands commands, String key, BooleanSupplier giveUp)
      throws IOException, NoReply {
    List<String> lines = commands.commands(key, 0);
    String query = lines.get(lines.size() - 1);
    for (String command : lines.subList(0, lines.size() - 1)) {
      tell(command);
    }
    String reply;
    try {
      reply = dialogue.ask(query + dialect.terminator, TIMEOUT, giveUp);
    } catch (NoReply e) {
      throw new NoReply(e.getMessage() + " when asked " + query);
    }
    OptionalDouble value =
        commands.reply(key.equals(READ_AMPS) ? AMPS_REPLY : VOLTS_REPLY).value(reply);
    if (value.isEmpty()) {
      throw new NoReply("sent " + Framing.quote(reply) + " when asked " + query);
    }
    if (Math.abs(value.getAsDouble()) > LARGEST_READING) {
      throw new NoReply("had no reading when asked " + query);
    }
    return value.getAsDouble();
  }

  /** Hands the front panel back, which matters most when the output must be cut by hand. */
  @Override
  public void close() {
    try (dialogue) {
      if (inControl && commands().has(ON_CLOSE)) {
        tell(ON_CLOSE, 0);
        Deadline.in(TIME_TO_LEAVE).await();
      }
    } catch (IOException lost) {
      // The panel's own Local key is all that is left.
    }
  }
}
