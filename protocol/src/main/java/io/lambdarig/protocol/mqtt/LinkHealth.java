package io.lambdarig.protocol.mqtt;

import java.util.Optional;

/**
 * How the link to the broker is doing.
 *
 * @param problem why it is {@link Status#DOWN}, or else what the broker does not let through, and
 *     what to check
 * @param sent messages handed to the broker
 * @param waiting messages in the queue
 * @param dropped messages given up; a result only if the broker refuses even its short form
 */
public record LinkHealth(
    BrokerAddress broker,
    Status status,
    Optional<String> problem,
    long sent,
    int waiting,
    long dropped) {

  /** Where the connection stands. */
  public enum Status {
    /** The first attempt is under way. */
    CONNECTING,
    CONNECTED,
    /** The broker has owed an answer for some seconds. */
    STALLED,
    /** The last attempt failed; another will follow. */
    DOWN
  }
}
