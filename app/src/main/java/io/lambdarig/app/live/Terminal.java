package io.lambdarig.app.live;

import io.lambdarig.app.cli.internal.Descriptors;
import io.lambdarig.device.Threads;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Standard error, written by a thread of its own, so that a full pipe or a paused terminal holds
 * nobody up. On a terminal the last line is a status that is redrawn in place.
 */
final class Terminal implements AutoCloseable {
  private static final int MOST_LINES = 1000;
  private static final long REDRAW_MILLIS = 100;
  private static final long DRAIN_MILLIS = 2000;
  private static final String ERASE_LINE = "\r\033[K";

  // A status that wrapped in a narrow window could not be erased.
  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";

  private final PrintWriter err;
  private final boolean redraws;
  private final Queue<String> lines = new ArrayDeque<>();
  private Supplier<String> status = () -> "";
  private boolean changed;
  private boolean writing;
  private boolean closed;

  Terminal(PrintWriter err, boolean redraws) {
    this.err = err;
    this.redraws = redraws;
    Threads.detach("terminal", this::write);
  }

  /** Whether this file descriptor of the process is a terminal that can redraw a line. */
  static boolean attached(int descriptor) {
    return !"dumb".equals(System.getenv("TERM")) && Descriptors.isTerminal(descriptor);
  }

  synchronized void line(String text) {
    if (lines.size() == MOST_LINES) {
      lines.remove();
    }
    lines.add(text);
    wake();
  }

  /** Sets the status, whose text is made only when it is drawn. */
  synchronized void status(Supplier<String> text) {
    if (redraws) {
      status = text;
      wake();
    }
  }

  /** For code that prints whole lines. */
  PrintWriter writer() {
    StringBuilder partial = new StringBuilder();
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] chars, int offset, int length) {
            partial.append(chars, offset, length);
            for (int end = partial.indexOf("\n"); end >= 0; end = partial.indexOf("\n")) {
              line(partial.substring(0, end).stripTrailing());
              partial.delete(0, end + 1);
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** Takes the status away and waits, briefly, until all lines are out. */
  synchronized void drain() {
    status(() -> "");
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(DRAIN_MILLIS);
    try {
      while ((changed || writing) && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized void close() {
    drain();
    closed = true;
    notifyAll();
  }

  private void wake() {
    if (!changed) {
      changed = true;
      notifyAll();
    }
  }

  private void write() {
    try {
      boolean statusShown = false;
      while (true) {
        StringBuilder text = new StringBuilder(statusShown ? ERASE_LINE : "");
        Supplier<String> next;
        synchronized (this) {
          writing = false;
          notifyAll();
          while (!changed && !closed) {
            wait();
          }
          if (closed) {
            return;
          }
          changed = false;
          writing = true;
          while (!lines.isEmpty()) {
            text.append(lines.remove()).append(System.lineSeparator());
          }
          next = status;
        }
        String shown = next.get();
        statusShown = !shown.isEmpty();
        err.print(statusShown ? text.append(WRAP_OFF).append(shown).append(WRAP_ON) : text);
        err.flush();
        if (statusShown) {
          Thread.sleep(REDRAW_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
