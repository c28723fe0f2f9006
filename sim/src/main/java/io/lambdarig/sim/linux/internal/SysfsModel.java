package io.lambdarig.sim.linux.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.internal.Probe;
import io.lambdarig.sim.internal.Threads;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A folder laid out like sysfs. Each file that measures is a named pipe, so that reading it starts
 * a conversion and blocks until that ends, as under a real driver.
 */
public final class SysfsModel implements AutoCloseable {
  /** Marks a folder as made here, so that it may be replaced after a kill. */
  private static final String MARK = "emulated-by";

  private static final int READ_AND_WRITE_FOR_OWNER = 0x180;
  private static final int LATE_MILLIS = 5000;
  private static final int TICK_MILLIS = 20;

  private final Path root;
  private final Map<Path, Thread> pipes = new HashMap<>();
  private volatile boolean closing;

  /** Makes the folder, which must be new or one that a dead emulation has left. */
  public SysfsModel(Path root, List<Probe> probes) throws IOException {
    this.root = root;
    if (!Platform.isLinux()) {
      throw new IOException("its files are made on Linux only");
    }
    if (Files.exists(root.resolve(MARK))) {
      String pid = Files.readString(root.resolve(MARK)).strip();
      if (pid.matches("\\d{1,9}") && ProcessHandle.of(Long.parseLong(pid)).isPresent()) {
        throw new IOException("another emulate is playing there");
      }
      delete();
    } else if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("a file or folder is in the way");
    }
    Files.createDirectory(root);
    Files.writeString(root.resolve(MARK), ProcessHandle.current().pid() + "\n");
    // Numbered against the rig's order, as the kernel's numbers follow no order either.
    List<String> devices =
        probes.stream().map(probe -> probe.keys().text("device", "")).distinct().toList();
    try {
      for (Probe probe : probes) {
        int number = devices.size() - devices.indexOf(probe.keys().text("device", ""));
        fit(KernelChip.of(probe, number), probe);
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void fit(KernelChip chip, Probe probe) throws IOException {
    Path folder = Files.createDirectories(inside(chip.folder()));
    for (Map.Entry<String, String> link : chip.links().entrySet()) {
      Path path = inside(link.getKey());
      if (Files.notExists(path)) {
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        Files.createSymbolicLink(path, inside(link.getValue()));
      }
    }
    for (Map.Entry<String, String> file : chip.constants().entrySet()) {
      Path path = inside(chip.folder() + "/" + file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue() + "\n");
    }
    for (Map.Entry<String, Supplier<String>> file : chip.files().entrySet()) {
      Path pipe = inside(folder.resolve(file.getKey()).toString());
      if (!pipes.containsKey(pipe)) {
        renew(pipe);
        pipes.put(
            pipe,
            Threads.start(
                "file " + pipe,
                () -> serve(pipe, file.getValue(), chip.conversionMillis(), probe)));
      }
    }
  }

  private Path inside(String relative) throws IOException {
    Path top = root.toAbsolutePath().normalize();
    Path path = top.resolve(relative).normalize();
    if (!path.startsWith(top)) {
      throw new IOException(relative + " is no name of a device or channel");
    }
    return path;
  }

  /** Each reader gets a pipe of its own, or it could meet the end of one reading and the next. */
  private static void renew(Path pipe) throws IOException {
    Path fresh = pipe.resolveSibling("." + pipe.getFileName());
    Function mkfifo = Function.getFunction(Platform.C_LIBRARY_NAME, "mkfifo");
    if (mkfifo.invokeInt(new Object[] {fresh.toString(), READ_AND_WRITE_FOR_OWNER}) != 0) {
      throw new IOException("no named pipe can be made there");
    }
    Files.move(fresh, pipe, StandardCopyOption.ATOMIC_MOVE);
  }

  private void serve(Path pipe, Supplier<String> measure, int conversionMillis, Probe probe) {
    while (!closing) {
      try (OutputStream reader = new FileOutputStream(pipe.toFile())) {
        renew(pipe);
        int late = probe.has(Fault.Kind.LATE) ? LATE_MILLIS : 0;
        for (int waited = 0;
            !closing && (waited < late || probe.has(Fault.Kind.SILENT));
            waited += TICK_MILLIS) {
          Threads.pause(TICK_MILLIS);
        }
        Threads.pause(conversionMillis / 2);
        String text = probe.has(Fault.Kind.UNPLUGGED) ? "" : measure.get();
        if (probe.has(Fault.Kind.GARBAGE) && !text.contains("crc=")) {
          text = "?";
        }
        Threads.pause(conversionMillis / 2);
        reader.write((text + "\n").getBytes(ISO_8859_1));
      } catch (IOException readerHasGone) {
        Threads.pause(TICK_MILLIS);
      }
    }
  }

  @Override
  public void close() {
    closing = true;
    try {
      for (Map.Entry<Path, Thread> pipe : pipes.entrySet()) {
        // Opened both ways it does not block, and frees whoever waits at either end.
        try (RandomAccessFile unused = new RandomAccessFile(pipe.getKey().toFile(), "rw")) {
          Threads.join(pipe.getValue());
        }
      }
      pipes.clear();
      delete();
    } catch (IOException e) {
      // What is left is replaced next time.
    }
  }

  private void delete() throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
