package io.lambdarig.app.mqtt;

import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.Ack;
import io.lambdarig.protocol.message.Command;
import io.lambdarig.protocol.mqtt.MqttLink;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Answers what arrives on the command topic. A stop is obeyed at once. A start must be allowed,
 * new, not retained and carry the current token; a stop that overtakes it renews that token, and so
 * wins.
 */
final class CommandDesk implements MqttLink.Inbox, AutoCloseable {
  private static final int REMEMBERED_STARTS = 256;
  private static final int WAITING_STARTS = 16;

  /** Moquette forwards a retained message a moment before it stores it. */
  private static final long SETTLE_MILLIS = 100;

  private static final String RETAINED =
      "Retained commands are refused, because the broker would replay them. Send it without the"
          + " retain flag; an empty retained message clears this one.";

  private record Answered(Command.Start start, Ack ack) {}

  private final MqttLink link;
  private final RunControl control;
  private final boolean remoteStart;
  private final Map<String, Answered> answered = new LinkedHashMap<>();

  /** What does not fit in the queue goes unanswered, and its sender tries again. */
  private final ThreadPoolExecutor starts =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(WAITING_STARTS),
          task -> new Thread(task, "mqtt-start"),
          new ThreadPoolExecutor.DiscardPolicy());

  CommandDesk(MqttLink link, RunControl control, boolean remoteStart) {
    this.link = link;
    this.control = control;
    this.remoteStart = remoteStart;
  }

  @Override
  public void receive(byte[] payload, boolean retained) {
    if (payload.length == 0) {
      return; // This is how a retained message is cleared.
    }
    Command command = Command.parse(payload);
    if (retained) {
      link.publish(new Ack(command.id(), false, RETAINED));
    } else if (command instanceof Command.Malformed malformed) {
      link.publish(new Ack(command.id(), false, malformed.reason()));
    } else if (command instanceof Command.Start start) {
      consider(start, payload);
    } else {
      control.stop();
      link.publish(new Ack(command.id(), true, "Stopping; the state topic shows the heater."));
    }
  }

  private void consider(Command.Start start, byte[] payload) {
    if (!remoteStart) {
      answer(
          start,
          Optional.of("Remote start is off. Set remote_start = true under [mqtt] to allow it."));
    } else if (control.state().startToken().equals(Optional.of(start.token()))) {
      starts.execute(() -> answer(start, objectionOfBroker(payload)));
    } else {
      answer(start, Optional.of("The token is wrong or spent. Quote the state's start_token."));
    }
  }

  private Optional<String> objectionOfBroker(byte[] payload) {
    try {
      Thread.sleep(SETTLE_MILLIS);
      return link.retains(payload) ? Optional.of(RETAINED) : Optional.empty();
    } catch (IOException e) {
      return Optional.of("The link failed before the run began. Send a new start.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.of("The rig is shutting down.");
    }
  }

  /** Starts a run unless there is an objection, or this id has had its answer. */
  private synchronized void answer(Command.Start start, Optional<String> objection) {
    Answered before = answered.get(start.requestId());
    if (before != null) {
      link.publish(
          before.start.equals(start)
              ? before.ack
              : new Ack(start.id(), false, "Another start had this id. Give each a new one."));
      return;
    }
    Optional<String> refusal = objection.or(() -> control.obey(start));
    Ack ack =
        new Ack(
            start.id(),
            refusal.isEmpty(),
            refusal.orElse("Starting; the state topic shows the run."));
    answered.put(start.requestId(), new Answered(start, ack));
    if (answered.size() > REMEMBERED_STARTS) {
      answered.remove(answered.keySet().iterator().next());
    }
    link.publish(ack);
  }

  @Override
  public void close() {
    starts.shutdownNow();
  }
}
