package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Clock;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two replies come after their queries' timeout of a second, and the others at once. */
class LateRepliesTest {
  private static final long MILLI_NANOS = 1_000_000;

  /** Virtual time, in which the process is held up once, just before one look at the clock. */
  private static final class BusyMachine implements Clock {
    private final int stalledLook;
    private final int stallMillis;
    private int looks;
    private long nanos;

    BusyMachine(int stalledLook, int stallMillis) {
      this.stalledLook = stalledLook;
      this.stallMillis = stallMillis;
    }

    @Override
    public long nanos() {
      nanos += ++looks == stalledLook ? stallMillis * MILLI_NANOS : 0;
      return nanos;
    }

    @Override
    public long unixMillis() {
      return 0;
    }

    @Override
    public void sleepUntil(long until) {
      nanos = Math.max(nanos, until);
    }
  }

  /** Echoes each query after its delay, and in order, as an instrument does. */
  private static final class SlowEcho implements Link {
    private record Reply(String bytes, Deadline due) {}

    private final Queue<Reply> replies = new ArrayDeque<>();
    private final Clock clock;
    private int delayMillis;

    SlowEcho(Clock clock) {
      this.clock = clock;
    }

    @Override
    public boolean ready() {
      return !replies.isEmpty() && replies.element().due.passed();
    }

    @Override
    public int read(byte[] buffer) {
      Deadline poll = Deadline.in(Duration.ofMillis(POLL_MILLIS), clock);
      (replies.isEmpty() ? poll : poll.orSooner(replies.element().due)).await();
      int count = 0;
      while (ready()) {
        byte[] bytes = replies.remove().bytes.getBytes(ISO_8859_1);
        System.arraycopy(bytes, 0, buffer, count, bytes.length);
        count += bytes.length;
      }
      return count;
    }

    @Override
    public void write(byte[] bytes) {
      String echo = Framing.chars(bytes, bytes.length);
      replies.add(new Reply(echo, Deadline.in(Duration.ofMillis(delayMillis), clock)));
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(ints = {1150, 1400, 1900})
  void repliesThatAreAllLateAreNeverMatchedWrongly(int lateMillis) throws IOException {
    BusyMachine idle = new BusyMachine(0, 0);
    askEightTimes(idle, lateMillis, lateMillis);
    for (int look = 1; look <= idle.looks; look++) {
      for (int stallMillis : new int[] {50, 200, 350, 500, 800, 1200, 2000, 4000}) {
        askEightTimes(new BusyMachine(look, stallMillis), lateMillis, lateMillis);
      }
    }
  }

  @Test
  void theSecondMayBeLaterThanTheFirstByMoreThanTheUsualJitter() throws IOException {
    askEightTimes(new BusyMachine(0, 0), 1600, 2100);
  }

  private static void askEightTimes(BusyMachine clock, int firstMillis, int secondMillis)
      throws IOException {
    String stall = "held up for " + clock.stallMillis + " ms at look " + clock.stalledLook;
    SlowEcho link = new SlowEcho(clock);
    List<Integer> answered = new ArrayList<>();
    try (Dialogue echo = new Dialogue(link, Framing.lines(line -> true), Duration.ZERO, clock)) {
      for (int query = 0; query < 8; query++) {
        link.delayMillis = query == 0 ? firstMillis : query == 1 ? secondMillis : 0;
        try {
          assertThat(echo.ask(query + "\n", Duration.ofSeconds(1)))
              .as(stall)
              .isEqualTo(query + "\n");
          answered.add(query);
        } catch (NoReply late) {
          assertThat(late.getMessage()).contains("in time");
        }
      }
    }
    assertThat(answered).as("the prompt replies, " + stall).contains(5, 6, 7);
  }
}
