package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/**
 * One connection to the heater's output of a bench supply, in volts and amperes. A setting that
 * goes astray is no error here: the meter shows it. The defaults suit a supply with one output.
 */
@Internal
public interface SupplyLine extends AutoCloseable {
  Duration TIMEOUT = Duration.ofSeconds(1);

  /** How long a supply that may be heating is waited for to say what it is. */
  Duration BRIEFLY = Duration.ofMillis(150);

  /**
   * The time for a last command to leave the port, whose buffer is emptied on closing. A query
   * would prove that it has left, but would lock the front panel again.
   */
  Duration TIME_TO_LEAVE = Duration.ofMillis(150);

  /** An output that is set to less counts as set to zero. */
  double LEAST_SET_VOLTS = 0.05;

  /** The supply has said no to a setting. The message follows its name. */
  final class Refused extends Exception {
    public Refused(String clause) {
      super(clause);
    }
  }

  /** Asks what the supply is, unless that is known. It need not answer. */
  void identify(Duration patience) throws IOException;

  void setVolts(double volts) throws IOException, Refused;

  void limitAmps(double amps) throws IOException, Refused;

  void switchOn() throws IOException, Refused;

  /**
   * Switches off and sets zero volts.
   *
   * @param spareOthers whether zero volts is enough where the switch would cut another load too
   * @param said runs once the first command has been sent
   */
  void switchOff(boolean spareOthers, Runnable said) throws IOException;

  double volts(BooleanSupplier giveUp) throws IOException, NoReply;

  double amps(BooleanSupplier giveUp) throws IOException, NoReply;

  long nanosSinceAsked();

  @Override
  void close();

  /** The load, within the supply's ratings if those are known. */
  default Load rated(Load load) {
    return load;
  }

  /** What is known of the supply's outputs. Until it is settled, a late answer still counts. */
  default SupplyIdentity identity() {
    return SupplyIdentity.UNKNOWN;
  }

  /** Call it after a reply, which any answer to an earlier query has come before. */
  default void settleIdentity() {}

  /** Why no command can be aimed at the heater alone, as a clause after the supply's name. */
  default Optional<String> whyOutputIsUnknown() {
    return Optional.empty();
  }

  /** Why it may be switched off but must not heat, as a clause after the supply's name. */
  default Optional<String> whyRigDoesNotSuit() {
    return Optional.empty();
  }

  /** Why switching on would power more than the heater, as a clause after the supply's name. */
  default Optional<String> whySwitchIsNotOurs(BooleanSupplier giveUp) throws IOException, NoReply {
    return Optional.empty();
  }

  /** The current of each output, where the heater's is not known. */
  default List<Double> ampsOfAllOutputs(BooleanSupplier giveUp) throws IOException, NoReply {
    return List.of(amps(giveUp));
  }

  /** Whether its commands go to whichever output is selected. */
  default boolean namesNoOutput() {
    return false;
  }

  /** Whether the rig leaves it to the default which of several outputs is the heater's. */
  default boolean outputIsAssumed() {
    return false;
  }

  /** The voltage that an assumed output is set to, whether it is on or off. */
  default double storedVolts(BooleanSupplier giveUp) throws IOException, NoReply {
    throw new NoReply("cannot be asked for its setting");
  }

  /** The output's number, if heater.channel could have named another. */
  default OptionalInt chosenOutput() {
    return OptionalInt.empty();
  }

  /** What stops no run but should be known, as a clause after the supply's name. */
  default Optional<String> warning() {
    return Optional.empty();
  }

  /** The rig's keys that say how it is spoken to, as they follow "Check ". */
  String keys();

  /** More to check when it is silent, beginning with a full stop; or nothing. */
  default String advice() {
    return "";
  }
}
