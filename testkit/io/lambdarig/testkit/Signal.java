package io.lambdarig.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The signals that Java cannot send by itself. */
public final class Signal {
  /** Stopped, a zombie or dead. */
  private static final Pattern STILL = Pattern.compile("State:\\s+[TZX]");

  private Signal() {}

  /**
   * Sends a signal such as "TERM" to these processes; a negative number is a process group. On
   * Linux, "STOP" has taken effect when this returns.
   */
  public static void signal(String name, long... pids) throws IOException {
    StringBuilder command = new StringBuilder("kill -s " + name + " --");
    for (long pid : pids) {
      command.append(' ').append(pid);
    }
    Process kill = new ProcessBuilder("sh", "-c", command.toString()).start();
    assertThat(kill.onExit().join().exitValue()).isZero();
    if (name.equals("STOP")) {
      for (long pid : pids) {
        Wait.until("process " + pid + " to stop", () -> isStill(Math.abs(pid)));
      }
    }
  }

  /** One thread is woken to stop the others, which run on until it has had its turn. */
  private static boolean isStill(long pid) {
    File[] threads = new File("/proc/" + pid + "/task").listFiles();
    return threads == null || Stream.of(threads).allMatch(Signal::isStill);
  }

  private static boolean isStill(File thread) {
    try {
      return STILL.matcher(Files.readString(thread.toPath().resolve("status"))).find();
    } catch (IOException ended) {
      return true;
    }
  }
}
