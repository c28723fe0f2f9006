package io.lambdarig.device.serial;

import static io.lambdarig.testkit.Signal.signal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The supply goes off although the controller, a real second process, is dead or frozen. */
class DeadControllerTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final MinimalSupply model = new MinimalSupply();
  private Process controller;

  private void startHeating(String port) throws IOException {
    controller =
        new ProcessBuilder(Jvm.withDefaultSignals(HeatingProcess.class, port))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
    Wait.until("the heat", () -> model.on);
  }

  private String startHeatingOnATerminal() throws IOException {
    String port = far.plugLines(folder, model::answer).toString();
    startHeating(port);
    return port;
  }

  @AfterEach
  void endController() throws InterruptedException {
    if (controller != null) {
      controller.destroyForcibly().waitFor();
    }
  }

  /** jSerialComm loses writes from an ordinary shutdown hook, and has SIGHUP ignored. */
  @OnPort
  @ParameterizedTest
  @ValueSource(strings = {"TERM", "INT", "HUP"})
  void aSignalSwitchesOffBeforeThePortCloses(String name) throws Exception {
    startHeatingOnATerminal();
    signal(name, controller.pid());
    Wait.until("the exit", () -> !controller.isAlive());
    assertThat(model.on).isFalse();
  }

  @Test
  @OnPort
  void offAfterAKill() throws Exception {
    String port = startHeatingOnATerminal();
    controller.destroyForcibly().waitFor();
    assertThat(model.on).isTrue();
    HeatingProcess.supply(port).forceOff(() -> fail("a serial port needs no such step"));
    assertThat(model.on).isFalse();
  }

  @Test
  @OnPort
  void offPastAFrozenControllersLockAndItsHalfWrittenCommand() throws Exception {
    String port = startHeatingOnATerminal();
    signal("STOP", controller.pid());
    Files.writeString(Path.of(port), "MEAS:VO", StandardOpenOption.WRITE);
    assertThatThrownBy(HeatingProcess.supply(port)::open).hasMessageContaining("is in use");
    assertThat(model.on).isTrue();

    HeatingProcess.supply(port).forceOff(() -> fail("a serial port needs no such step"));
    assertThat(model.on).isFalse();
    assertThat(model.unknown).containsExactly("MEAS:VO*IDN?");
    assertThatThrownBy(HeatingProcess.supply(port)::open).hasMessageContaining("is in use");

    signal("CONT", controller.pid());
    Wait.until("the woken controller to give up", () -> !controller.isAlive());
    assertThat(far.commands).containsOnlyOnce("OUTP ON\n");
  }

  @OnPort
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void offPastAFrozenControllersSocket(boolean oneClientAtATime) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      new Thread(() -> accept(server, oneClientAtATime)).start();
      String port = String.valueOf(server.getLocalPort());
      startHeating(port);
      signal("STOP", controller.pid());
      assertThatThrownBy(HeatingProcess.supply(port)::open)
          .hasMessageContaining("is in use")
          .matches(e -> ((InstrumentException) e).isInUse());
      assertThat(model.on).isTrue();

      // A killed process frees its socket some time before Java learns that it has ended.
      HeatingProcess.supply(port).forceOff(() -> controller.destroyForcibly().onExit().join());
      assertThat(model.on).isFalse();
      assertThat(controller.isAlive()).isEqualTo(!oneClientAtATime);
    }
  }

  private void accept(ServerSocket server, boolean oneClientAtATime) {
    try {
      while (true) {
        Socket client = server.accept();
        if (oneClientAtATime) {
          serve(client);
        } else {
          new Thread(() -> serve(client)).start();
        }
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void serve(Socket client) {
    try (client) {
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      for (String line; (line = lines.readLine()) != null; ) {
        client.getOutputStream().write(model.answer(line).getBytes(ISO_8859_1));
      }
    } catch (IOException gone) {
      // The next client's turn.
    }
  }
}
