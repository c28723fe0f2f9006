package io.lambdarig.app.serve.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Keeps a trip among the runs until it is reset, so that a restart cannot pass for a reset. */
public final class TripLatch {
  private static final int MOST_BYTES = 4096;

  private final Path file;

  public TripLatch(RunsFolder runs, String rig) {
    file = runs.root().resolve(".tripped-" + rig);
  }

  /** The fault of an earlier process that nobody has reset. */
  public Optional<String> fault() {
    try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
      return Optional.of(new String(in.readNBytes(MOST_BYTES), UTF_8));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  public void set(String fault) throws IOException {
    if (Files.notExists(file)) {
      Files.createDirectories(file.resolveSibling(""));
      WholeFiles.addFile(file, fault);
    }
  }

  public void clear() throws IOException {
    Files.deleteIfExists(file);
  }
}
