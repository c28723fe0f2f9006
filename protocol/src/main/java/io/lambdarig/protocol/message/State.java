package io.lambdarig.protocol.message;

import java.util.Optional;

/**
 * What a rig is doing now.
 *
 * @param run the run under way, or the one that tripped
 * @param fault why it tripped, or why an idle rig cannot measure
 * @param startToken what the next start command must quote
 * @param heaterInDoubt whether a trip could not confirm the heater off
 */
public record State(
    long unixMillis,
    Phase phase,
    Optional<String> run,
    Optional<String> fault,
    Optional<String> startToken,
    boolean heaterInDoubt)
    implements Message {
  /** A state whose heater is on while heating, and otherwise off. */
  public State(
      long unixMillis,
      Phase phase,
      Optional<String> run,
      Optional<String> fault,
      Optional<String> startToken) {
    this(unixMillis, phase, run, fault, startToken, false);
  }

  /** Heat is asked for in {@link #HEATING} alone. */
  public enum Phase {
    /** No run is under way. */
    IDLE,
    /** The instruments are being opened and checked. */
    STARTING,
    HEATING,
    /** Measuring, while the schedule asks for no heat. */
    COOLING,
    /** Sampling is over and the result is being worked out. */
    FINISHING,
    /** An interlock or an instrument fault has latched. */
    TRIPPED,
    /** Between two runs of a series. The heater is off, and will come on again unasked. */
    SETTLING
  }

  @Override
  public void writeTo(JsonWriter json) {

    json.integer("ts", unixMillis)
        .word("phase", phase)
        .flag("heater_on", phase == Phase.HEATING || heaterInDoubt)
        .text("run", run)
        .text("fault", fault)
        .text("start_token", startToken);
  }
}
