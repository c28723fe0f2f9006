package io.lambdarig.app.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * A file in the making. It is written beside its target, whose folder is made if need be, and takes
 * the target's place only once it is whole. A link is followed; a pipe or a device is written to
 * directly.
 */
public final class Draft implements Closeable {
  private final Path target;
  private final Path path;

  public Draft(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      target = file;
      path = file;
      return;
    }
    target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = target.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    path = folder.resolve(".draft-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
  }

  /** Where to write. */
  public Path path() {
    return path;
  }

  /** The file that {@link #commit} replaces. */
  public Path target() {
    return target;
  }

  /** Whether the target is a pipe or a device, so that there is nothing to move or delete. */
  public boolean isDirect() {
    return path.equals(target);
  }

  public void commit() throws IOException {
    if (!isDirect()) {
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Deletes what was not committed. */
  @Override
  public void close() throws IOException {
    if (!isDirect()) {
      Files.deleteIfExists(path);
    }
  }
}
