package io.lambdarig.device.serial;

import io.lambdarig.device.Threads;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Reads a link's lines on a thread of its own, so that each is timed as it arrives. */
final class LineListener implements AutoCloseable {
  /** What comes this soon was waiting in a buffer, or is the tail of a line. */
  private static final Duration BACKLOG = Duration.ofMillis(200);

  private static final int LONGEST_LINE = 1024;

  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean closing;

  /** {@code lines} gets each line and the {@link System#nanoTime} of its first byte. */
  LineListener(Link link, ObjLongConsumer<String> lines, Consumer<IOException> lost) {
    Threads.detach(
        "serial-lines",
        () -> {
          try (link) {
            listen(link, lines);
          } catch (IOException e) {
            lost.accept(e);
          } finally {
            ended.complete(null);
          }
        });
  }

  private void listen(Link link, ObjLongConsumer<String> lines) throws IOException {
    byte[] buffer = new byte[4096];
    StringBuilder line = new StringBuilder();
    Deadline fresh = Deadline.in(BACKLOG);
    long beganNanos = 0;
    while (!closing) {
      int count = link.read(buffer);
      long nowNanos = System.nanoTime();
      for (int i = 0; i < count; i++) {
        char next = (char) (buffer[i] & 0xFF);
        boolean lineEnd = next == '\n' || next == '\r';
        if (!lineEnd) {
          beganNanos = line.isEmpty() ? nowNanos : beganNanos;
          line.append(next);
        }
        if (line.length() == LONGEST_LINE || (lineEnd && !line.isEmpty())) {
          if (beganNanos - fresh.nanos() >= 0) {
            // The NUL marks an endless line as noise.
            lines.accept(lineEnd ? line.toString() : line + "\0", beganNanos);
          }
          line.setLength(0);
        }
      }
    }
  }

  /** Returns once the port is free. */
  @Override
  public void close() {
    closing = true;
    ended.join();
  }
}
