package io.lambdarig.device.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.protocol.log.LogWriter;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.slab.Recording;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One run's rig.toml, samples.csv and result.json. Each is whole at every instant, or absent. */
final class RunFolder {
  private static final String RIG = "rig.toml";
  private static final String SAMPLES = "samples.csv";
  private static final String RESULT = "result.json";
  private static final String UNFINISHED = ".part";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd_HH-mm-ss", Locale.ROOT);

  /** The most that a power cut loses. Syncing more often would wear out a memory card. */
  private static final long SYNC_MILLIS = 5000;

  private final Path path;
  private final RunSetup setup;
  private final LogWriter log;

  private RunFolder(Path path, RunSetup setup, LogWriter log) {
    this.setup = setup;
    this.path = path;
    this.log = log;
  }

  /** Makes a new folder, with the rig and the log's header, and leaves none if that fails. */
  static RunFolder create(RunSetup setup, LocalDateTime now, boolean withAges) throws IOException {
    Path runs = setup.runsFolder();
    checkWritable(runs);
    Path path = claim(runs, STAMP.format(now) + "_" + setup.info().rig());
    List<String> names = setup.info().sensors().stream().map(Info.Sensor::name).toList();
    try {
      for (Map.Entry<String, String> file : setup.attachments().entrySet()) {
        writeWhole(path.resolve(file.getKey()), file.getValue());
      }
      writeWhole(path.resolve(RIG), setup.rigToml());
      return new RunFolder(
          path, setup, LogWriter.create(path.resolve(SAMPLES), names, true, withAges));
    } catch (IOException e) {
      remove(path, setup);
      throw e;
    }
  }

  /** Makes the folder that holds all runs, if it is missing. */
  static void checkWritable(Path runs) throws IOException {
    if (!Files.isDirectory(runs)) {
      Files.createDirectories(runs);
    }
    runs.getFileSystem().provider().checkAccess(runs, AccessMode.WRITE);
  }

  /** Creating a directory is atomic, so two processes cannot both get one name. */
  private static Path claim(Path runs, String name) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(runs.resolve(attempt == 1 ? name : name + "_" + attempt));
      } catch (FileAlreadyExistsException taken) {
        // The next number, then.
      }
    }
  }

  Path path() {
    return path;
  }

  String runId() {
    return path.getFileName().toString();
  }

  /** Writes rows as they come, until the last, and hands each batch to the operating system. */
  void writeSamples(Journal journal) throws IOException, InterruptedException {
    Recording rows = journal.recording();
    double[] celsius = new double[rows.sensors()];
    double[] ages = new double[rows.sensors()];
    try (log) {
      for (int row = 0; journal.added().await(row); row++) {
        for (int sensor = 0; sensor < celsius.length; sensor++) {
          celsius[sensor] = rows.celsius(row, sensor);
          // Ages are kept as floats: write the shortest decimal that gives the same one.
          float age = (float) rows.ageSeconds(row, sensor);
          ages[sensor] = age == 0 ? 0 : Double.parseDouble(Float.toString(age));
        }
        log.write(rows.seconds(row), rows.fluxWattsPerM2(row), celsius, ages);
        if (row + 1 == rows.size()) {
          log.flush();
        }
      }
      log.force();
    }
  }

  /** Syncs until the last row. On a slow card that takes seconds, so it has a thread to itself. */
  void sync(Cursor writerDone, Diagnostics diagnostics) throws IOException, InterruptedException {
    try (FileChannel samples = FileChannel.open(path.resolve(SAMPLES), StandardOpenOption.WRITE)) {
      while (!writerDone.reached(0, SYNC_MILLIS)) {
        samples.force(false);
        diagnostics.saveIn(path);
      }
    }
  }

  void writeResult(Result result) throws IOException {
    writeWhole(path.resolve(RESULT), result.toIndentedJson());
  }

  /** Takes away the folder of a run that never had a sample. */
  void discard() throws IOException {
    remove(path, setup);
  }

  private static void remove(Path path, RunSetup setup) throws IOException {
    for (String name : List.of(SAMPLES, RIG, Diagnostics.FILE)) {
      Files.deleteIfExists(path.resolve(name));
    }
    for (String name : setup.attachments().keySet()) {
      Files.deleteIfExists(path.resolve(name));
    }
    Files.delete(path);
  }

  private static void writeWhole(Path file, String text) throws IOException {
    Path part = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      try (FileOutputStream out = new FileOutputStream(part.toFile())) {
        out.write(text.getBytes(UTF_8));
        out.getFD().sync();
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
