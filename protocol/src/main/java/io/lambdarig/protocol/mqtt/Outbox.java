package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.mqtt.Topic.Delivery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Messages that wait for the broker, in the order they came. Each topic has its own bound and drops
 * its own oldest, so a flood of samples or acks cannot push out an alarm. Not thread-safe.
 */
final class Outbox {
  /** The payload is made when it is sent: off the caller's thread, and never if it is dropped. */
  record Letter(long order, Topic topic, Supplier<String> payload) {
    /**
     * The order of a letter that is said again for a new session, and so goes before all others.
     */
    private static final long REPEAT = -1;

    boolean isNewResult() {
      return topic == Topic.RESULT && order != REPEAT;
    }
  }

  private final Map<Topic, Deque<Letter>> waiting = new EnumMap<>(Topic.class);
  private final Map<Topic, Letter> newestRetained = new EnumMap<>(Topic.class);
  private long added;
  private long dropped;

  void add(Topic topic, Supplier<String> payload) {
    Letter letter = new Letter(added++, topic, payload);
    Deque<Letter> queue = queueOf(topic);
    if (queue.size() >= topic.delivery.backlog) {
      queue.removeFirst();
      dropped++;
    }
    queue.addLast(letter);
    if (topic.delivery.retained) {
      newestRetained.put(topic, letter);
    }
  }

  /** Removes the oldest letters, up to a count or to the first that is not wanted. */
  List<Letter> take(int most, Predicate<Topic> wanted) {
    List<Letter> batch = new ArrayList<>();
    while (batch.size() < most) {
      Letter oldest = null;
      for (Deque<Letter> queue : waiting.values()) {
        Letter head = queue.peekFirst();
        if (head != null && (oldest == null || head.order < oldest.order)) {
          oldest = head;
        }
      }
      if (oldest == null || !wanted.test(oldest.topic)) {
        break;
      }
      batch.add(queueOf(oldest.topic).removeFirst());
    }
    return batch;
  }

  /**
   * Takes back a batch that may not have arrived. QoS 0 means at most once, so its part is lost.
   */
  void putBack(List<Letter> batch) {
    List<Letter> kept =
        batch.stream().filter(one -> one.topic.delivery != Delivery.STREAM).toList();
    dropped += batch.size() - kept.size();
    restore(kept);
  }

  /** Takes back letters that were never sent. */
  void restore(List<Letter> unsent) {
    for (int k = unsent.size() - 1; k >= 0; k--) {
      queueOf(unsent.get(k).topic).addFirst(unsent.get(k));
    }
  }

  /** Counts letters that were taken and then given up. */
  void countDropped(int letters) {
    dropped += letters;
  }

  /**
   * After an outage: as {@link #repeatRetained}, and what has been outdated meanwhile is left out.
   */
  void restate() {
    for (Topic topic : newestRetained.keySet()) {
      if (topic.delivery == Delivery.LATEST) {
        queueOf(topic).clear();
      }
    }
    repeatRetained();
  }

  /** Puts first the newest of each retained topic that has none waiting, for a new session. */
  void repeatRetained() {
    newestRetained.forEach(
        (topic, letter) -> {
          if (queueOf(topic).isEmpty()) {
            queueOf(topic).add(new Letter(Letter.REPEAT, topic, letter.payload));
          }
        });
  }

  /** Gives up the samples and estimates, so that what follows them can go. */
  void dropStreams() {
    for (Topic topic : List.of(Topic.SAMPLE, Topic.IDLE, Topic.ESTIMATE)) {
      dropped += queueOf(topic).size();
      queueOf(topic).clear();
    }
  }

  /** Whether a result has yet to reach the broker for the first time. */
  boolean owesResult() {
    return queueOf(Topic.RESULT).stream().anyMatch(Letter::isNewResult);
  }

  int size() {
    return waiting.values().stream().mapToInt(Deque::size).sum();
  }

  long dropped() {
    return dropped;
  }

  private Deque<Letter> queueOf(Topic topic) {
    return waiting.computeIfAbsent(topic, unused -> new ArrayDeque<>());
  }
}
