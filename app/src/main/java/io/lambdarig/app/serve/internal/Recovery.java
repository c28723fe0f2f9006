package io.lambdarig.app.serve.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.report.PairedRun;
import io.lambdarig.app.report.SavedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Gives their results to the runs that a kill or a power cut left without one. */
public final class Recovery {
  private Recovery() {}

  /**
   * Does so for one rig's runs. Another rig's may be under way in another process.
   *
   * @param before samples that were written since then are of a run under way
   * @param news told of each run, in a sentence
   */
  public static void of(RunsFolder runs, String rig, Instant before, Consumer<String> news) {
    Pattern own = Pattern.compile("[-_\\d]{19}_" + Pattern.quote(rig) + "(_\\d+)?");
    for (Path folder : runs.named(own.asMatchPredicate())) {
      Path file = folder.resolve("result.json");
      SavedRun run = new SavedRun(folder);
      try {
        if (Files.notExists(file)
            && run.cutShort().unixMillis() < before.toEpochMilli()
            && SavedRun.fitInMemory(List.of(folder))) {
          WholeFiles.addFile(file, PairedRun.of(run).result().toIndentedJson());
          news.accept(
              "The run " + folder.getFileName() + " was cut short, and now has its result.");
        }
      } catch (BadInput | IOException e) {
        // It stays as it is, and opening it on the page says what is wrong.
      }
    }
    try {
      WholeFiles.sweep(runs.root());
    } catch (IOException e) {
      // They are hidden, and only take up space.
    }
  }
}
