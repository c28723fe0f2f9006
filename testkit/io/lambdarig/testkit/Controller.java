package io.lambdarig.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** A JVM that heats and has a guard, in a process group of its own, for a test to send signals. */
public final class Controller implements AutoCloseable {
  /** More JVMs starting at once would starve each other, which a guard takes for a freeze. */
  private static final Semaphore ROOM = new Semaphore(3);

  private final Process process;
  private final Path output;
  private final List<ProcessHandle> guards = new ArrayList<>();

  public Controller(Path folder, Map<String, String> variables, Class<?> main, Object... arguments)
      throws IOException {
    List<String> command = Jvm.withDefaultSignals(main, arguments);
    command.add(0, Needs.program("setsid").toString());
    output = Files.createTempFile(folder, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(variables);
    ROOM.acquireUninterruptibly();
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** Waits for the heat, and notes the guard's processes while they can still be found. */
  public void awaitHeat(Wait.Condition heating) {
    Wait.until("the heat", () -> heating.holds() || !process.isAlive());
    assertThat(process.isAlive()).as("alive after%n%s", output()).isTrue();
    guards.addAll(process.descendants().toList());
  }

  public long pid() {
    return process.pid();
  }

  /** The guard's JVM, which its shell started. */
  public long guardPid() {
    return process.children().flatMap(ProcessHandle::children).findFirst().orElseThrow().pid();
  }

  /** Its exit status, once it has ended. */
  public int status() {
    Wait.until("the controller to end", () -> !process.isAlive());
    return process.exitValue();
  }

  public void awaitGuardsEnd() {
    Wait.until("the guard to end", () -> guards.stream().noneMatch(Controller::running));
  }

  /** An orphan that nobody reaps, as in a container, still counts as alive but has no command. */
  private static boolean running(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** What it and its guard have printed. */
  public String output() {
    try {
      return Files.readString(output);
    } catch (IOException e) {
      return e.toString();
    }
  }

  @Override
  public void close() {
    guards.addAll(process.descendants().toList());
    guards.addAll(guards.stream().flatMap(ProcessHandle::descendants).toList());
    guards.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    ROOM.release();
  }
}
