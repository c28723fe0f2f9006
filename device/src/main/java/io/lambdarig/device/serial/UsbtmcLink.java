package io.lambdarig.device.serial;

import io.lambdarig.device.Threads;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * An instrument's USB socket, which carries messages and is no stream. A read asks the instrument
 * to talk, and blocks every other call on the device until it does or the kernel gives up. So
 * nothing is read unless a caller waits for a reply, and all calls go through one thread, which is
 * waited for with a limit.
 */
final class UsbtmcLink implements Link {
  /** The kernel's calls, which may block. */
  interface Device {
    /** One message, or nothing if the instrument had none in time. */
    byte[] read(int most) throws IOException;

    void write(byte[] message) throws IOException;

    void close();
  }

  /** What the kernel is told to wait for one transfer. */
  static final int TIMEOUT_MILLIS = 1000;

  /** A write may have to wait for a read to time out, and then has its own time. */
  private static final long WRITE_MILLIS = 2L * TIMEOUT_MILLIS + 300;

  private static final int LONGEST_MESSAGE = 4000;
  private static final Duration BETWEEN_READS = Duration.ofMillis(2);

  private final Device device;
  private final ExecutorService worker = Threads.worker("usbtmc");
  private @Nullable Future<byte[]> reading;
  private ByteBuffer unread = ByteBuffer.allocate(0);

  UsbtmcLink(Device device) {
    this.device = device;
  }

  @Override
  public boolean ready() {
    return unread.hasRemaining() || (reading != null && reading.isDone());
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    if (!unread.hasRemaining()) {
      if (reading == null) {
        reading = worker.submit(this::fetch);
      }
      Optional<byte[]> message = await(reading, POLL_MILLIS);
      if (message.isPresent()) {
        reading = null;
        unread = ByteBuffer.wrap(message.get());
      }
    }
    int count = Math.min(buffer.length, unread.remaining());
    unread.get(buffer, 0, count);
    return count;
  }

  /** The end of a message ends its line, whether or not the instrument says so. */
  private byte[] fetch() throws IOException {
    byte[] message = device.read(LONGEST_MESSAGE);
    if (message.length == 0) {
      Deadline.in(BETWEEN_READS).await();
    } else if (message[message.length - 1] != '\n') {
      message = Arrays.copyOf(message, message.length + 1);
      message[message.length - 1] = '\n';
    }
    return message;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    // A read that is still under way ends first, and what it brings is kept for the next.
    Future<byte[]> writing =
        worker.submit(
            () -> {
              device.write(bytes);
              return bytes;
            });
    if (await(writing, WRITE_MILLIS).isEmpty()) {
      writing.cancel(false); // A command to switch on must not go out long after it was given up.
      throw new IOException("the device takes no more data");
    }
  }

  /** Waits through an interrupt, which must not cut short the switching off of a heater. */
  private static Optional<byte[]> await(Future<byte[]> call, long millis) throws IOException {
    Deadline deadline = Deadline.in(Duration.ofMillis(millis));
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return Optional.of(call.get(deadline.nanos() - System.nanoTime(), TimeUnit.NANOSECONDS));
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException lost ? lost : new IOException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Closes behind any call that still blocks, since a descriptor's number is soon reused. */
  @Override
  public void close() {
    if (worker.isShutdown()) {
      return;
    }
    Future<byte[]> closing = worker.submit(device::close, new byte[0]);
    worker.shutdown();
    try {
      await(closing, POLL_MILLIS);
    } catch (IOException e) {
      // The descriptor is released all the same.
    }
  }
}
