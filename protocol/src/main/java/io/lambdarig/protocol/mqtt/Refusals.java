package io.lambdarig.protocol.mqtt;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a broker will not take. MQTT 3.1.1 gives it no way to say so but to hang up, which a broken
 * network and a rival with the same id do too. So each doubtful step is taken alone, and counts as
 * refused only when the broker has hung up on it twice. For the supervisor's thread alone.
 */
final class Refusals {
  /** A step whose end shows that the broker has dealt with it. */
  interface Step {
    void take() throws IOException;
  }

  /** The connection has ended for a reason that the next one allows for, so that is no outage. */
  static final class Redial extends IOException {
    private static final long serialVersionUID = 1;

    Redial(@Nullable Throwable cause) {
      super(cause);
    }
  }

  private final String rig;
  private final Outages outages;

  // For each topic, the bytes of a payload that was hung up on once, and of one that is refused.
  private final Map<Topic, Integer> suspectBytes = new EnumMap<>(Topic.class);
  private final Map<Topic, Integer> refusedBytes = new EnumMap<>(Topic.class);

  private Terms offer = Terms.FULL;
  private Terms lastAccepted = Terms.FULL;
  private boolean mayListen = true;

  Refusals(String rig, Outages outages) {
    this.rig = rig;
    this.outages = outages;
  }

  /** After an outage the broker may have other settings. */
  void forget() {
    suspectBytes.clear();
    refusedBytes.clear();
    offer = Terms.FULL;
    lastAccepted = Terms.FULL;
    mayListen = true;
  }

  Terms offer() {
    return offer;
  }

  /** What to throw when the broker has hung up on the terms on offer. */
  IOException offerRefused(IOException failure) {
    if (new Trouble(failure).isSilence()) {
      return failure;
    }
    offer = offer.next();
    return offer == Terms.FULL ? failure : new Redial(failure);
  }

  /**
   * False if better terms must be offered once more: a broker that was just starting turns away the
   * first offers too.
   */
  boolean offerAccepted() {
    if (offer != Terms.FULL && offer != lastAccepted) {
      lastAccepted = offer;
      offer = Terms.FULL;
      return false;
    }
    if (!offer.retains) {
      warn(
          "retain",
          "refuses retained messages, so all are sent without that flag. Whoever subscribes later,"
              + " as Home Assistant does, misses the status, state and result. Allow them (in"
              + " Mosquitto, retain_available true).");
    }
    if (offer.mostQos == 0) {
      warn(
          "qos",
          "refuses QoS 1, so all is sent at QoS 0, and a subscriber can miss an alarm or a result."
              + " Allow QoS 1 (in Mosquitto, max_qos).");
    }
    return true;
  }

  boolean hasSuspect() {
    return !suspectBytes.isEmpty();
  }

  boolean refuses(Parcel parcel) {
    return parcel.payload.length >= refusedBytes.getOrDefault(parcel.topic, Integer.MAX_VALUE);
  }

  /** Sends a message by itself, and holds a hang-up against it. */
  void trySending(Parcel parcel, Step sending) throws IOException {
    int bytes = parcel.payload.length;
    try {
      sending.take();
    } catch (IOException e) {
      if (new Trouble(e).isSilence()) {
        throw e;
      }
      if (suspectBytes.remove(parcel.topic) == null) {
        suspectBytes.put(parcel.topic, bytes);
      } else {
        hungUpOn(parcel);
      }
      throw new Redial(e);
    }
    if (bytes >= suspectBytes.getOrDefault(parcel.topic, 0)) {
      suspectBytes.remove(parcel.topic);
    }
  }

  /** Whether the rig may subscribe to its own messages, to see them come back. */
  boolean mayListen() {
    return mayListen;
  }

  /** Some brokers hang up on a subscription that their access list denies. */
  void tryListening(Step subscribing) throws IOException {
    try {
      subscribing.take();
    } catch (IOException e) {
      mayListen = false;
      throw new Trouble(e).isSilence() ? e : new Redial(e);
    }
  }

  /** Notes a message that the broker acknowledged and threw away for its size. */
  void discarded(Parcel parcel) {
    refusedBytes.put(parcel.topic, parcel.payload.length);
    warn(
        parcel.topic.leaf(),
        "discards "
            + describe(parcel)
            + " as too large. "
            + consequence(parcel)
            + " Raise its size limit (in Mosquitto, message_size_limit).");
  }

  private void hungUpOn(Parcel parcel) {
    refusedBytes.put(parcel.topic, parcel.payload.length);
    if (parcel.topic != Topic.CMD) { // The test of commands has a warning of its own.
      warn(
          parcel.topic.leaf(),
          "closes the connection at "
              + describe(parcel)
              + ". "
              + consequence(parcel)
              + " Most likely it is too large: raise the broker's size limit (in Mosquitto,"
              + " max_packet_size). Otherwise allow that topic in its access list.");
    }
  }

  private String describe(Parcel parcel) {
    return "a message of " + parcel.payload.length + " bytes on " + parcel.topic.nameFor(rig);
  }

  private static String consequence(Parcel parcel) {
    return switch (parcel.topic) {
      case RESULT ->
          "A short result is sent in its place, if that fits; the run folder has the whole one.";
      case DISCOVERY -> "Home Assistant is not told of this rig; the rest is sent.";
      default -> "Such messages are left out; the rest is sent.";
    };
  }

  private void warn(String subject, String deed) {
    outages.caution(subject, "broker_limit", deed);
  }
}
