package io.lambdarig.app.web;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.lambdarig.app.cli.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The run folders that may be served: those directly inside one folder, with no link in the way.
 */
final class RunsFolder {
  static final String SAMPLES = "samples.csv";
  static final List<String> FILES = List.of("rig.toml", "calibration.toml", SAMPLES, "result.json");

  private final Path root;

  RunsFolder(Path root) {
    this.root = root;
  }

  /** Newest first, since a folder's name begins with its date. */
  List<Path> all() {
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .flatMap(entry -> find(entry.getFileName().toString()).stream())
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (IOException e) {
      throw BadInput.file("list the runs in", root, e);
    }
  }

  Optional<Path> find(String id) {
    Path folder;
    try {
      folder = root.resolve(id);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
    boolean plainName =
        !id.isEmpty() && !id.startsWith(".") && id.equals(String.valueOf(folder.getFileName()));
    return plainName && isRun(folder) ? Optional.of(folder) : Optional.empty();
  }

  private static boolean isRun(Path folder) {
    return Files.isDirectory(folder, NOFOLLOW_LINKS)
        && Files.exists(folder.resolve(SAMPLES))
        && FILES.stream()
            .map(folder::resolve)
            .allMatch(
                file ->
                    Files.isRegularFile(file, NOFOLLOW_LINKS)
                        || Files.notExists(file, NOFOLLOW_LINKS));
  }
}
