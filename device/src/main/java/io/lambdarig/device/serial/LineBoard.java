package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A board that prints a line of readings at its own pace. Only the newest line is handed out, timed
 * by its first byte, so a fast board builds no backlog and a slow one is not read twice.
 */
public final class LineBoard implements Thermometer {
  /** Opening the port resets an Arduino, which takes up to this long to start again. */
  private static final Duration RESTART = Duration.ofSeconds(3);

  private static final Duration SHORTEST_RESTART = Duration.ofMillis(300);
  private static final Duration SLOWEST_LINE = Duration.ofSeconds(5);

  private record Line(List<String> fields, long nanos) {}

  private final Port port;
  private final List<LineChannel> channels;
  private final Optional<Duration> timeout;
  private final Clock clock;
  private final int fieldsNeeded;

  private @Nullable LineListener listener;
  private @Nullable IOException loss;

  /** The fields in a line of readings. Any other line is a banner, or cut short, or garbled. */
  private int fieldCount;

  private int goodLines;
  private long lastGoodNanos;
  private long intervalNanos;
  private @Nullable Line unreadLine;
  private String lastText = "";
  private boolean strayLineSeen;
  private boolean strayLineReported;

  /** What the board printed in a gap between readings that has passed unreported. */
  private @Nullable String interruption;

  /**
   * @param timeout how long the board may go without a line of readings; by default its own
   *     interval between lines decides
   */
  public LineBoard(Port port, List<LineChannel> channels, Optional<Duration> timeout, Clock clock) {
    this.port = port;
    this.channels = List.copyOf(channels);
    this.timeout = timeout;
    this.clock = clock;
    fieldsNeeded = channels.stream().mapToInt(LineChannel::lastField).max().orElseThrow();
  }

  @Override
  public String description() {
    return "board on " + port;
  }

  /** Waits for two lines of readings in a row, which shows their shape and their pace. */
  @Override
  public void open() throws InstrumentException {
    close();
    synchronized (this) {
      loss = null;
      goodLines = 0;
      interruption = null;
      lastText = "";
    }
    listener = new LineListener(Link.open(port, Link.Access.EXCLUSIVE), this::accept, this::lose);
    try {
      Duration patience = timeout.orElse(SLOWEST_LINE);
      awaitLines(1, RESTART.plus(patience));
      awaitLines(2, RESTART.plus(patience));
    } catch (InstrumentException e) {
      close();
      throw e;
    }
  }

  private synchronized void awaitLines(int count, Duration wait) throws InstrumentException {
    Deadline deadline = Deadline.in(wait);
    while (goodLines < count) {
      requireLink();
      if (deadline.passed()) {
        throw new InstrumentException(noReadings(wait));
      }
      try {
        wait(Link.POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InstrumentException("Opening the " + description() + " was interrupted.", e);
      }
    }
  }

  private String noReadings(Duration wait) {
    String board = "The " + description();
    int found = LineFields.split(lastText).size();
    if (lastText.isEmpty() || found == 0) {
      return String.format(
          Locale.ROOT,
          "%s printed %s in %d s. %s. If it prints less often, set timeout_s.",
          board,
          lastText.isEmpty() ? "no line" : "only noise, such as " + Framing.quote(lastText) + ",",
          wait.toSeconds(),
          Link.advice(port));
    }
    return String.format(
        Locale.ROOT,
        "%s printed no two lines in a row with a number in field %d. Its last was %s, which has %d"
            + " field%s. Check each sensor's field, which counts from 1, and the probes.",
        board,
        fieldsNeeded,
        Framing.quote(lastText),
        found,
        found == 1 ? "" : "s");
  }

  private synchronized void accept(String text, long systemNanos) {
    String textBefore = lastText;
    lastText = text;
    List<String> fields = LineFields.split(text);
    if (goodLines < 2) {
      if (!hasNumbers(fields)) {
        return;
      }
      goodLines = fields.size() == fieldCount ? goodLines + 1 : 1;
      fieldCount = fields.size();
      intervalNanos = systemNanos - lastGoodNanos;
      notifyAll();
    } else if (fields.size() != fieldCount) {
      strayLineSeen = true;
      return;
    }
    // A remark between two punctual lines costs nothing. With a gap, it is a restart's banner.
    boolean gap = systemNanos - lastGoodNanos > 2 * intervalNanos + SHORTEST_RESTART.toNanos();
    if (gap && strayLineSeen && !strayLineReported) {
      interruption = textBefore;
    }
    lastGoodNanos = systemNanos;
    unreadLine = new Line(fields, clock.nanos() - (System.nanoTime() - systemNanos));
    strayLineSeen = false;
    strayLineReported = false;
  }

  private boolean hasNumbers(List<String> fields) {
    return fields.size() >= fieldsNeeded
        && channels.stream()
            .anyMatch(channel -> LineFields.number(fields.get(channel.field() - 1)).isPresent());
  }

  private synchronized void lose(IOException cause) {
    loss = cause;
    notifyAll();
  }

  private void requireLink() throws InstrumentException {
    if (loss != null) {
      throw Link.lost(description(), loss);
    }
  }

  @Override
  public synchronized List<Reading> read() throws InstrumentException {
    requireLink();
    Duration quiet = Duration.ofNanos(System.nanoTime() - lastGoodNanos);
    Duration interval = Duration.ofNanos(intervalNanos);
    boolean overdue = quiet.compareTo(timeout.orElse(RESTART.plus(interval.multipliedBy(2)))) > 0;
    if (interruption != null && !overdue) {
      Reading dropped = stray(interruption);
      interruption = null;
      return Collections.nCopies(channels.size(), dropped);
    }
    Line line = unreadLine;
    unreadLine = null;
    if (line != null && !overdue) {
      return channels.stream().map(channel -> channel.decode(line.fields, line.nanos)).toList();
    }
    if (overdue) {
      throw new InstrumentException(
          String.format(
              Locale.ROOT,
              "The %s has printed %s for %.1f s. Check its cable and its power.",
              description(),
              strayLineSeen ? "no readings, only lines like " + Framing.quote(lastText) : "nothing",
              quiet.toMillis() / 1000.0));
    }
    // However many lines a restart prints, they count as one bad reading.
    Reading reading = strayLineSeen && !strayLineReported ? stray(lastText) : new Reading.Pending();
    strayLineReported = strayLineSeen;
    return Collections.nCopies(channels.size(), reading);
  }

  private static Reading stray(String text) {
    return new Reading.Fault(
        "got the line "
            + Framing.quote(text)
            + " in place of readings. Check whether the board restarted, and its cable");
  }

  @Override
  public void close() {
    if (listener != null) {
      listener.close();
      listener = null;
    }
  }
}
