package io.lambdarig.app.serve.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.device.Threads;
import io.lambdarig.device.run.RunListener;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.State;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a tripped state among the runs from the moment of the trip until its reset, so that a
 * restart cannot pass for a reset. It writes on a thread of its own, and so delays no alarm.
 */
public final class TripLatch implements RunListener, AutoCloseable {
  private static final int MOST_BYTES = 1 << 16;
  private static final long LAST_WRITE_SECONDS = 2;

  /** A trip that an earlier process left, and the run that it ended. */
  public record Kept(String fault, boolean heaterInDoubt, Optional<String> run) {}

  private final Path file;
  private final ExecutorService writer = Threads.worker("latch");
  private boolean tripped;

  /** A rehearsal has a latch of its own, and so cannot reset the real bench. */
  public TripLatch(RunsFolder runs, String rig, boolean simulated) {
    file = runs.root().resolve((simulated ? ".rehearsal-tripped-" : ".tripped-") + rig);
  }

  public Optional<Kept> kept() {
    if (Files.notExists(file)) {
      return Optional.empty();
    }
    String unknown = "The rig had tripped before LambdaRig last ended.";
    try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
      JsonNode state = new ObjectMapper().readTree(in.readNBytes(MOST_BYTES));
      return Optional.of(
          new Kept(
              state.path("fault").asText(unknown),
              state.path("heater_on").asInt() == 1,
              Optional.ofNullable(state.path("run").textValue())));
    } catch (IOException damaged) {
      return Optional.of(new Kept(unknown, false, Optional.empty()));
    }
  }

  @Override
  public synchronized void publish(Message message) {
    if (message instanceof State state && !writer.isShutdown()) {
      boolean before = tripped;
      tripped = state.phase() == State.Phase.TRIPPED;
      if (before || tripped) {
        writer.execute(() -> save(state));
      }
    }
  }

  private void save(State state) {
    try {
      if (state.phase() == State.Phase.TRIPPED) {
        WholeFiles.replaceFile(file, state.toJson());
      } else {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      // A full disk may be the very cause. The trip holds for as long as this process does.
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      writer.shutdown();
    }
    try {
      writer.awaitTermination(LAST_WRITE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
