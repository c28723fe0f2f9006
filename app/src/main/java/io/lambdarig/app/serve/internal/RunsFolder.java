package io.lambdarig.app.serve.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.log.internal.SampleFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The run folders that may be served: those directly inside one folder, with no link in the way.
 */
public record RunsFolder(Path root) {
  /** What a calibration from the page found, as against the one that a run used. */
  public static final String FOUND_CALIBRATION = "bench.cal.toml";

  // The files that are written before the samples, and after them.
  private static final List<String> BEFORE = List.of("rig.toml", "calibration.toml");
  private static final List<String> AFTER = List.of("result.json", FOUND_CALIBRATION);

  /** Newest first, since a folder's name begins with its date. */
  public List<Path> all() {
    return named(name -> true);
  }

  List<Path> named(Predicate<String> wanted) {
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(wanted)
          .sorted(Comparator.reverseOrder())
          .flatMap(name -> find(name).stream())
          .toList();
    } catch (IOException e) {
      throw BadInput.file("list the runs in", root, e);
    }
  }

  public Optional<Path> find(String id) {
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

  /** The files that a folder may have of its own, whether it has them or not. */
  public static List<Path> files(Path folder) {
    List<Path> files = new ArrayList<>();
    BEFORE.stream().map(folder::resolve).forEach(files::add);
    files.addAll(SampleFiles.in(folder));
    AFTER.stream().map(folder::resolve).forEach(files::add);
    return files;
  }

  /** Only files that are there are looked at: to ask after a missing one costs an exception. */
  private static boolean isRun(Path folder) {
    String[] names = Files.isDirectory(folder, NOFOLLOW_LINKS) ? folder.toFile().list() : null;
    List<String> present = names == null ? List.of() : List.of(names);
    return (present.contains(SampleFiles.name(0, 1)) || present.contains(SampleFiles.name(0, 2)))
        && present.stream()
            .filter(
                name -> SampleFiles.isName(name) || BEFORE.contains(name) || AFTER.contains(name))
            .allMatch(name -> Files.isRegularFile(folder.resolve(name), NOFOLLOW_LINKS));
  }
}
