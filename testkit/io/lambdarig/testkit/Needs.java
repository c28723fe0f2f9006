package io.lambdarig.testkit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a test needs beyond a JDK. Without it the test is skipped, or fails when CI=true. */
public final class Needs {
  private Needs() {}

  /** The checkout's top folder. */
  public static Path root() {
    return Path.of(System.getProperty("lambdarig.root", "..")).toAbsolutePath().normalize();
  }

  /** A file or folder of the reference data beside the checkout, such as "cases/kaowool". */
  public static Path shared(String relative) {
    Path path = root().resolveSibling("shared").resolve(relative);
    return Files.exists(path) ? path : missing("the reference data ../shared/" + relative);
  }

  /** An installed program. Debian keeps servers in /usr/sbin, which users' PATH leaves out. */
  public static Path program(String name) {
    String search = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    return Stream.of(search.split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing("the program " + name));
  }

  /**
   * A Python that has this module: the user's own, or else the one that Debian's packages serve.
   */
  public static Path pythonWith(String module) throws IOException {
    for (Path python : List.of(program("python3"), Path.of("/usr/bin/python3"))) {
      ProcessBuilder trial = new ProcessBuilder(python.toString(), "-c", "import " + module);
      if (Files.isExecutable(python) && trial.start().onExit().join().exitValue() == 0) {
        return python;
      }
    }
    return missing("Python's module " + module);
  }

  private static Path missing(String what) {
    String reason = "This test needs " + what + ".";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
