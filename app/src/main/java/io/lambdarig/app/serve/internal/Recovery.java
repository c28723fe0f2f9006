package io.lambdarig.app.serve.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.report.PairedRun;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.protocol.message.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Gives their results to the runs that a kill or a power cut left without one. */
public final class Recovery implements Runnable {
  /** A run that has written no row for this long, and for so many samples, is not under way. */
  private static final double QUIET_SECONDS = 2;

  private static final double QUIET_SAMPLES = 3;

  private final RunsFolder runs;
  private final String rig;
  private final Optional<TripLatch.Kept> trip;
  private final Consumer<String> news;
  private final long begunMillis = System.currentTimeMillis();

  /**
   * For one rig's runs from before now. Another rig's may be under way in another process.
   *
   * @param trip which may be how one of them ended
   * @param news told of each run, in a sentence
   */
  public Recovery(
      RunsFolder runs, String rig, Optional<TripLatch.Kept> trip, Consumer<String> news) {
    this.runs = runs;
    this.rig = rig;
    this.trip = trip;
    this.news = news;
  }

  @Override
  public void run() {
    Pattern own = Pattern.compile("[-_\\d]{19}_" + Pattern.quote(rig) + "(_\\d+)?");
    try {
      for (Path folder : runs.named(own.asMatchPredicate())) {
        if (!folder.resolve("result.json").toFile().exists()) {
          recover(folder);
        }
      }
      WholeFiles.sweep(runs.root());
    } catch (BadInput | IOException e) {
      // The list of runs reports an unreadable folder, and drafts that remain are hidden files.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void recover(Path folder) throws InterruptedException {
    SavedRun run = new SavedRun(folder);
    Path file = folder.resolve("result.json");
    try {
      if (isOver(run) && Files.notExists(file) && SavedRun.fitInMemory(List.of(folder))) {
        WholeFiles.addFile(file, withAnyTrip(PairedRun.of(run).result()).toIndentedJson());
        news.accept("The run " + folder.getFileName() + " was cut short, and now has its result.");
      }
    } catch (BadInput | IOException e) {
      // It stays as it is, and opening it on the page says what is wrong.
    }
  }

  private boolean isOver(SavedRun run) throws InterruptedException {
    long written = run.cutShort().unixMillis();
    if (written >= begunMillis) {
      return false;
    }
    double quiet = QUIET_SECONDS + QUIET_SAMPLES * run.rig().samplePeriodSeconds().orElse(1);
    Thread.sleep(Math.max(0, written + (long) (1000 * quiet) - System.currentTimeMillis()));
    return run.cutShort().unixMillis() == written;
  }

  private Result withAnyTrip(Result found) {
    Result.Run run = found.run().orElseThrow();
    Result.Run ending =
        trip.filter(kept -> kept.run().equals(Optional.of(run.id())))
            .map(
                kept ->
                    new Result.Run(
                        run.id(),
                        run.unixMillis(),
                        run.durationSeconds(),
                        Result.Ending.TRIPPED,
                        Optional.of(kept.fault())))
            .orElse(run);
    return new Result(
        found.rig(), found.version(), Optional.of(ending), found.findings(), found.about());
  }
}
