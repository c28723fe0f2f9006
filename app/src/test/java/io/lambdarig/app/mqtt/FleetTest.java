package io.lambdarig.app.mqtt;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import io.lambdarig.testkit.Subscriber.Received;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulated rigs, each a whole {@code run} command in real time at 10 Hz, on one Mosquitto. The
 * suite runs a few; -Dfleet.rigs and -Dfleet.seconds make it the measurement that
 * docs/performance.md reports.
 */
class FleetTest {
  private static final int RIGS = Integer.getInteger("fleet.rigs", 4);
  private static final int SECONDS = Integer.getInteger("fleet.seconds", 2);

  /** Rigs are not switched on at one instant, and one cold JVM could not keep up if they were. */
  private static final long APART_MILLIS = 302;

  @TempDir Path folder;

  @Test
  void manyRigsOnOneBrokerLoseNoResult() throws IOException {
    assertThat(RIGS).as("fleet.rigs").isBetween(1, 100);
    assertThat(SECONDS).as("fleet.seconds").isBetween(1, 120);
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), "lambdarig/#")) {
      List<CompletableFuture<Invocation>> runs =
          IntStream.range(0, RIGS).mapToObj(rig -> launch(rig, broker.url())).toList();
      List<Invocation> ended = runs.stream().map(CompletableFuture::join).toList();
      user.catchUp();
      int taken = 0;
      for (int rig = 0; rig < RIGS; rig++) {
        assertThat(user.payloads("/rig-" + rig + "/result"))
            .as(ended.get(rig).err())
            .map(Schemas::parse)
            .contains(ended.get(rig).json());
        taken += ended.get(rig).json().get("samples").intValue();
      }
      System.out.printf(
          Locale.ROOT,
          "%d rigs for %d s: all results arrived; %d of %d scheduled samples were taken%n%s%s",
          RIGS,
          SECONDS,
          taken,
          RIGS * (10 * SECONDS + 1),
          summary("samples", user.messages("/sample"), taken),
          summary("estimates", user.messages("/estimate"), taken));
    }
  }

  private CompletableFuture<Invocation> launch(int rig, String broker) {
    String id = "rig-" + rig;
    return CompletableFuture.supplyAsync(
        () ->
            Invocation.of(
                "run",
                Needs.root().resolve("examples/steel.toml"),
                "--json",
                "--no-dashboard",
                "--set=id=" + id,
                "--set=run.sample_period_s=0.1",
                "--set=run.duration_s=" + SECONDS,
                "--runs=" + folder.resolve(id),
                "--broker=" + broker),
        CompletableFuture.delayedExecutor(
            rig * APART_MILLIS, MILLISECONDS, task -> new Thread(task, id).start()));
  }

  /** Latency runs from the reading of the sensors to the arrival at mosquitto_sub. */
  private static String summary(String what, List<Received> messages, int taken) {
    double[] millis =
        messages.stream()
            .mapToDouble(message -> message.unixSeconds() * 1000 - takenMillis(message))
            .sorted()
            .toArray();
    return String.format(
        Locale.ROOT,
        "%s: %d lost; latency: median %.0f ms, 99 %% %.0f ms, most %.0f ms%n",
        what,
        taken - millis.length,
        millis[millis.length / 2],
        millis[millis.length * 99 / 100],
        millis[millis.length - 1]);
  }

  private static long takenMillis(Received message) {
    return Schemas.parse(message.payload()).get("ts").longValue();
  }
}
