package io.lambdarig.app.mqtt;

import static io.lambdarig.app.mqtt.BrokerContract.ask;
import static io.lambdarig.app.mqtt.BrokerContract.sequences;
import static io.lambdarig.app.mqtt.BrokerContract.start;
import static io.lambdarig.app.mqtt.BrokerContract.upTo;
import static java.lang.ProcessBuilder.Redirect.DISCARD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.Main;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real commands, as a user with mosquitto_sub and mosquitto_pub sees them. */
class LiveCommandsTest {
  private static final Path STEEL = Needs.root().resolve("examples/steel.toml");
  private static final String TOPICS = "lambdarig/steel/#";
  private static final String CMD = "lambdarig/steel/cmd";
  private static final String PASSWORD = "hunter2";

  @TempDir Path folder;

  @Test
  void mosquittoSubGetsEverySampleAndEstimateOfAReplayAtFullSpeed() throws IOException {
    Path log = folder.resolve("log.csv");
    Invocation.of("simulate", STEEL, "--set", "run.sample_period_s=0.1", "--out", log).succeeded();
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), TOPICS)) {
      JsonNode printed =
          Invocation.of(
                  "replay",
                  STEEL,
                  log,
                  "--speed=max",
                  "--json",
                  "--runs",
                  folder,
                  "--broker",
                  broker.url())
              .succeeded()
              .json();
      user.awaitLatest("/status", "offline"::equals);
      assertThat(sequences(user, "/sample")).isEqualTo(upTo(1801));
      assertThat(sequences(user, "/estimate")).isEqualTo(upTo(1801));
      assertThat(user.payloads("/result")).map(Schemas::parse).containsExactly(printed);
      assertAllValid(user, "status", "info", "state", "sample", "estimate", "result", "event");
    }
  }

  @Test
  void aTableWithABudgetAndATripFitTheirSchemasAndABadProbeIsNeverANumber() throws IOException {
    Path rig = folder.resolve("rig.toml");
    Files.writeString(
        rig,
        Files.readString(STEEL)
            + """
            [[simulator.fault]]
            kind = "open"
            sensor = "T2"
            at_s = 119.5
            [identify]
            conductivity = "table"
            also = ["sensor.T3.offset_k"]
            [uncertainty]
            "heater.gain" = 0.01
            """);
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), TOPICS)) {
      Invocation run =
          Invocation.of("run", rig, "--speed=max", "--runs", folder, "--broker", broker.url());
      assertThat(run.status()).as(run.err()).isEqualTo(4);
      user.awaitLatest("/status", "offline"::equals);
      assertAllValid(user, "state", "sample", "estimate", "result", "event");
      assertThat(user.payloads("/sample").get(119)).contains("\"T2_ok\":1", "T2_c");
      assertThat(user.payloads("/sample").get(120))
          .contains("\"T2_ok\":0", "T1_c")
          .doesNotContain("T2_c");
      JsonNode result = Schemas.parse(user.await("/result", 1));
      assertThat(result.get("ended").textValue()).isEqualTo("tripped");
      assertThat(result.get("end_reason").textValue()).contains("T2");
      assertThat(List.of("table", "budget", "also")).noneMatch(key -> result.path(key).isEmpty());
    }
  }

  @Test
  void servePublishesWhileIdleTakesAFormAndCannotBeResetOverMqtt() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder);
        Subscriber user = new Subscriber(broker.port(), TOPICS)) {
      List<String> command =
          Jvm.command(List.of(), Main.class, "serve", STEEL, "--speed=max", "--no-dashboard");
      command.addAll(List.of("--runs", folder.toString(), "--broker", broker.url()));
      command.addAll(List.of("--set=mqtt.remote_start=true", "--set=limits.max_temperature_c=600"));
      Process rig =
          new ProcessBuilder(command).redirectError(DISCARD).redirectOutput(DISCARD).start();
      try {
        assertThat(user.await("/idle", 1)).contains("\"T1_ok\":1", "T1_c");
        String form = ", \"form\": {\"specimen\": \"a/+/#\", \"duration_s\": 15, \"repeats\": 2}}";
        ask(user, CMD, start("two", idleToken(user, 0)).replaceFirst("}$", form), false);
        assertThat(user.await("/result", 3)).contains("\"kind\":\"series\"", "\"a/+/#\"");

        String hot = ", \"form\": {\"flux_w_m2\": 1e7}}";
        ask(user, CMD, start("hot", idleToken(user, 3)).replaceFirst("}$", hot), false);
        String tripped = user.awaitLatest("/state", state -> state.contains("\"tripped\""));
        String token = Schemas.parse(tripped).get("start_token").textValue();
        for (String again :
            List.of(start("again", token), start("r", token).replace("start", "reset"))) {
          assertThat(ask(user, CMD, again, false).get("accepted").intValue()).isZero();
        }
        user.await("/idle", user.payloads("/idle").size() + 1);
        assertThat(user.awaitLatest("/state", state -> true)).contains("\"tripped\"");
        assertAllValid(user, "info", "state", "idle", "result", "event");
        Schemas.assertValid("cmd", List.of(start("two", token).replaceFirst("}$", form)));
      } finally {
        rig.destroyForcibly();
      }
    }
  }

  @Test
  void aWaitingRigOnMosquitto() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder)) {
      servesRunAfterRunInGermanUntilItIsKilled(broker.port());
    }
  }

  @Test
  void aWaitingRigOnTheEmbeddedBroker() throws IOException {
    try (EmbeddedBroker broker = EmbeddedBroker.start(0)) {
      servesRunAfterRunInGermanUntilItIsKilled(broker.address().port());
    }
  }

  private void servesRunAfterRunInGermanUntilItIsKilled(int port) throws IOException {
    try (Subscriber user = new Subscriber(port, TOPICS)) {
      user.publish(CMD, start("old", "0123456789abcdef"), true);
      Process rig = launchWaitingRig(port);
      try {
        assertThat(user.await("/ack", 1)).contains("\"accepted\":0", "Retained");
        for (int run = 1; run <= 2; run++) {
          String command = start("run " + run, idleToken(user, run - 1));
          JsonNode accepted = ask(user, CMD, command, false);
          assertThat(accepted.get("accepted").intValue()).as("%s", accepted).isOne();
          user.awaitLatest("/state", state -> state.contains("\"heater_on\":1"));
          user.await("/estimate", user.payloads("/estimate").size() + 3);
          ask(user, CMD, "{\"command\": \"stop\"}", false);
          assertThat(user.await("/result", run)).contains("\"ended\":\"stopped\"");
          idleToken(user, run);
          assertThat(ask(user, CMD, command, false)).isEqualTo(accepted);
          assertThat(ask(user, CMD, command.replace("run ", "stale "), false).toString())
              .contains("\"accepted\":0");
        }
      } finally {
        rig.destroyForcibly().onExit().join();
      }
      assertThat(user.payloads("/event"))
          .filteredOn(event -> event.contains("\"start\""))
          .hasSize(2);
      assertAllValid(
          user, "status", "info", "state", "sample", "estimate", "result", "event", "ack");
    }
    BrokerContract.awaitLateSubscriberSees(port, "offline");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file)).as("%s", file).doesNotContain(PASSWORD);
      }
    }
  }

  private static String idleToken(Subscriber user, int results) {
    assertThat(user.payloads("/result")).hasSize(results);
    String state = user.awaitLatest("/state", latest -> latest.contains("\"idle\""));
    return Schemas.parse(state).get("start_token").textValue();
  }

  private Process launchWaitingRig(int port) throws IOException {
    List<String> german = List.of("-Duser.language=de", "-Duser.country=DE");
    List<String> command =
        Jvm.command(german, Main.class, "run", STEEL, "--wait", "--broker=tcp://127.0.0.1:" + port);
    command.addAll(List.of("--set=mqtt.remote_start=true", "--set=run.sample_period_s=0.1"));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put(MqttSettings.USERNAME_VARIABLE, "rig");
    builder.environment().put(MqttSettings.PASSWORD_VARIABLE, PASSWORD);
    return builder
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start();
  }

  private static void assertAllValid(Subscriber user, String... topics) throws IOException {
    for (String topic : topics) {
      Schemas.assertValid(topic, user.payloads("/" + topic));
    }
  }
}
