package io.lambdarig.app.mqtt;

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
 * suite runs a few; -Dfleet.rigs and -Dfleet.seconds make it the measurement that docs/mqtt.md
 * reports.
 */
class FleetTest {
  private static final int RIGS = Integer.getInteger("fleet.rigs", 4);
  private static final int SECONDS = Integer.getInteger("fleet.seconds", 2);

  @TempDir Path folder;

  @Test
  void manyRigsOnOneBrokerLoseNoResult() throws IOException {
    assertThat(RIGS).as("fleet.rigs").isBetween(1, 100);
    assertThat(SECONDS).as("fleet.seconds").isBetween(1, 120);
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), "lambdarig/#")) {
      List<CompletableFuture<Invocation>> runs =
          IntStream.range(0, RIGS).mapToObj(rig -> launch("rig-" + rig, broker.url())).toList();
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

  private CompletableFuture<Invocation> launch(String id, String broker) {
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
        task -> new Thread(task, id).start());
  }

  /** The first half of the runs also pays for one JVM starting all the rigs at once. */
  private static String summary(String what, List<Received> messages, int taken) {
    return String.format(
        Locale.ROOT,
        "%s: %d lost%n  latency: %s%n  in the second half: %s%n",
        what,
        taken - messages.size(),
        latency(messages, 0),
        latency(messages, SECONDS / 2.0));
  }

  /** From the reading of the sensors to the arrival at mosquitto_sub. */
  private static String latency(List<Received> messages, double fromSeconds) {
    double[] millis =
        messages.stream()
            .filter(message -> field(message, "t_s") >= fromSeconds)
            .mapToDouble(message -> message.unixSeconds() * 1000 - field(message, "ts"))
            .sorted()
            .toArray();
    return String.format(
        Locale.ROOT,
        "median %.0f ms, 99 %% %.0f ms, most %.0f ms",
        millis[millis.length / 2],
        millis[millis.length * 99 / 100],
        millis[millis.length - 1]);
  }

  private static double field(Received message, String key) {
    return Schemas.parse(message.payload()).get(key).doubleValue();
  }
}
