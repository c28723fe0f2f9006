package io.lambdarig.device.guard;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.HeaterState;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The process that watches a controller, as {@link GuardProcess} starts it.
 *
 * <p>A silent controller is killed before the heater is switched off. It may have been stopped just
 * ahead of a command that switches on, so no check of its own could make continuing it safe; and
 * only its end frees a GPIO line, or a supply that serves one client.
 */
public final class Guard {
  /** The exit status when the heater may still be on. */
  static final int STILL_ON = 4;

  /** The first argument: watch the controller. */
  static final String WATCH = "watch";

  /** The first argument: the heater could not be reached, so keep trying. */
  static final String PERSIST = "persist";

  private static final long TICK_MILLIS = 100;

  /** Covers a knocked cable. Later, the port's name may well belong to another device. */
  private static final long PERSIST_SECONDS = 60;

  private static final int END_OF_INPUT = -1;

  private final Heater heater;
  private final Optional<ProcessHandle> controller;
  private final PrintWriter messages;

  private Guard(Heater heater, Optional<ProcessHandle> controller, PrintWriter messages) {
    this.heater = heater;
    this.controller = controller;
    this.messages = messages;
  }

  /**
   * The whole life of a guard.
   *
   * @param arguments the process's own
   * @param heaters builds the heater from the words that {@link GuardProcess} was given
   * @param in the process's standard input, as {@code out} is its standard output
   * @return its exit status
   */
  public static int serve(
      List<String> arguments,
      Function<List<String>, Heater> heaters,
      InputStream in,
      PrintStream out,
      PrintWriter messages)
      throws InterruptedException {
    Guard guard =
        new Guard(
            heaters.apply(arguments.subList(2, arguments.size())),
            GuardLaunch.controllerOf(ProcessHandle.current(), arguments.get(1)),
            messages);
    return arguments.get(0).equals(PERSIST) ? guard.persist() : guard.watch(in, out);
  }

  private int watch(InputStream in, PrintStream out) throws InterruptedException {
    try {
      Cutoff.prepare(heater);
    } catch (InstrumentException e) {
      messages.println("guard: " + e.getMessage());
      return 1;
    }
    // Looking for a missing resource opens every jar, so they stay readable after an upgrade.
    ClassLoader.getSystemResource("no-such-resource");
    BlockingQueue<Integer> words = listen(in);
    Silence silence = new Silence(System.nanoTime());
    while (true) {
      out.write(Word.ALIVE);
      out.flush();
      Integer word = words.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
      if (word != null && word == Word.RELEASE) {
        return 0;
      }
      if (word != null && word == END_OF_INPUT) {
        return switchOff("The run ended with the heater not known to be off.");
      }
      if (silence.tooLong(word != null, System.nanoTime())) {
        controller.ifPresent(ProcessHandle::destroyForcibly);
        return switchOff(
            "The controller was stopped or frozen for "
                + Silence.LIMIT_SECONDS
                + " s and has been killed; `lambdarig fit` reads its run folder.");
      }
    }
  }

  /** Speaks only afterwards, since a paused terminal or a full pipe would block. */
  private int switchOff(String reason) {
    try {
      Cutoff.switchOff(heater);
      String name = DriverFaults.name(heater::description, "heater");
      messages.println("guard: " + reason + " The " + name + " is now off.");
      return 0;
    } catch (InstrumentException e) {
      messages.println(
          "guard: "
              + HeaterState.unknown(String.valueOf(e.getMessage())).after(reason)
              + " The guard keeps trying for "
              + PERSIST_SECONDS
              + " s.");
      return STILL_ON;
    }
  }

  private int persist() throws InterruptedException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(PERSIST_SECONDS)) {
      try {
        Cutoff.switchOff(heater);
        return 0;
      } catch (InstrumentException stillUnreachable) {
        Thread.sleep(TICK_MILLIS);
      }
    }
    return STILL_ON;
  }

  private static BlockingQueue<Integer> listen(InputStream in) {
    BlockingQueue<Integer> words = new LinkedBlockingQueue<>();
    Threads.detach(
        "guard-input",
        () -> {
          try {
            for (int word = in.read(); word >= 0; word = in.read()) {
              words.add(word);
            }
          } catch (IOException e) {
            // A broken pipe means the same as a closed one.
          }
          words.add(END_OF_INPUT);
        });
    return words;
  }
}
