package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.message.Event;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/**
 * Follows the link's failures: it reports each new one once, recognises a second rig with the same
 * id, and says how long to wait before the next attempt. It also keeps the cautions that stand
 * against a broker that is up. The supervisor's thread alone changes it.
 */
final class Outages {
  private static final Duration FIRST_RETRY = Duration.ofMillis(250);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(4);

  /** Well over {@link #LONGEST_RETRY}, within which a rival would have come back. */
  private static final Duration SETTLED = Duration.ofSeconds(20);

  private static final int HANG_UPS_OF_A_TAKEOVER = 3;

  private final BrokerAddress address;
  private final String rig;
  private final Consumer<Event> report;
  private volatile Optional<String> problem = Optional.empty();
  private final Map<String, String> cautions = new ConcurrentSkipListMap<>();
  private Optional<Long> acceptedNanos = Optional.empty();
  private Duration retry = FIRST_RETRY;
  private int hangUps;

  Outages(BrokerAddress address, String rig, Consumer<Event> report) {
    this.address = address;
    this.rig = rig;
    this.report = report;
  }

  /** Why the link is down, or else what does not get through. */
  Optional<String> problem() {
    return problem.or(
        () -> Optional.of(String.join(" ", cautions.values())).filter(text -> !text.isEmpty()));
  }

  void accepted() {
    acceptedNanos = Optional.of(System.nanoTime());
    if (problem.isPresent() && hangUps < HANG_UPS_OF_A_TAKEOVER) {
      say(Event.Level.INFO, "broker_up", "Connected to the broker at " + address + ".");
    }
    problem = Optional.empty();
  }

  /** Notes that a connection ended over something that the next one will avoid. */
  void excused() {
    acceptedNanos = Optional.empty();
  }

  void resultUnsent() {
    warn("result_unsent", theBroker("did not get the result; the run folder has it."));
  }

  private void warn(String kind, String message) {
    say(Event.Level.WARNING, kind, message);
  }

  /** Warns once of what the broker does, which then stands until an outage or a retraction. */
  void caution(String subject, String kind, String deed) {
    String message = theBroker(deed);
    if (cautions.putIfAbsent(subject, message) == null) {
      warn(kind, message);
    }
  }

  void retract(String subject, String kind, String deed) {
    if (cautions.remove(subject) != null) {
      say(Event.Level.INFO, kind, theBroker(deed));
    }
  }

  /** Notes a failed attempt or a lost connection, and returns the pause before the next. */
  Duration failed(Throwable failure) {
    Trouble trouble = new Trouble(failure);
    boolean accepted = acceptedNanos.isPresent();
    boolean settled = accepted && System.nanoTime() - acceptedNanos.get() > SETTLED.toNanos();
    acceptedNanos = Optional.empty();
    // A broker that restarts refuses attempts in between; one that serves a rival takes them all.
    hangUps = accepted && !settled && !trouble.isSilence() ? hangUps + 1 : 0;
    if (hangUps >= HANG_UPS_OF_A_TAKEOVER) {
      problem = Optional.of(takeover());
      if (hangUps == HANG_UPS_OF_A_TAKEOVER) {
        warn("takeover", takeover());
      }
    } else {
      cautions.clear();
      String description = theBroker(accepted ? trouble.whyLost() : trouble.whyRefused(address));
      if (!problem.equals(Optional.of(description))) {
        warn("broker_down", description + " Measuring goes on, and the link keeps trying.");
      }
      problem = Optional.of(description);
    }
    Duration pause = settled ? FIRST_RETRY : retry;
    retry = pause.compareTo(LONGEST_RETRY) < 0 ? pause.multipliedBy(2) : LONGEST_RETRY;
    return pause;
  }

  private String takeover() {
    return theBroker(
        "keeps accepting this rig and then dropping it. Most likely another rig has the id \""
            + rig
            + "\" too; give each its own id.");
  }

  private String theBroker(String deed) {
    return "The broker at " + address + " " + deed;
  }

  private void say(Event.Level level, String kind, String message) {
    report.accept(new Event(System.currentTimeMillis(), Optional.empty(), level, kind, message));
  }
}
