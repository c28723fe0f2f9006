package io.lambdarig.device.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.device.internal.NativeLibraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a guard is started and recognised.
 *
 * <p>It runs in a session of its own, which signals to the controller's process group do not reach,
 * under a shell that starts a second one if it is killed. The shell takes its script from the
 * environment, so that a {@code pkill} of everything named java or lambdarig leaves it standing.
 *
 * @param main a class whose main method calls {@link Guard#serve}
 * @param words what that method needs to build the heater
 */
public record GuardLaunch(Class<?> main, List<String> words) {
  private static final Path SHELL = Path.of("/bin/sh");
  private static final List<String> SMALL_JVM =
      List.of(
          "-Xint",
          "-Xms2m",
          "-Xmx32m",
          "-Xmn1m",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable",
          "--enable-native-access=ALL-UNNAMED");

  /** Where the native libraries are, or else where they unpack themselves. */
  private static final List<String> INHERITED_PROPERTIES =
      Stream.concat(
              NativeLibraries.PROPERTIES.stream(),
              Stream.of("java.io.tmpdir", "jna.tmpdir", "user.home"))
          .toList();

  /** Options meant for the controller, such as a debugger's port, could stop the guard. */
  private static final List<String> WITHHELD_VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "NOTIFY_SOCKET");

  /**
   * A guard that persists lets go of standard error, so that whoever reads the controller's sees it
   * end, and yields to SIGTERM again.
   */
  private static final String SCRIPT =
      """
      trap '' HUP INT QUIT TERM TSTP TTOU PIPE
      exec 3>&2 2>/dev/null
      (%1$s 2>&3)
      status=$?
      case $status in 0|%3$s) ;; *) printf %4$s; (%1$s 2>&3); status=$? ;; esac
      trap - TERM
      [ $status != %3$s ] || exec %2$s 3>&-
      """;

  public GuardLaunch {
    words = List.copyOf(words);
  }

  Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder().redirectError(ProcessBuilder.Redirect.INHERIT);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeAll(WITHHELD_VARIABLES);
    environment.put("CLASSPATH", System.getProperty("java.class.path"));
    if (!Files.isExecutable(SHELL)) {
      return builder.command(java(Guard.WATCH)).start();
    }
    environment.put(
        "HEATER_GUARD",
        SCRIPT.formatted(
            quoted(java(Guard.WATCH)), quoted(java(Guard.PERSIST)), Guard.STILL_ON, Word.LOST));
    List<String> command = new ArrayList<>();
    Stream.of("/usr/bin/setsid", "/bin/setsid")
        .filter(path -> Files.isExecutable(Path.of(path)))
        .findFirst()
        .ifPresent(command::add);
    command.addAll(List.of(SHELL.toString(), "-c", "eval \"$HEATER_GUARD\"", "heater-guard"));
    return builder.command(command).start();
  }

  /**
   * A guard at work on this machine.
   *
   * @param controller empty once that has ended
   * @param persisting whether it has failed to reach its heater and keeps trying
   */
  public record Running(
      ProcessHandle guard,
      Optional<ProcessHandle> controller,
      boolean persisting,
      List<String> words) {}

  /** The guards that have this main class. */
  public static List<Running> running(Class<?> main) {
    List<Running> guards = new ArrayList<>();
    for (ProcessHandle guard : ProcessHandle.allProcesses().toList()) {
      List<String> arguments = arguments(guard);
      int at = arguments.indexOf(main.getName());
      if (at >= 0 && at + 3 <= arguments.size()) {
        guards.add(
            new Running(
                guard,
                controllerOf(guard, arguments.get(at + 2))
                    .filter(controller -> controller.info().user().equals(guard.info().user())),
                arguments.get(at + 1).equals(Guard.PERSIST),
                arguments.subList(at + 3, arguments.size())));
      }
    }
    return guards;
  }

  /** On Linux, Java itself withholds the arguments of another user's process. */
  private static List<String> arguments(ProcessHandle process) {
    try {
      byte[] line = Files.readAllBytes(Path.of("/proc", Long.toString(process.pid()), "cmdline"));
      return List.of(new String(line, UTF_8).replaceFirst("\0$", "").split("\0", -1));
    } catch (IOException notLinux) {
      return process.info().arguments().map(List::of).orElse(List.of());
    }
  }

  /** Looks among the guard's forebears, since a dead controller's number may have been reused. */
  static Optional<ProcessHandle> controllerOf(ProcessHandle guard, String pid) {
    return Stream.iterate(
            guard.parent(), Optional::isPresent, each -> each.flatMap(ProcessHandle::parent))
        .flatMap(Optional::stream)
        .filter(forebear -> Long.toString(forebear.pid()).equals(pid))
        .findFirst();
  }

  private List<String> java(String task) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(SMALL_JVM);
    for (String name : INHERITED_PROPERTIES) {
      Optional.ofNullable(System.getProperty(name))
          .ifPresent(value -> command.add("-D" + name + "=" + value));
    }
    command.addAll(List.of(main.getName(), task, Long.toString(ProcessHandle.current().pid())));
    command.addAll(words);
    return command;
  }

  private static String quoted(List<String> command) {
    return command.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
