package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LateRepliesTest {
  /**
   * Echoes each query after its delay, and in order, as an instrument does. It has no thread, whose
   * own delays on a busy machine would make the replies later than the test says.
   */
  private static final class SlowEcho implements Link {
    private record Reply(String bytes, Deadline due) {}

    private final Queue<Reply> replies = new ArrayDeque<>();
    private int delayMillis;

    @Override
    public boolean ready() {
      return !replies.isEmpty() && replies.element().due.passed();
    }

    @Override
    public int read(byte[] buffer) {
      if (!ready()) {
        FarEnd.pause(10);
        return 0;
      }
      byte[] bytes = replies.remove().bytes.getBytes(ISO_8859_1);
      System.arraycopy(bytes, 0, buffer, 0, bytes.length);
      return bytes.length;
    }

    @Override
    public void write(byte[] bytes) {
      String echo = Framing.chars(bytes, bytes.length);
      replies.add(new Reply(echo, Deadline.in(Duration.ofMillis(delayMillis))));
    }

    @Override
    public void close() {}
  }

  /** In the last case the second reply is later than the first by more than the usual jitter. */
  @OnPort
  @ParameterizedTest
  @CsvSource({"1150, 1150", "1400, 1400", "1900, 1900", "1600, 2100"})
  void repliesThatAreAllLateAreNeverMatchedWrongly(int first, int second) throws Exception {
    SlowEcho link = new SlowEcho();
    List<Integer> answered = new ArrayList<>();
    try (Dialogue echo = new Dialogue(link, Framing.lines(line -> true), Duration.ZERO)) {
      for (int query = 0; query < 8; query++) {
        link.delayMillis = query == 0 ? first : query == 1 ? second : 0;
        try {
          assertThat(echo.ask(query + "\n", Duration.ofSeconds(1))).isEqualTo(query + "\n");
          answered.add(query);
        } catch (NoReply late) {
          assertThat(late).hasMessageContaining("in time");
        }
      }
    }
    assertThat(answered).as("once the replies are prompt again").contains(5, 6, 7);
  }
}
