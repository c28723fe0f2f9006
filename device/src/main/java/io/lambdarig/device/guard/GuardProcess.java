package io.lambdarig.device.guard;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.run.Watchdog;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The controller's side of a {@link Guard}, which lives from {@link #arm} to {@link #disarm}. Each
 * watches the other: without a guard that answers, the run trips.
 */
public final class GuardProcess implements Watchdog {
  private static final long START_SECONDS = 30;
  private static final long START_POLL_MILLIS = 20;
  private static final long RELEASE_MILLIS = 1000;

  private final GuardLaunch launch;
  private final Watchdog armedBefore;
  private @Nullable Process process;
  private Silence silence = new Silence(0);

  /** {@code armedBefore} gets its beats during the wait for a new guard. */
  public GuardProcess(GuardLaunch launch, Watchdog armedBefore) {
    this.launch = launch;
    this.armedBefore = armedBefore;
  }

  @Override
  public void arm() throws InstrumentException {
    try {
      Process started = launch.start();
      process = started;
      long start = System.nanoTime();
      while (!heard(started)) {
        if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(START_SECONDS)) {
          throw new IOException("it was not ready after " + START_SECONDS + " s");
        }
        armedBefore.beat();
        Thread.sleep(START_POLL_MILLIS);
      }
      silence = new Silence(System.nanoTime());
    } catch (InstrumentException e) {
      disarm(true);
      throw e;
    } catch (IOException | InterruptedException e) {
      disarm(true);
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new InstrumentException(
          "The guard process, which switches the heater off if this one dies, did not start ("
              + e.getMessage()
              + "). Check that the machine has memory to spare and that LambdaRig's files have not"
              + " been moved.",
          e);
    }
  }

  @Override
  public void beat() throws InstrumentException {
    if (process == null) {
      return;
    }
    try {
      boolean heard = heard(process);
      say(process, Word.ALIVE);
      if (silence.tooLong(heard, System.nanoTime())) {
        throw new IOException("it has not answered for " + Silence.LIMIT_SECONDS + " s");
      }
    } catch (IOException e) {
      throw new InstrumentException(
          "Lost the guard process, which switches the heater off if this one dies: "
              + e.getMessage()
              + ". Check what ended or stopped it; `dmesg` shows a kill for lack of memory.",
          e);
    }
  }

  @Override
  public void switchingOff() {
    try {
      if (process != null) {
        say(process, Word.ALIVE);
      }
    } catch (IOException e) {
      // The run is ending already.
    }
  }

  /** Dismisses the guard, or leaves it to switch off a heater that may still be on. */
  @Override
  public void disarm(boolean heaterOff) {
    Process guard = process;
    process = null;
    if (guard == null) {
      return;
    }
    try (OutputStream input = guard.getOutputStream()) {
      if (heaterOff) {
        input.write(Word.RELEASE);
      }
    } catch (IOException e) {
      // It has gone already.
    }
    if (heaterOff) {
      end(guard);
    }
  }

  /** A guard that is stuck must not wake up in the next run and kill it. */
  private static void end(Process guard) {
    try {
      if (guard.waitFor(RELEASE_MILLIS, TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    List<ProcessHandle> below = guard.descendants().toList();
    guard.destroyForcibly();
    below.forEach(ProcessHandle::destroyForcibly);
  }

  private static void say(Process guard, char word) throws IOException {
    guard.getOutputStream().write(word);
    guard.getOutputStream().flush();
  }

  /** Whether the guard has spoken since the last call. It never blocks. */
  private static boolean heard(Process guard) throws IOException {
    InputStream in = guard.getInputStream();
    byte[] words = in.readNBytes(in.available());
    boolean lost = !guard.isAlive();
    for (byte word : words) {
      lost |= word == Word.LOST;
    }
    if (lost) {
      throw new IOException("it has died");
    }
    return words.length > 0;
  }
}
