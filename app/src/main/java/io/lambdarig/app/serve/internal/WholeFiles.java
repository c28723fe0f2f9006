package io.lambdarig.app.serve.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Adds files and folders among the runs. Each is written under a hidden name and renamed once it is
 * on the disk, so it is whole or absent at every instant.
 */
final class WholeFiles {
  private static final String DRAFT = ".unfinished-";
  private static final Duration ABANDONED = Duration.ofHours(1);

  private WholeFiles() {}

  /** The content of a folder, which may depend on the name that the folder gets. */
  interface Texts {
    Map<String, String> forFolder(String name);
  }

  /** Does nothing if the file exists. */
  static void addFile(Path file, String text) throws IOException {
    try {
      put(file, text);
    } catch (FileAlreadyExistsException another) {
      // The run itself wrote its result meanwhile, and that one stands.
    }
  }

  static void replaceFile(Path file, String text) throws IOException {
    put(file, text, StandardCopyOption.ATOMIC_MOVE);
  }

  private static void put(Path file, String text, CopyOption... how) throws IOException {
    Path draft = file.resolveSibling(DRAFT + UUID.randomUUID());
    try {
      write(draft, new ByteArrayInputStream(text.getBytes(UTF_8)));
      Files.move(draft, file, how);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Adds a folder, with a number after its name if that is taken.
   *
   * @param copies files to copy into it, by their new names
   */
  static synchronized Path addFolder(Path wanted, Map<String, Path> copies, Texts texts)
      throws IOException {
    Path folder = wanted;
    for (int number = 2; Files.exists(folder, NOFOLLOW_LINKS); number++) {
      folder = wanted.resolveSibling(wanted.getFileName() + "_" + number);
    }
    Path draft = Files.createDirectory(wanted.resolveSibling(DRAFT + UUID.randomUUID()));
    try {
      for (Map.Entry<String, Path> copy : copies.entrySet()) {
        write(draft.resolve(copy.getKey()), Files.newInputStream(copy.getValue(), NOFOLLOW_LINKS));
      }
      for (Map.Entry<String, String> text :
          texts.forFolder(folder.getFileName().toString()).entrySet()) {
        write(
            draft.resolve(text.getKey()),
            new ByteArrayInputStream(text.getValue().getBytes(UTF_8)));
      }
      return Files.move(draft, folder);
    } finally {
      discard(draft);
    }
  }

  /** Removes the folders that a killed process was writing. They hold nothing but copies. */
  static void sweep(Path runs) throws IOException {
    for (Path entry : entries(runs)) {
      if (entry.getFileName().toString().startsWith(DRAFT)
          && Files.getLastModifiedTime(entry).toInstant().plus(ABANDONED).isBefore(Instant.now())) {
        discard(entry);
      }
    }
  }

  private static void discard(Path draft) throws IOException {
    if (Files.isDirectory(draft, NOFOLLOW_LINKS)) {
      for (Path file : entries(draft)) {
        Files.delete(file);
      }
      Files.delete(draft);
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private static void write(Path file, InputStream content) throws IOException {
    try (content;
        FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
      content.transferTo(Channels.newOutputStream(out));
      out.force(true);
    }
  }
}
