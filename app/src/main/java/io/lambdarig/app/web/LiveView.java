package io.lambdarig.app.web;

import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * All that a page shows of the rig now, in bounded memory. The lock is held only to change or copy
 * references, never to format or to write.
 */
final class LiveView {
  private static final int MOST_EVENTS = 50;
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ShownRig rig;
  private final Frame info;
  private final Map<String, Frame> latest = new LinkedHashMap<>();
  private final Deque<Frame> events = new ArrayDeque<>();
  private long eventCount;
  private long urgentCount;
  private RunHistory run;
  private Health health;
  private boolean closed;

  /** How far one page has come. */
  static final class Seen {
    private final Map<String, Frame> frames = new HashMap<>();
    private Optional<RunHistory.Seen> history = Optional.empty();
    private long eventCount;
    private long urgentCount = -1;
    private long samples = -1;
    private long heartbeatNanos;
    private boolean over;

    boolean isOver() {
      return over;
    }
  }

  LiveView(ShownRig rig) {
    this.rig = rig;
    info =
        new Frame(
            "info",
            () ->
                JsonWriter.compact(
                    json -> {
                      rig.info().writeTo(json);
                      json.flag("real_heater", rig.realHeater())
                          .flag("takes_starts", rig.takesStarts());
                    }));
    run = new RunHistory(Optional.empty(), rig.info());
    health = Health.atStart(rig.info());
    keep(new Frame("state", rig.control().state()::toJson));
  }

  synchronized void take(Message message) {
    if (message instanceof Sample sample) {
      if (!run.isOf(sample.stamp().run())) {
        run = new RunHistory(Optional.of(sample.stamp().run()), rig.info());
        health = Health.atStart(rig.info());
        latest.keySet().removeAll(List.of("estimate", "result"));
      }
      run.add(sample);
      health = health.after(sample);
    } else if (message instanceof LiveEstimate estimate) {
      run.add(estimate);
      keep(new Frame("estimate", estimate::toDetailedJson));
    } else if (message instanceof State) {
      keep(new Frame("state", message::toJson));
      hurry();
    } else if (message instanceof Result) {
      keep(new Frame("result", message::toJson));
      hurry();
    } else if (message instanceof Event) {
      if (events.size() == MOST_EVENTS) {
        events.remove();
      }
      events.add(new Frame("event", message::toJson));
      eventCount++;
    }
  }

  synchronized void close() {
    closed = true;
    hurry();
  }

  /** What a page has not seen, after this wait or as soon as the state changes. */
  @SuppressWarnings("WaitNotInLoop") // To wake early only sends the news early.
  synchronized List<Frame> await(Seen seen, long millis) throws InterruptedException {
    if (seen.urgentCount == urgentCount) {
      wait(millis);
    }
    seen.urgentCount = urgentCount;
    List<Frame> news = new ArrayList<>();
    if (seen.history.isEmpty()) {
      news.add(info);
    }
    RunHistory.Seen history = seen.history.filter(run::owns).orElseGet(() -> run.begin(news));
    seen.history = Optional.of(history);
    for (Frame frame : latest.values()) {
      if (!frame.equals(seen.frames.put(frame.name(), frame))) {
        news.add(frame);
      }
    }
    long unseen = Math.min(events.size(), eventCount - seen.eventCount);
    events.stream().skip(events.size() - unseen).forEach(news::add);
    seen.eventCount = eventCount;
    long now = System.nanoTime();
    if (seen.samples != health.samples() || now - seen.heartbeatNanos >= HEARTBEAT_NANOS) {
      Health current = health;
      news.add(new Frame("health", () -> current.toJson(rig.broker().get())));
      seen.samples = health.samples();
      seen.heartbeatNanos = now;
    }
    run.news(history, news);
    if (closed) {
      news.add(new Frame("closed", () -> "{}"));
      seen.over = true;
    }
    return news;
  }

  private void keep(Frame frame) {
    latest.put(frame.name(), frame);
  }

  private void hurry() {
    urgentCount++;
    notifyAll();
  }
}
