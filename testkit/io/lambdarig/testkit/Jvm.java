package io.lambdarig.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines for a second JVM with the tests' own classes. */
public final class Jvm {
  private Jvm() {}

  /** Each argument is used as text. The list may be added to. */
  public static List<String> command(List<String> options, Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return command;
  }

  /** For a JVM that is sent signals: a build under nohup would hand down those that it ignores. */
  public static List<String> withDefaultSignals(Class<?> main, Object... arguments) {
    List<String> command = command(List.of(), main, arguments);
    command.addAll(0, List.of(Needs.program("env").toString(), "--default-signal"));
    return command;
  }
}
