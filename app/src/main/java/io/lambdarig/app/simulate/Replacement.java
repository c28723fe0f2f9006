package io.lambdarig.app.simulate;

import io.lambdarig.app.cli.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Puts a synthetic log in place only once it is whole, and never at the cost of a measurement. A
 * measured log looks just like a synthetic one, so an extended attribute tells them apart; a file
 * without it, or changed since, is kept under another name.
 */
final class Replacement implements Closeable {
  private static final String MARK = "user:lambdarig.simulated";

  private final Draft draft;

  Replacement(Path file) throws IOException {
    draft = new Draft(file);
    if (!draft.isDirect()) {
      Files.createFile(draft.path()).toFile().deleteOnExit();
    }
  }

  /** Where to write. */
  Path draft() {
    return draft.path();
  }

  /** Moves the draft into place, and returns where an earlier file was kept. */
  Optional<Path> commit() throws IOException {
    if (draft.isDirect()) {
      return Optional.empty();
    }
    Path target = draft.target();
    Optional<Path> kept = Optional.empty();
    if (Files.exists(target) && !isDisposable(target)) {
      kept = Optional.of(Files.move(target, freeBackupName(target)));
    }
    try {
      Files.setAttribute(draft.path(), MARK, fingerprint(draft.path()));
    } catch (IOException | UnsupportedOperationException e) {
      // Without extended attributes the next simulation keeps this log too, which is safe.
    }
    draft.commit();
    return kept;
  }

  private boolean isDisposable(Path target) throws IOException {
    if (Files.size(target) == 0 || Files.mismatch(target, draft.path()) < 0) {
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

  private static Path freeBackupName(Path target) {
    for (int number = 1; ; number++) {
      Path name = target.resolveSibling(target.getFileName() + "." + number + ".bak");
      if (!Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
        return name;
      }
    }
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }
}
