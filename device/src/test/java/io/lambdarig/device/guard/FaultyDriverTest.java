package io.lambdarig.device.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Heater;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** A driver whose first two attempts to switch off fail in ways that it did not foresee. */
class FaultyDriverTest {
  private final StringWriter messages = new StringWriter();
  private int attempts;

  private final Heater heater =
      new Heater() {
        @Override
        public String description() {
          throw new IllegalStateException("no name");
        }

        @Override
        public void open() {}

        @Override
        public double maxWatts() {
          return 1;
        }

        @Override
        public OptionalDouble deliver(double watts) {
          return OptionalDouble.empty();
        }

        @Override
        public void off() {
          attempts++;
          if (attempts == 1) {
            throw new UnsatisfiedLinkError("no library");
          } else if (attempts == 2) {
            throw new IllegalStateException("no pin");
          }
        }

        @Override
        public void close() {}
      };

  @Test
  void theGuardRaisesTheAlarmAndKeepsTrying() throws InterruptedException {
    assertThat(serve(Guard.WATCH)).isEqualTo(Guard.STILL_ON);
    assertThat(messages.toString()).contains("THE HEATER MAY STILL BE ON", "no library");
    assertThat(serve(Guard.PERSIST)).isZero();
    assertThat(attempts).isEqualTo(3);
  }

  /** Its input has ended, as after the controller's death, and no process has the number 0. */
  private int serve(String mode) throws InterruptedException {
    return Guard.serve(
        List.of(mode, "0"),
        words -> heater,
        InputStream.nullInputStream(),
        new PrintStream(OutputStream.nullOutputStream()),
        new PrintWriter(messages, true));
  }
}
