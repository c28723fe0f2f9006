package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A board that prints readings at its own pace, all in one line or each in a labelled one. Only a
 * sensor's newest reading is handed out, timed by the first byte of its line, so a fast board
 * builds no backlog and a slow one is not read twice.
 */
public final class LineBoard implements Thermometer {
  /** Opening the port resets an Arduino, which takes up to this long to start again. */
  private static final Duration RESTART = Duration.ofSeconds(3);

  private static final Duration SHORTEST_RESTART = Duration.ofMillis(300);
  private static final Duration SLOWEST_LINE = Duration.ofSeconds(5);
  private static final int MOST_RIVALS = 64;

  private final Port port;
  private final List<LineChannel> channels;
  private final List<String> names;
  private final boolean byLabel;
  private final Optional<Duration> timeout;
  private final Clock clock;
  private final long[] lastReadingNanos;
  private final AbsentProbes absentProbes = new AbsentProbes();
  private final Map<Integer, Reading> unread = new HashMap<>();
  private final Set<String> rivalLabels = new HashSet<>();

  private @Nullable LineListener listener;
  private @Nullable IOException loss;
  private LineSurvey survey;
  private LineSurvey.@Nullable Found found;
  private String lastText = "";
  private String strayText = "";
  private boolean strayLineSeen;
  private boolean strayLineReported;

  /** What the board printed in a gap between readings that has passed unreported. */
  private @Nullable String interruption;

  /** A label that has twice come in the place of the one that is being read. */
  private @Nullable String unsettledLabel;

  /**
   * A board whose sensors are fields of one line.
   *
   * @param timeout how long the board may go without a line of readings; by default its own
   *     interval between lines decides
   */
  public LineBoard(Port port, List<LineChannel> channels, Optional<Duration> timeout, Clock clock) {
    this(port, channels, Collections.nCopies(channels.size(), ""), false, timeout, clock);
  }

  /**
   * A board whose sensors may have lines of their own.
   *
   * @param names one for each channel
   * @param byLabel whether the names are the labels to read. If not, fields are read, unless the
   *     board turns out to print lines with different labels and the names are among them
   */
  @Internal
  public LineBoard(
      Port port,
      List<LineChannel> channels,
      List<String> names,
      boolean byLabel,
      Optional<Duration> timeout,
      Clock clock) {
    if (channels.isEmpty() || names.size() != channels.size()) {
      throw new IllegalArgumentException(
          channels.size() + " channels have " + names.size() + " names; give one each.");
    }
    this.port = port;
    this.channels = List.copyOf(channels);
    this.names = List.copyOf(names);
    this.byLabel = byLabel;
    this.timeout = timeout;
    this.clock = clock;
    lastReadingNanos = new long[channels.size()];
    survey = new LineSurvey(this.channels, this.names, byLabel);
  }

  @Override
  public String description() {
    return "board on " + port;
  }

  /** Waits for two readings of each sensor, which shows where they are and their pace. */
  @Override
  public void open() throws InstrumentException {
    close();
    synchronized (this) {
      loss = null;
      survey = new LineSurvey(channels, names, byLabel);
      found = null;
      interruption = null;
      unsettledLabel = null;
      rivalLabels.clear();
      absentProbes.forget();
      lastText = "";
    }
    listener = new LineListener(Links.open(port, Link.Access.EXCLUSIVE), this::accept, this::lose);
    try {
      awaitLayout(RESTART.plus(timeout.orElse(SLOWEST_LINE)));
    } catch (InstrumentException e) {
      close();
      throw e;
    }
  }

  /** The wait is for a first line of readings, and as long again for each further one. */
  private synchronized void awaitLayout(Duration wait) throws InstrumentException {
    Deadline deadline = Deadline.in(wait);
    int progress = 0;
    while (found == null) {
      requireLink();
      if (survey.progress() > progress) {
        progress = survey.progress();
        deadline = Deadline.in(wait);
      }
      if (deadline.passed() || survey.hopeless()) {
        throw new InstrumentException(
            survey
                .problem()
                .map(problem -> "The " + description() + " " + problem + ".")
                .orElseGet(() -> noReadings(wait)));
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
    List<String> fields = LineFields.split(lastText);
    if (fields.isEmpty()) {
      return String.format(
          Locale.ROOT,
          "%s printed %s in %d s. %s. If it prints less often, set timeout_s.",
          board,
          lastText.isEmpty() ? "no line" : "only noise, such as " + Framing.quote(lastText) + ",",
          wait.toSeconds(),
          Links.advice(port));
    }
    if (fields.size() == 1 && channels.size() > 1 && LineFields.number(fields.get(0)).isPresent()) {
      return String.format(
          Locale.ROOT,
          "%s prints one value a line, such as %s, with nothing to say which of its %d sensors is"
              + " meant. To tell them apart, %s.",
          board,
          Framing.quote(lastText),
          channels.size(),
          LineSurvey.LABEL_THE_PROBES);
    }
    return String.format(
        Locale.ROOT,
        "%s printed no two lines in a row with a number in field %d. Its last was %s, which has %d"
            + " field%s. Check each sensor's field, which counts from 1, and the probes.",
        board,
        channels.stream().mapToInt(LineChannel::lastField).max().orElseThrow(),
        Framing.quote(lastText),
        fields.size(),
        fields.size() == 1 ? "" : "s");
  }

  private synchronized void accept(String text, long systemNanos) {
    BoardLine line = BoardLine.of(text, lastText, systemNanos);
    lastText = text;
    if (found == null) {
      found = survey.add(line).orElse(null);
      if (found == null) {
        return;
      }
      Arrays.fill(lastReadingNanos, systemNanos);
      unread.clear();
      notifyAll();
    }
    Map<Integer, Reading> readings =
        found.layout().read(line, clock.nanos() - (System.nanoTime() - systemNanos));
    if (readings.isEmpty()) {
      acceptOther(line, found);
      return;
    }
    // A remark between two punctual lines costs nothing. With a gap, it is a restart's banner.
    long quietNanos = systemNanos - Arrays.stream(lastReadingNanos).max().orElseThrow();
    boolean gap = quietNanos > 2 * found.intervalNanos() + SHORTEST_RESTART.toNanos();
    if (gap && strayLineSeen && !strayLineReported) {
      interruption = strayText;
    }
    readings.keySet().forEach(channel -> lastReadingNanos[channel] = systemNanos);
    readings.forEach(
        (channel, reading) -> unread.put(channel, absentProbes.sift(channel, reading)));
    strayLineSeen = false;
    strayLineReported = false;
  }

  private void acceptOther(BoardLine line, LineSurvey.Found found) {
    if (found.routine().contains(line.shape()) || line.inFahrenheit()) {
      return;
    }
    Optional<String> rival = found.layout().rival(line);
    // Once may be a flipped bit.
    if (rival.isPresent() && rivalLabels.size() < MOST_RIVALS && !rivalLabels.add(rival.get())) {
      unsettledLabel = rival.get();
    }
    strayLineSeen = true;
    strayText = line.text();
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
    if (unsettledLabel != null) {
      throw new InstrumentException(
          "The "
              + description()
              + " now prints "
              + Framing.quote(unsettledLabel)
              + " where it printed another label, so a field does not say which probe is meant."
              + " Give each sensor its label, as in label = \"T1\".");
    }
    requireReadings();
    if (interruption != null) {
      Reading dropped = stray(interruption);
      interruption = null;
      return Collections.nCopies(channels.size(), dropped);
    }
    // However many lines a restart prints, they count as one bad reading.
    boolean report = unread.isEmpty() && strayLineSeen && !strayLineReported;
    strayLineReported |= report;
    List<Reading> readings = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      readings.add(unread.getOrDefault(channel, report ? stray(strayText) : new Reading.Pending()));
    }
    unread.clear();
    return readings;
  }

  private void requireReadings() throws InstrumentException {
    Duration interval = Duration.ofNanos(found == null ? 0 : found.intervalNanos());
    Duration longest = timeout.orElse(RESTART.plus(interval.multipliedBy(2)));
    long newestNanos = Arrays.stream(lastReadingNanos).max().orElseThrow();
    for (int channel = 0; channel < channels.size(); channel++) {
      Duration quiet = Duration.ofNanos(System.nanoTime() - lastReadingNanos[channel]);
      if (quiet.compareTo(longest) > 0) {
        boolean alone = newestNanos - lastReadingNanos[channel] > longest.toNanos() / 2;
        String printed =
            strayLineSeen ? "no readings, only lines like " + Framing.quote(strayText) : "nothing";
        throw new InstrumentException(
            String.format(
                Locale.ROOT,
                "The %s has printed %s for %.1f s. Check %s.",
                description(),
                alone ? "no value labelled " + Framing.quote(names.get(channel)) : printed,
                quiet.toMillis() / 1000.0,
                alone ? "that probe" : "its cable and its power"));
      }
    }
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
