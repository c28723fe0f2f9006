package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.protocol.mqtt.LinkHealth.Status;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Mosquitto;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Mosquitto that wants a password, with a private authority's certificate for 127.0.0.1. */
class SecureBrokerTest {
  private static final String PASSWORD = "grün#42";

  @TempDir static Path folder;
  private static Mosquitto broker;
  private static int tlsPort;

  @BeforeAll
  static void startBroker() throws IOException {
    String make = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2";
    run("openssl", make + " -subj /CN=lab -keyout ca.key -out ca.crt");
    run("openssl", make + " -subj /CN=lab -keyout other.key -out other.crt");
    run(
        "openssl",
        make
            + " -subj /CN=broker -keyout broker.key -out broker.crt -CA ca.crt -CAkey ca.key"
            + " -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE");
    Files.writeString(folder.resolve("users"), "rig:" + PASSWORD + "\n");
    run("mosquitto_passwd", "-U users");
    Files.writeString(folder.resolve("right.txt"), "\uFEFF" + PASSWORD + "\r\n");
    Files.writeString(folder.resolve("wrong.txt"), PASSWORD + "!");
    tlsPort = Loopback.freePort();
    broker =
        Mosquitto.start(
            folder,
            "listener " + tlsPort + " 127.0.0.1",
            "certfile " + folder.resolve("broker.crt"),
            "keyfile " + folder.resolve("broker.key"),
            "password_file " + folder.resolve("users"));
  }

  private static void run(String program, String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
    assertThat(process.onExit().join().exitValue()).as("%s", command).isZero();
  }

  @AfterAll
  static void stopBroker() {
    if (broker != null) {
      broker.close();
    }
  }

  private static StandInRig connect(String url, Map<String, String> environment, String... lines) {
    return new StandInRig(
        new MqttSettings(StandInRig.rig(folder, lines), Optional.of(url), environment), 0);
  }

  @Test
  void tlsAndAPasswordFromAFileCarryMessagesBothWays() throws IOException {
    String[] lines = {"username = 'rig'", "password_file = 'right.txt'", "ca_file = 'ca.crt'"};
    try (Subscriber user = new Subscriber(broker.port(), StandInRig.TOPICS);
        StandInRig rig = connect("ssl://127.0.0.1:" + tlsPort, Map.of(), lines)) {
      rig.stream(0, 500);
      user.await("/estimate", 500);
      BrokerContract.ask(user, StandInRig.CMD, "{\"command\": \"stop\"}", false);
      assertThat(rig.err + " " + rig.telemetry.health() + user.messages(""))
          .doesNotContain(PASSWORD);
    }
  }

  @Test
  void theEnvironmentCanHoldTheLogin() {
    Map<String, String> environment =
        Map.of("LAMBDARIG_MQTT_USERNAME", "rig", "LAMBDARIG_MQTT_PASSWORD", PASSWORD);
    try (StandInRig rig =
        connect("mqtts://127.0.0.1:" + tlsPort, environment, "ca_file = 'ca.crt'")) {
      rig.await(Status.CONNECTED);
      assertThat(rig.err.toString()).doesNotContain("warning");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ssl://127.0.0.1, right.txt, ca_file = 'other.crt', for its certificate",
    "ssl://127.0.0.1, right.txt, # Java's authorities, for its certificate",
    "ssl://localhost, right.txt, ca_file = 'ca.crt', for its certificate",
    "ssl://127.0.0.1, wrong.txt, ca_file = 'ca.crt', refused the login",
    "tcp://127.0.0.1, right.txt, # No TLS, write ssl://"
  })
  void eachMistakeIsRefusedAndNamed(String host, String passwordFile, String trust, String words) {
    String[] lines = {"username = 'rig'", "password_file = '" + passwordFile + "'", trust};
    try (StandInRig rig = connect(host + ":" + tlsPort, Map.of(), lines)) {
      rig.awaitWarning("warning");
      assertThat(rig.err.toString()).contains(words).doesNotContain(PASSWORD);
      assertThat(rig.telemetry.health().sent()).isZero();
    }
  }
}
