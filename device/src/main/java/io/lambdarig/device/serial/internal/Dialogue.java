package io.lambdarig.device.serial.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambdarig.device.Clock;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Commands and queries on one link, kept in step. A reply does not say which query it answers, and
 * the simplest instruments have no query that could mark a place in the stream. So this counts the
 * replies still owed, and takes one only when it is the last of them.
 */
public final class Dialogue implements AutoCloseable {
  /** Inside the 4 s after which a run takes an instrument for lost. */
  public static final Duration LONGEST_QUERY = Duration.ofMillis(3500);

  /** How long after noise the reply may yet come, before the noise is taken to have been it. */
  private static final Duration AFTER_NOISE = Duration.ofMillis(300);

  /** Equally late replies come as far apart as their queries did, give or take this much. */
  private static final Duration JITTER = Duration.ofMillis(300);

  private static final long WIDEST_SPACING_NANOS = 2_500_000_000L;
  private static final Duration BEFORE_READING = Duration.ofMillis(20);
  private static final int MOST_UNREAD_BYTES = 8192;
  private static final Pattern WORD = Pattern.compile("[A-Za-z]{2}\\w");
  private static final String LATE = "did not answer in time";

  private final Link link;
  private final Framing framing;
  private final Duration gap;
  private final Clock clock;
  private final byte[] buffer = new byte[512];
  private final StringBuilder unread = new StringBuilder();
  private final StringBuilder firstBytes = new StringBuilder();
  private Deadline nextWrite;
  private int repliesOwed;
  private long askedNanos;

  /** The longest time between two of the queries that are still unanswered. */
  private long spacingNanos;

  /** How long the last punctual reply took. */
  private long usualNanos;

  /** {@code gap} is the quiet time that the instrument needs after each command and reply. */
  public Dialogue(Link link, Framing framing, Duration gap) {
    this(link, framing, gap, Clock.SYSTEM);
  }

  /** For a link that keeps another time than the machine's. */
  public Dialogue(Link link, Framing framing, Duration gap, Clock clock) {
    this.clock = clock;
    this.link = link;
    this.framing = framing;
    this.gap = gap;
    // Another process may have just written to it.
    nextWrite = Deadline.in(gap, clock);
  }

  /** Sends a command that has no reply. */
  public void tell(String command) throws IOException {
    nextWrite.await();
    link.write(command.getBytes(ISO_8859_1));
    nextWrite = in(gap);
  }

  /**
   * Sends a command that is acknowledged. An acknowledgement is never owed, so one that is lost
   * holds up no later query.
   *
   * @return the acknowledgement, if it came in time
   */
  public Optional<String> tell(String command, Predicate<String> acknowledges, Duration wait)
      throws IOException {
    nextWrite.await();
    discardUnread();
    tell(command);
    Deadline deadline = in(wait);
    for (boolean lastChance = false; !lastChance; ) {
      lastChance = deadline.passed();
      if (!lastChance || link.ready()) {
        receive();
      }
      for (String frame = nextFrame(); frame != null; frame = nextFrame()) {
        if (acknowledges.test(frame)) {
          nextWrite = in(gap);
          return Optional.of(frame);
        }
        passOver(frame);
      }
    }
    return Optional.empty();
  }

  /** Notes that the last reply was to someone else's query, so that ours is still to come. */
  public void stillOwed() {
    repliesOwed++;
  }

  /**
   * Sends a query whose answer is text, and which may have none. Text is no reply, so it is not
   * owed and cannot be mistaken for one, however late. It is found in {@link #firstBytes}.
   *
   * @return whether text came
   */
  public boolean askForWords(String query, Duration wait) throws IOException {
    tell(query);
    pauseBeforeReading();
    Deadline deadline = in(wait);
    Deadline limit = deadline.plus(AFTER_NOISE);
    while (true) {
      boolean quiet = receive() == 0;
      String text = unread.toString().replace(query.strip(), "");
      boolean words = WORD.matcher(text).find();
      if (limit.passed() || (words ? quiet || text.endsWith("\n") : deadline.passed())) {
        nextWrite = in(gap);
        return words;
      }
    }
  }

  /** The beginning of all that the instrument has sent on this link. */
  public String firstBytes() {
    return firstBytes.toString();
  }

  public long nanosSinceAsked() {
    return clock.nanos() - askedNanos;
  }

  public String ask(String query, Duration timeout) throws IOException, NoReply {
    return ask(query, timeout, () -> false);
  }

  /** Sends a query and returns its reply, unless {@code giveUp} turns true first. */
  public String ask(String query, Duration timeout, BooleanSupplier giveUp)
      throws IOException, NoReply {
    Deadline limit = in(LONGEST_QUERY);
    while (true) {
      nextWrite.await();
      discardUnread();
      // Timed from before one write to after the next, so that a stall here only widens the
      // spacing.
      long beforeNanos = clock.nanos();
      tell(query);
      spacingNanos =
          repliesOwed == 0
              ? 0
              : Math.min(Math.max(spacingNanos, nanosSinceAsked()), WIDEST_SPACING_NANOS);
      askedNanos = beforeNanos;
      repliesOwed++;
      pauseBeforeReading();
      String reply = awaitLastReply(in(timeout).orSooner(limit), limit, giveUp);
      if (reply != null) {
        return reply;
      }
    }
  }

  /**
   * Passes over the late replies to earlier queries, and returns the last one owed. If some come
   * but too few, one was lost and it cannot be told which: it returns null, to have the query
   * repeated.
   */
  private @Nullable String awaitLastReply(Deadline timeout, Deadline limit, BooleanSupplier giveUp)
      throws IOException, NoReply {
    Deadline deadline = timeout;
    String noise = "";
    boolean heardEarlier = false;
    while (!giveUp.getAsBoolean()) {
      // Looked at before the read, so that a stall of this process is not blamed on the instrument.
      boolean lastChance = deadline.orSooner(limit).passed();
      if (!lastChance || link.ready()) {
        receive();
      }
      for (String frame = nextFrame(); frame != null; frame = nextFrame()) {
        if (!framing.isReply(frame)) {
          if (noise.isEmpty() && !heardEarlier && framing.isNoise(frame)) {
            noise = frame;
            deadline = deadline.orSooner(in(AFTER_NOISE));
          }
        } else if (--repliesOwed > 0) {
          heardEarlier = true;
          lastChance = false;
          // The slower this was for an answer to the last query, the likelier that more will come.
          long slownessNanos = Math.max(0, nanosSinceAsked() - usualNanos);
          deadline = in(JITTER.plusNanos(spacingNanos + slownessNanos));
        } else if (heardEarlier && timeout.passed()) {
          throw new NoReply(LATE);
        } else {
          usualNanos = heardEarlier ? usualNanos : nanosSinceAsked();
          nextWrite = in(gap);
          return frame;
        }
      }
      if (lastChance) {
        break;
      }
    }
    if (heardEarlier && deadline.passed()) {
      repliesOwed = 0;
      return null;
    }
    if (heardEarlier || (noise.isEmpty() && unread.isEmpty())) {
      throw new NoReply(LATE);
    }
    repliesOwed--;
    throw new NoReply("sent the garbled reply " + Framing.quote(noise + unread), true);
  }

  private void discardUnread() throws IOException {
    for (int bytes = 0; bytes < MOST_UNREAD_BYTES && link.ready(); ) {
      bytes += Math.max(1, receive());
    }
    for (String frame = nextFrame(); frame != null; frame = nextFrame()) {
      passOver(frame);
    }
    if (repliesOwed == 0) {
      unread.setLength(0);
    }
  }

  /** A reply that nobody waits for any longer still counts against those owed. */
  private void passOver(String frame) {
    if (repliesOwed > 0 && framing.isReply(frame)) {
      repliesOwed--;
    }
  }

  /** Some instruments drop a reply that is read straight after the query. */
  private void pauseBeforeReading() {
    nextWrite.orSooner(in(BEFORE_READING)).await();
  }

  private Deadline in(Duration wait) {
    return Deadline.in(wait, clock);
  }

  private int receive() throws IOException {
    int count = link.read(buffer);
    if (unread.length() > MOST_UNREAD_BYTES) {
      unread.setLength(0);
    }
    String bytes = Framing.chars(buffer, count);
    unread.append(bytes);
    if (firstBytes.length() < MOST_UNREAD_BYTES) {
      firstBytes.append(bytes);
    }
    return count;
  }

  private @Nullable String nextFrame() {
    int length = framing.length(unread);
    if (length == 0) {
      return null;
    }
    String frame = unread.substring(0, length);
    unread.delete(0, length);
    return frame;
  }

  @Override
  public void close() {
    link.close();
  }
}
