package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.NoReply;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The link on a model of the kernel's driver, in which a read with nothing to fetch blocks. */
class UsbtmcLinkTest {
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final BlockingQueue<String> output = new LinkedBlockingQueue<>();
  private volatile boolean gone;

  private final UsbtmcLink.Device kernel =
      new UsbtmcLink.Device() {
        @Override
        public byte[] read(int most) throws IOException {
          calls.add("read");
          try {
            String message = output.poll(300, TimeUnit.MILLISECONDS);
            return message == null ? new byte[0] : message.getBytes(ISO_8859_1);
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
        }

        @Override
        public void write(byte[] message) throws IOException {
          if (gone) {
            throw new IOException("it has gone");
          }
          String command = new String(message, ISO_8859_1).strip();
          calls.add(command);
          output.clear();
          if (command.startsWith("ECHO? ")) {
            output.add(command.substring("ECHO? ".length()));
          }
        }

        @Override
        public void close() {}
      };

  private final Dialogue dialogue =
      new Dialogue(new UsbtmcLink(kernel), Framing.lines(line -> true), Duration.ZERO);

  @AfterEach
  void close() {
    dialogue.close();
  }

  @Test
  void onlyAQueryIsFollowedByAReadAndItsReplyNeedsNoLineEnd() throws Exception {
    dialogue.tell("OUTP ON\n");
    assertThat(dialogue.ask("ECHO? 1\n", Duration.ofSeconds(5))).isEqualTo("1\n");
    dialogue.tell("OUTP OFF\n");
    assertThat(calls).containsExactly("OUTP ON", "ECHO? 1", "read", "OUTP OFF");
  }

  @Test
  void aLateReplyIsNotTakenForTheNext() throws Exception {
    assertThatThrownBy(() -> dialogue.ask("UNKNOWN?\n", Duration.ofMillis(50)))
        .isInstanceOf(NoReply.class);
    output.add("late");
    assertThat(dialogue.ask("ECHO? 2\n", Duration.ofSeconds(5))).isEqualTo("2\n");
  }

  @Test
  void anUnpluggedDeviceIsLost() {
    gone = true;
    assertThatThrownBy(() -> dialogue.tell("OUTP OFF\n")).isInstanceOf(IOException.class);
  }
}
