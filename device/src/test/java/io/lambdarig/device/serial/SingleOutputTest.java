package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Threads;
import io.lambdarig.testkit.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A supply with one output, left on, that drops any line which selects or names an output. */
class SingleOutputTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final MinimalSupply model = new MinimalSupply();

  @BeforeEach
  void leaveItOn() {
    model.on = true;
    model.setVolts = 20;
    model.limitAmps = 3;
  }

  private String answer(String name, String line) {
    return line.equals("*IDN?")
        ? "Acme," + name + ",0,1\n"
        : model.answer(line.replaceAll("^:(SOUR:)?|:STAT", ""));
  }

  private Supply supply(Port port, SupplyDialect dialect) {
    Supply supply = new Supply(port, dialect, SupplyTest.TEN_OHMS, Clock.SYSTEM);
    far.serve(supply);
    return supply;
  }

  @Test
  @OnPort
  void anUnlistedOneRunsInTheKeysightDialect() throws Exception {
    Supply supply =
        supply(far.plugLines(folder, line -> answer("PS1", line)), SupplyDialect.keysight(1));
    supply.open();
    assertThat(supply.deliver(40)).hasValue(40);
    supply.off();
    assertThat(model.on).isFalse();
    assertThat(far.commands).containsOnlyOnce(":INST:NSEL?\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"E3644A", "PS1"})
  void theForcedOffWorksThroughASlowBridge(String name) throws Exception {
    ScheduledExecutorService delay = Executors.newSingleThreadScheduledExecutor();
    try (ServerSocket bridge = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      Threads.detach("bridge", () -> serve(bridge, name, delay));
      Port port = new Port.Tcp(bridge.getInetAddress().getHostAddress(), bridge.getLocalPort());
      supply(port, SupplyDialect.keysight(1)).forceOff(() -> {});
      assertThat(model.on).isFalse();
    } finally {
      delay.shutdownNow();
    }
  }

  @Test
  @OnPort
  void oneNamedLikeASupplyWithSeveralIsStillToldOffAndCanBeInsistedOn() throws Exception {
    Port port = far.plugLines(folder, line -> answer("DP832", line));
    assertThatThrownBy(() -> supply(port, SupplyDialect.plain()).forceOff(() -> {}))
        .hasMessageContainingAll("heater.dialect = \"single\"", "may still be on");
    Wait.until("the output to go off", () -> !model.on);

    Supply supply = supply(port, SupplyDialect.single());
    supply.open();
    assertThat(supply.deliver(40)).hasValue(40);
  }

  /** Serves one client after another, with each reply 400 ms late. */
  private void serve(ServerSocket bridge, String name, ScheduledExecutorService delay) {
    while (!bridge.isClosed()) {
      try (Socket client = bridge.accept();
          BufferedReader lines =
              new BufferedReader(
                  new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          byte[] reply = answer(name, line).getBytes(StandardCharsets.US_ASCII);
          var unused =
              delay.schedule(
                  () -> {
                    client.getOutputStream().write(reply);
                    return true;
                  },
                  400,
                  TimeUnit.MILLISECONDS);
        }
      } catch (IOException e) {
        // The client has left, or the test is over.
      }
    }
  }
}
