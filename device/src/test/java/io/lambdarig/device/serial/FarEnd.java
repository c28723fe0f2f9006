package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.sim.serial.PseudoTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A test's own end of a pseudo-terminal, which says exactly the bytes that the test gives. */
final class FarEnd implements AfterEachCallback {
  final List<String> commands = new CopyOnWriteArrayList<>();
  private final StringBuilder unread = new StringBuilder();
  private PseudoTerminal terminal;
  private AutoCloseable driver;

  static Port.Serial serial(Path path) {
    return new Port.Serial(path, 9600, Port.Parity.NONE, 1);
  }

  static void pause(int millis) {
    Deadline.in(Duration.ofMillis(millis)).await();
  }

  /** Appears in the folder, and answers each command that the pattern cuts from the stream. */
  Port.Serial plug(Path folder, String command, UnaryOperator<String> answer) {
    terminal = new PseudoTerminal(folder.resolve("port"));
    Pattern pattern = Pattern.compile(command, Pattern.DOTALL);
    try {
      terminal.plug(
          bytes -> {
            unread.append(bytes);
            for (Matcher next = pattern.matcher(unread); next.lookingAt(); next.reset()) {
              String whole = next.group();
              unread.delete(0, whole.length());
              commands.add(whole);
              send(answer.apply(whole));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return serial(folder.resolve("port"));
  }

  Port.Serial plugLines(Path folder, UnaryOperator<String> answer) {
    return plug(folder, "[^\n]*\n", line -> answer.apply(line.strip()));
  }

  /** Closes the driver after the test, while the port is still there. */
  void serve(AutoCloseable driver) {
    this.driver = driver;
  }

  void send(String bytes) {
    if (!bytes.isEmpty()) {
      terminal.send(bytes);
    }
  }

  void unplug() {
    if (terminal != null) {
      terminal.unplug();
    }
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    if (driver != null) {
      driver.close();
    }
    unplug();
  }
}
