package io.lambdarig.protocol.mqtt;

import java.io.IOException;
import java.time.Duration;

/** The start of a session: the login, the terms, and whether commands can reach the rig. */
final class Greeting {
  /** Longer than a rival with the same id takes to dial again at once. */
  private static final Duration QUIET = Duration.ofMillis(600);

  private static final String COMMANDS = "commands";

  private final Connection connection;
  private final String commandTopic;
  private final Refusals refusals;
  private final Outages outages;
  private boolean subscribed;

  Greeting(Connection connection, String rig, Refusals refusals, Outages outages) {
    this.connection = connection;
    commandTopic = Topic.CMD.nameFor(rig);
    this.refusals = refusals;
    this.outages = outages;
  }

  void logIn(Broker broker) throws IOException {
    try {
      connection.logIn(broker);
    } catch (IOException e) {
      throw connection.wasAnswered() ? e : refusals.offerRefused(e);
    }
  }

  /** Subscribes to commands, and ends the session if it should be tried on other terms. */
  void settleTerms() throws IOException {
    outages.accepted();
    subscribed = connection.subscribe(Topic.CMD);
    if (refusals.hasSuspect()) {
      // Before blaming a message for a hang-up, rule out two other causes: a client with the same
      // id, which ends a quiet connection too, and the terms, which not every broker checks at the
      // login. Sending "offline" tests those harmlessly, since the will has just said the same.
      connection.keepQuiet(QUIET);
      try {
        connection.sendStatus("offline");
      } catch (IOException e) {
        throw refusals.offerRefused(e);
      }
    }
    if (!refusals.offerAccepted()) {
      connection.disconnect();
      throw new Refusals.Redial(null);
    }
  }

  /** Mosquitto's acl_file grants every subscription, and then withholds the messages. */
  void testCommands(Courier courier) throws IOException {
    if (!subscribed) {
      warn(
          "does not let this rig subscribe to "
              + commandTopic
              + ", so a stop sent there will not arrive. Allow it in the broker's access list.");
    } else if (!courier.commandsArrive()) {
      warn(
          "did not pass back the empty test message that this rig sent to "
              + commandTopic
              + ", so a stop sent there may not arrive. Either the rig may not read that topic, or"
              + " it only may not write to it. Allow both in the broker's access list (in"
              + " Mosquitto's acl_file, \"topic readwrite "
              + commandTopic
              + "\").");
    }
    noteAnyCommand();
  }

  /** Takes the warning back once something has come on the command topic. */
  void noteAnyCommand() {
    if (connection.hasHadAnyCommand()) {
      outages.retract(
          COMMANDS, "commands_arrive", "does deliver the commands on " + commandTopic + ".");
    }
  }

  private void warn(String deed) {
    outages.caution(COMMANDS, "commands_denied", deed);
  }
}
