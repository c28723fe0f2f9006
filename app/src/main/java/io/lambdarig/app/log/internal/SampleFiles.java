package io.lambdarig.app.log.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of the logs in a run folder. */
public final class SampleFiles {
  /** That of a single run. */
  public static final String SAMPLES = "samples.csv";

  private static final Pattern NAME = Pattern.compile("samples(-\\d+)?\\.csv");

  private SampleFiles() {}

  /** One file, or one for each run of a joint result. None if it is no run folder. */
  public static List<Path> in(Path folder) {
    if (Files.exists(folder.resolve(SAMPLES))) {
      return List.of(folder.resolve(SAMPLES));
    }
    return IntStream.iterate(0, index -> index + 1)
        .mapToObj(index -> folder.resolve(name(index, 2)))
        .takeWhile(Files::exists)
        .toList();
  }

  /** The name of the log with this index, in a folder that has so many. */
  public static String name(int index, int count) {
    return count == 1 ? SAMPLES : "samples-" + (index + 1) + ".csv";
  }

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  /** The folder of a file that is named as a run's samples are; otherwise the path itself. */
  public static Path folderOf(Path log) {
    return isName(String.valueOf(log.getFileName())) ? log.resolveSibling("") : log;
  }
}
