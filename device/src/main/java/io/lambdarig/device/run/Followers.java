package io.lambdarig.device.run;

import io.lambdarig.device.Threads;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.Stamp;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The threads that follow the journal, each at its own pace: two for the disk, one that publishes
 * samples and, behind that, one that identifies.
 */
final class Followers {
  private interface DiskJob {
    void run() throws IOException, InterruptedException;
  }

  private final RunSetup setup;
  private final Journal journal;
  private final RunFolder folder;
  private final Listeners listeners;
  private final Diagnostics diagnostics;
  private final Source source;
  private boolean estimateFailureTold;
  private final CompletableFuture<UnaryOperator<Estimate>> wording = new CompletableFuture<>();
  private final Cursor writerDone = new Cursor();
  private final Cursor published = new Cursor();
  private final Cursor estimated = new Cursor();
  private final AtomicReference<@Nullable String> diskFault = new AtomicReference<>();

  Followers(RunSetup setup, Journal journal, RunFolder folder, Station station, Source source) {
    this.setup = setup;
    this.journal = journal;
    this.folder = folder;
    this.source = source;
    listeners = station.listeners();
    diagnostics = station.diagnostics();
  }

  /** Starts them. The future has the final fit once the journal has ended and all are through. */
  Future<Estimate> start() {
    List<Future<?>> others =
        List.of(
            Threads.start("writer", () -> onDisk(() -> folder.writeSamples(journal))),
            Threads.start("sync", () -> onDisk(() -> folder.sync(writerDone, diagnostics))),
            Threads.start("samples", this::publishSamples));
    return Threads.start(
        "identifier",
        () -> {
          Estimate fit = publishEstimates();
          for (Future<?> other : others) {
            other.get();
          }
          return fit;
        });
  }

  /** Says how estimates are worded now that the run's end is known. The last one waits for this. */
  void ended(UnaryOperator<Estimate> words) {
    wording.complete(words);
  }

  /** The rows that have had their estimate. */
  Cursor estimated() {
    return estimated;
  }

  /** Why the run folder is incomplete. */
  Optional<String> diskFault() {
    return Optional.ofNullable(diskFault.get());
  }

  void diskFailed(Throwable cause) {
    diagnostics.note("Writing the run folder failed.", cause);
    String fault =
        "Cannot write to the run folder "
            + folder.path()
            + ": "
            + cause.getMessage()
            + ". The disk may be full: free some space, or name another folder with --runs.";
    diskFault.compareAndSet(null, fault);
  }

  private boolean onDisk(DiskJob job) {
    try {
      job.run();
      return true;
    } catch (Throwable e) {
      diskFailed(e);
      return false;
    } finally {
      writerDone.end();
    }
  }

  private int publishSamples() throws InterruptedException, ExecutionException {
    int row = 0;
    try {
      for (; journal.added().await(row); row++) {
        if (row == 0) {
          listeners.posted().get(); // The state that names this run goes first.
        }
        if (source.virtual()) {
          listeners.awaitRoom();
        }
        listeners.publish(sample(row));
        published.advance(row + 1, journal.added().isLast(row));
      }
    } finally {
      published.end();
    }
    return row;
  }

  /** Returns the batch fit, once the journal has ended. */
  private Estimate publishEstimates() throws InterruptedException {
    LiveEstimator estimator =
        new LiveEstimator(setup.identification(), journal.recording(), this::estimateFailed);
    try {
      for (int row = 0; published.await(row); row++) {
        share(row, estimator.advance(row, published.isLast(row)));
        estimated.advance(row + 1, false);
      }
    } finally {
      estimated.end();
    }
    journal.added().await(Integer.MAX_VALUE); // In case the samples' thread ended early.
    return estimator.result();
  }

  private void share(int row, Estimate estimate) {
    try {
      source.learn(estimate, journal.recording());
    } catch (Throwable e) {
      estimateFailed(e);
    }
    try {
      Estimate worded =
          (published.isLast(row) ? wording.join() : wording.getNow(same -> same)).apply(estimate);
      LiveEstimate message = new LiveEstimate(stamp(row), Estimates.toFindings(worded));
      if (source.virtual()) {
        listeners.awaitRoom();
      }
      listeners.publish(message);
    } catch (Throwable e) {
      estimateFailed(e);
    }
  }

  private void estimateFailed(Throwable cause) {
    diagnostics.note("The live estimate failed.", cause);
    if (!estimateFailureTold) {
      estimateFailureTold = true;
      listeners.post(
          new Event(
              System.currentTimeMillis(),
              Optional.of(folder.runId()),
              Event.Level.WARNING,
              "bug",
              "The live estimate failed ("
                  + cause
                  + "). The run goes on; please report this, with its "
                  + Diagnostics.FILE
                  + "."));
    }
  }

  private Sample sample(int row) {
    Recording rows = journal.recording();
    List<Sample.Channel> channels = new ArrayList<>(rows.sensors());
    for (Info.Sensor sensor : setup.info().sensors()) {
      int index = channels.size();
      double celsius = rows.celsius(row, index);
      channels.add(
          new Sample.Channel(
              sensor.key(),
              Double.isNaN(celsius) ? OptionalDouble.empty() : OptionalDouble.of(celsius),
              !journal.faulty(row, index)));
    }
    double flux = rows.fluxWattsPerM2(row);
    if (Double.isNaN(flux)) {
      flux = setup.identification().slab().schedule().wattsPerM2(rows.seconds(row));
    }
    OptionalDouble area = setup.areaM2();
    OptionalDouble watts = area.isPresent() ? OptionalDouble.of(flux * area.getAsDouble()) : area;
    return new Sample(stamp(row), OptionalDouble.of(flux), watts, channels);
  }

  private Stamp stamp(int row) {
    return new Stamp(
        journal.unixMillis(row), row, folder.runId(), journal.recording().seconds(row));
  }
}
