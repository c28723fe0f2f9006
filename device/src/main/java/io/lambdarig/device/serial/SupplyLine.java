package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** One connection to a bench supply, in volts and amperes. */
final class SupplyLine implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** SCPI writes 9.9e37 for a reading that it does not have. */
  private static final double LARGEST_READING = 1e6;

  private final Dialogue dialogue;
  private final SupplyDialect.Words words;
  private final String terminator;

  SupplyLine(Port port, Link.Access access, SupplyDialect dialect) throws InstrumentException {
    dialogue = new Dialogue(Link.open(port, access), dialect.replies, dialect.gap);
    words = dialect.words;
    terminator = dialect.terminator;
  }

  void setVolts(double volts) throws IOException {
    tell(String.format(Locale.ROOT, words.setVolts(), volts));
  }

  void limitAmps(double amps) throws IOException {
    tell(String.format(Locale.ROOT, words.setAmps(), amps));
  }

  void switchOn() throws IOException {
    tell(words.on());
  }

  /**
   * Says it twice, since the first may be swallowed by half a command that a dead process left in
   * the supply's buffer. A bare line end would do too, but not every instrument tolerates one.
   *
   * @param said runs once the first has been sent
   */
  void switchOff(Runnable said) throws IOException {
    for (String command : words.prepare()) {
      tell(command);
    }
    tell(words.off());
    said.run();
    setVolts(0);
    tell(words.off());
  }

  double volts(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(words.askVolts(), giveUp);
  }

  double amps(BooleanSupplier giveUp) throws IOException, NoReply {
    return ask(words.askAmps(), giveUp);
  }

  private void tell(String command) throws IOException {
    dialogue.tell(command + terminator);
  }

  private double ask(String query, BooleanSupplier giveUp) throws IOException, NoReply {
    String reply;
    try {
      reply = dialogue.ask(query + terminator, TIMEOUT, giveUp);
    } catch (NoReply e) {
      throw new NoReply(e.getMessage() + " when asked " + query);
    }
    double value = Double.parseDouble(reply.replaceAll("[VA]", ""));
    if (Math.abs(value) > LARGEST_READING) {
      throw new NoReply("had no reading when asked " + query);
    }
    return value;
  }

  @Override
  public void close() {
    dialogue.close();
  }
}
