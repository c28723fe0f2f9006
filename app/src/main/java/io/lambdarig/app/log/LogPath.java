package io.lambdarig.app.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.log.LogOptions;
import io.lambdarig.protocol.log.LogReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What a LOG argument names.
 *
 * @param fromRun whether a live run wrote it, so that the rig's keys for other logs do not apply
 */
record LogPath(Path file, boolean fromRun) {
  private static final int HEADER_BYTES = 1 << 16;

  static LogPath of(Path argument) throws LogException {
    Path file = Files.isDirectory(argument) ? argument.resolve(SampleFiles.SAMPLES) : argument;
    if (Files.isDirectory(argument) && !Files.exists(file)) {
      throw new LogException(
          argument.toString().isEmpty() ? Path.of(".") : argument,
          "it is a folder without " + SampleFiles.SAMPLES,
          "Name a run folder or a log file");
    }
    String header = firstLine(file);
    boolean inRunFolder =
        SampleFiles.isName(String.valueOf(file.getFileName()))
            && Files.exists(file.resolveSibling("rig.toml"));
    return new LogPath(
        file, header.startsWith("time_s,flux_w_m2,") && (inRunFolder || header.contains("_age_s")));
  }

  LogReader open(Section logKeys) throws LogException {
    LogOptions stated = LogKeys.options(logKeys);
    return LogReader.open(file, fromRun ? new LogOptions().linesAreAlwaysEnded() : stated);
  }

  private static String firstLine(Path file) {
    if (!Files.isRegularFile(file)) {
      return ""; // A pipe would lose what is read here.
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADER_BYTES), UTF_8).lines().findFirst().orElse("");
    } catch (IOException e) {
      return ""; // The reader meets the same fault, and explains it.
    }
  }
}
