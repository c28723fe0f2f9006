package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.protocol.mqtt.Outbox.Letter;
import io.lambdarig.protocol.mqtt.internal.ResultSensor;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A rig's link to its broker. Callers only fill an {@link Outbox}; one supervisor thread connects,
 * subscribes, announces the rig, empties the outbox and starts over after any failure.
 */
public final class MqttLink implements AutoCloseable {
  /** Takes what arrives on the command topic. It must neither throw nor wait for the broker. */
  public interface Inbox {
    void receive(byte[] payload, boolean retained);
  }

  /** A broker that takes longer than this over one step is no longer waited for. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private static final Duration LAST_DRAIN = Duration.ofSeconds(3);

  /** A result is worth more patience. A broker that falls silent is dropped well before this. */
  private static final Duration LAST_RESULT = Duration.ofSeconds(20);

  /** A quarter of the samples that the outbox keeps, so a source held back here loses none. */
  private static final int ROOMY_BACKLOG = 256;

  private final Broker broker;
  private final String rig;
  private final Outages outages;
  private final Refusals refusals;

  // The lock guards every field below, and is never held while the network is used.
  private final Object lock = new Object();
  private final Outbox outbox = new Outbox();
  private @Nullable Connection connection;
  private Status status = Status.DOWN;
  private boolean busy;
  private long busySinceNanos;
  private long sent;
  private boolean resultInFlight;
  private boolean running;
  private boolean closing;

  /**
   * A link that queues what it is given until {@link #start}.
   *
   * @param report told of outages, takeovers and what the broker refuses, on the supervisor's
   *     thread
   */
  public MqttLink(Broker broker, String rig, Consumer<Event> report) {
    if (!rig.matches("[A-Za-z0-9_-]+")) {
      throw new IllegalArgumentException(
          "rig is " + rig + "; it names topics, so use letters, digits, - and _ alone.");
    }
    this.broker = broker;
    this.rig = rig;
    outages = new Outages(broker.address(), rig, report);
    refusals = new Refusals(rig, outages);
  }

  /** Begins to connect, and returns at once. */
  public void start(Inbox inbox) {
    synchronized (lock) {
      running = true;
      beginStep(Status.CONNECTING);
    }
    Thread supervisor = new Thread(() -> supervise(inbox), "mqtt-link");
    supervisor.setDaemon(true);
    supervisor.start();
  }

  /** Queues a message for its topic. This never waits. */
  public void publish(Message message) {
    add(Topic.of(message), message::toJson);
  }

  /** Queues the document from which Home Assistant builds the rig's entities. */
  public void announceToHomeAssistant(Info info) {
    announceToHomeAssistant(info, 0);
  }

  /** The same for a rig that publishes a sample only so often. */
  public void announceToHomeAssistant(Info info, double publishPeriodSeconds) {
    announceToHomeAssistant(info, publishPeriodSeconds, List.of());
  }

  /** The same, with entities for further keys of a result. Any release may change it. */
  public void announceToHomeAssistant(
      Info info, double publishPeriodSeconds, List<ResultSensor> further) {
    add(Topic.DISCOVERY, () -> HomeAssistant.discovery(info, publishPeriodSeconds, further));
  }

  private void add(Topic topic, Supplier<String> payload) {
    synchronized (lock) {
      outbox.add(topic, payload);
      if (!busy && status == Status.CONNECTED) {
        lock.notifyAll();
      }
    }
  }

  /**
   * Holds back a source that runs on virtual time while the queue is long and the broker is taking
   * from it, or is being reached for the first time. A broker that is down costs no wait, and one
   * that stalls costs a single wait of a few seconds.
   */
  public void awaitRoom() {
    synchronized (lock) {
      while (outbox.size() > ROOMY_BACKLOG
          && status != Status.DOWN
          && patienceNanos() > 0
          && pause(patienceNanos())) {
        // The supervisor wakes this after each batch.
      }
    }
  }

  /**
   * Whether the broker retains this very command. MQTT 3.1.1 clears the flag on a retained message
   * for those already subscribed, so the only way to know is to ask. Not for {@link Inbox}'s
   * thread.
   */
  public boolean retains(byte[] command) throws IOException {
    Connection current;
    synchronized (lock) {
      current = status == Status.CONNECTED ? connection : null;
    }
    if (current == null) {
      throw new IOException("The link is down.");
    }
    return current.retains(command);
  }

  public LinkHealth health() {
    synchronized (lock) {
      boolean stalled = status != Status.DOWN && patienceNanos() <= 0;
      return new LinkHealth(
          broker.address(),
          stalled ? Status.STALLED : status,
          outages.problem(),
          sent,
          outbox.size(),
          outbox.dropped());
    }
  }

  /**
   * Sends what is queued and the status "offline". Takes six seconds at most, and twenty more while
   * a connected broker is slow to take a result.
   */
  @Override
  public void close() {
    boolean resultLost;
    synchronized (lock) {
      if (closing) {
        return;
      }
      closing = true;
      boolean interrupted = Thread.interrupted(); // A run ended by a signal has a result too.
      lock.notifyAll();
      BooleanSupplier endedOrStalled = () -> !running || patienceNanos() <= 0;
      waitUntil(endedOrStalled, LAST_DRAIN);
      outbox.dropStreams();
      waitUntil(() -> !owesResult() || !isInTouch(), LAST_RESULT);
      waitUntil(endedOrStalled, LAST_DRAIN);
      resultLost = owesResult();
      running = false;
      if (connection != null) {
        connection.cut(new TimeoutException());
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (resultLost) {
      outages.resultUnsent();
    }
  }

  private boolean isInTouch() {
    return status == Status.CONNECTED || (status == Status.CONNECTING && patienceNanos() > 0);
  }

  private boolean owesResult() {
    return resultInFlight || outbox.owesResult();
  }

  private void supervise(Inbox inbox) {
    for (boolean again = true; again; ) {
      Connection attempt = new Connection(rig, refusals.offer(), inbox, this::wake);
      boolean lastAttempt;
      synchronized (lock) {
        connection = attempt;
        lastAttempt = closing;
        beginStep(status);
      }
      try {
        serve(attempt);
        again = false;
      } catch (Refusals.Redial e) {
        attempt.cut(e);
        outages.excused();
        synchronized (lock) {
          beginStep(status == Status.DOWN ? Status.DOWN : Status.CONNECTING);
          outbox.repeatRetained();
          again = running;
        }
      } catch (IOException | RuntimeException e) {
        attempt.cut(e);
        refusals.forget();
        again = recover(e, lastAttempt);
      }
    }
    synchronized (lock) {
      running = false;
      rest(Status.DOWN);
    }
  }

  /** Returns only when the link has been closed and all is sent. */
  private void serve(Connection attempt) throws IOException {
    attempt.dial(broker);
    synchronized (lock) {
      beginStep(status);
    }
    Greeting greeting = new Greeting(attempt, rig, refusals, outages);
    greeting.logIn(broker);
    synchronized (lock) {
      beginStep(Status.CONNECTED);
    }
    greeting.settleTerms();
    Courier courier = new Courier(attempt, refusals, outages);
    greeting.testCommands(courier);
    // The state goes first, so that whoever sees "online" finds this process's start token.
    send(courier, take(topic -> topic.delivery.retained));
    courier.tryAlone(new Parcel(Topic.STATUS, "online"));
    for (List<Letter> batch = next(attempt); !batch.isEmpty(); batch = next(attempt)) {
      greeting.noteAnyCommand();
      send(courier, batch);
    }
    attempt.sayGoodbye();
  }

  /** Waits for letters; none means that the link is closing. */
  private List<Letter> next(Connection attempt) throws IOException {
    synchronized (lock) {
      rest(Status.CONNECTED);
      while (outbox.size() == 0 && !closing && attempt.loss().isEmpty()) {
        pause(Long.MAX_VALUE);
      }
      if (attempt.loss().isPresent()) {
        throw new IOException(attempt.loss().get());
      }
      return take(topic -> true);
    }
  }

  private List<Letter> take(Predicate<Topic> wanted) {
    synchronized (lock) {
      beginStep(Status.CONNECTED);
      List<Letter> batch = outbox.take(Connection.BATCH, wanted);
      resultInFlight = batch.stream().anyMatch(Letter::isNewResult);
      return batch;
    }
  }

  private void send(Courier courier, List<Letter> batch) throws IOException {
    Courier.Progress progress = new Courier.Progress();
    try {
      courier.deliver(batch, progress);
    } finally {
      synchronized (lock) {
        resultInFlight = false;
        sent += progress.done - progress.refused;
        outbox.countDropped(progress.refused);
        outbox.restore(batch.subList(progress.begun, batch.size()));
        outbox.putBack(batch.subList(progress.done, progress.begun));
      }
    }
  }

  /**
   * Waits out the pause after a failure. A link that is closing gets one more try, for a result.
   */
  private boolean recover(Exception failure, boolean lastAttempt) {
    synchronized (lock) {
      if (!running || lastAttempt) {
        return false;
      }
      rest(Status.DOWN);
    }
    Duration retry = outages.failed(failure);
    synchronized (lock) {
      waitUntil(() -> closing, retry);
      outbox.restate();
      return running && (!closing || (outbox.owesResult() && !new Trouble(failure).isSilence()));
    }
  }

  /** The broker now owes an answer, and has {@link #PATIENCE} to give it. */
  private void beginStep(Status next) {
    status = next;
    busy = true;
    busySinceNanos = System.nanoTime();
    lock.notifyAll();
  }

  /** The broker owes nothing. */
  private void rest(Status next) {
    status = next;
    busy = false;
    lock.notifyAll();
  }

  /** What is left of {@link #PATIENCE}; zero or less once the broker has stalled. */
  private long patienceNanos() {
    return PATIENCE.toNanos() - (busy ? System.nanoTime() - busySinceNanos : 0);
  }

  private void wake() {
    synchronized (lock) {
      lock.notifyAll();
    }
  }

  private void waitUntil(BooleanSupplier done, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    long left = limit.toNanos();
    while (left > 0 && !done.getAsBoolean()) {
      long patience = patienceNanos(); // Nothing signals its end, so wake for it.
      if (!pause(Math.min(left, patience > 0 ? patience : PATIENCE.toNanos()))) {
        return;
      }
      left = deadline - System.nanoTime();
    }
  }

  /** One wait on the lock; false if the thread was interrupted. */
  private boolean pause(long nanos) {
    try {
      TimeUnit.NANOSECONDS.timedWait(lock, nanos);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
