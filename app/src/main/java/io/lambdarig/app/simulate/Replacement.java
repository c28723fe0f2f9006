package io.lambdarig.app.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;

/**
 * Puts a synthetic log in place only once it is whole, and never at the cost of a measurement. A
 * measured log looks just like a synthetic one, so an extended attribute tells them apart; a file
 * without it, or changed since, is kept under another name.
 */
final class Replacement implements Closeable {
  private static final String MARK = "user:lambdarig.simulated";

  private final Path target;
  private final Path draft;

  Replacement(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) { // A pipe or a device.
      target = file;
      draft = file;
      return;
    }
    target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = target.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    draft = folder.resolve(".simulate-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    Files.createFile(draft).toFile().deleteOnExit();
  }

  /** Where to write. */
  Path draft() {
    return draft;
  }

  /** Moves the draft into place, and returns where an earlier file was kept. */
  Optional<Path> commit() throws IOException {
    if (draft.equals(target)) {
      return Optional.empty();
    }
    Optional<Path> kept = Optional.empty();
    if (Files.exists(target) && !isDisposable()) {
      kept = Optional.of(Files.move(target, freeBackupName()));
    }
    try {
      Files.setAttribute(draft, MARK, fingerprint(draft));
    } catch (IOException | UnsupportedOperationException e) {
      // Without extended attributes the next simulation keeps this log too, which is safe.
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    return kept;
  }

  private boolean isDisposable() throws IOException {
    if (Files.size(target) == 0 || Files.mismatch(target, draft) < 0) {
      return true;
    }
    try {
      return Files.getAttribute(target, MARK) instanceof byte[] mark
          && Arrays.equals(mark, fingerprint(target));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
      return false;
    }
  }

  private static byte[] fingerprint(Path file) throws IOException {
    return (Files.size(file) + " " + Files.getLastModifiedTime(file))
        .getBytes(StandardCharsets.UTF_8);
  }

  private Path freeBackupName() {
    for (int number = 1; ; number++) {
      Path name = target.resolveSibling(target.getFileName() + "." + number + ".bak");
      if (!Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
        return name;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!draft.equals(target)) {
      Files.deleteIfExists(draft);
    }
  }
}
