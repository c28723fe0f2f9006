package io.lambdarig.app.web;

import io.lambdarig.app.serve.internal.FrontDesk;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.State;
import java.util.ArrayList;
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
  private static final int MOST_IDLE_READINGS = 600;
  private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ShownRig rig;
  private final Map<String, Frame> latest = new LinkedHashMap<>();
  private final Backlog events = new Backlog(MOST_EVENTS);
  private final Backlog idleReadings = new Backlog(MOST_IDLE_READINGS);
  private Info info;
  private long urgentCount;
  private RunHistory run;
  private Health health;
  private boolean closed;

  /** How far one page has come. */
  static final class Seen {
    private final Map<String, Frame> frames = new HashMap<>();
    private Optional<Info> info = Optional.empty();
    private Optional<RunHistory.Seen> history = Optional.empty();
    private long eventCount;
    private long idleCount;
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
    info = rig.info();
    run = new RunHistory(Optional.empty(), info);
    health = Health.atStart(info);
    keep(new Frame("state", rig.control().state()::toJson));
  }

  synchronized void take(Message message) {
    if (message instanceof Sample sample) {
      if (!run.isOf(sample.stamp().run())) {
        run = new RunHistory(Optional.of(sample.stamp().run()), info);
        health = Health.atStart(info);
        latest.keySet().removeAll(List.of("estimate", "result"));
        idleReadings.clear();
      }
      run.add(sample);
      health = health.after(sample);
    } else if (message instanceof LiveEstimate estimate) {
      run.add(estimate);
      keep(
          new Frame(
              "estimate", () -> PageJson.labelled(estimate.toDetailedJson(), estimate.findings())));
    } else if (message instanceof Idle) {
      idleReadings.add(new Frame("idle", message::toJson));
    } else if (message instanceof Info changed) {
      info = changed;
    } else if (message instanceof State) {
      keep(new Frame("state", message::toJson));
      hurry();
    } else if (message instanceof Result result) {
      keep(new Frame("result", () -> PageJson.labelled(result.toJson(), result.findings())));
      hurry();
    } else if (message instanceof Event) {
      events.add(new Frame("event", message::toJson));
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
    boolean urgent = seen.urgentCount != urgentCount;
    seen.urgentCount = urgentCount;
    List<Frame> news = new ArrayList<>();
    if (!seen.info.equals(Optional.of(info))) { // The page then forgets its backlogs.
      seen.info = Optional.of(info);
      seen.eventCount = 0;
      seen.idleCount = 0;
      news.add(describe(info));
    }
    RunHistory.Seen history = seen.history.filter(run::owns).orElseGet(() -> run.begin(news));
    seen.history = Optional.of(history);
    for (Frame frame : latest.values()) {
      if (!frame.equals(seen.frames.put(frame.name(), frame))) {
        news.add(frame);
      }
    }
    seen.eventCount = events.news(seen.eventCount, news);
    seen.idleCount = idleReadings.news(seen.idleCount, news);
    long now = System.nanoTime();
    if (urgent
        || seen.samples != health.samples()
        || now - seen.heartbeatNanos >= HEARTBEAT_NANOS) {
      Health current = health;
      news.add(
          new Frame("health", () -> current.toJson(rig.broker().get(), this::writeDeskStatus)));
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

  private Frame describe(Info current) {
    return new Frame(
        "info",
        () ->
            PageJson.extended(
                current.toJson(),
                json ->
                    json.flag("real_heater", rig.realHeater())
                        .flag("takes_starts", rig.takesStarts())
                        .flag("takes_forms", rig.control() instanceof FrontDesk)));
  }

  private void writeDeskStatus(JsonWriter json) {
    if (rig.control() instanceof FrontDesk desk) {
      desk.writeStatus(json);
    }
  }

  private void keep(Frame frame) {
    latest.put(frame.name(), frame);
  }

  /** Has the open pages updated at once, without waiting for their next turn. */
  private void hurry() {
    urgentCount++;
    notifyAll();
  }
}
