package io.lambdarig.app.bench.serial;

import io.lambdarig.sim.serial.PseudoTerminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A pseudo-terminal that answers each command with exactly the bytes that a test gives. */
final class Scripted implements AutoCloseable {
  final List<String> commands = new CopyOnWriteArrayList<>();
  private final StringBuilder unread = new StringBuilder();
  private final PseudoTerminal terminal;

  /** {@code command} is the pattern that cuts one from the stream. */
  Scripted(Path path, String command, UnaryOperator<String> answer) throws IOException {
    terminal = new PseudoTerminal(path);
    Pattern pattern = Pattern.compile(command, Pattern.DOTALL);
    terminal.plug(
        bytes -> {
          unread.append(bytes);
          for (Matcher next = pattern.matcher(unread); next.lookingAt(); next.reset()) {
            String whole = next.group();
            unread.delete(0, whole.length());
            commands.add(whole);
            terminal.send(answer.apply(whole));
          }
        });
  }

  @Override
  public void close() {
    terminal.unplug();
  }
}
