package io.lambdarig.app.simulate;

import io.lambdarig.app.cli.Draft;
import io.lambdarig.app.internal.runs.SimulatedMark;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Puts a synthetic log in place only once it is whole, and never at the cost of a measurement. A
 * file without the {@link SimulatedMark} is kept under another name.
 */
final class Replacement implements Closeable {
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
    SimulatedMark.put(draft.path());
    draft.commit();
    return kept;
  }

  private boolean isDisposable(Path target) throws IOException {
    return Files.size(target) == 0
        || Files.mismatch(target, draft.path()) < 0
        || SimulatedMark.isOn(target);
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
