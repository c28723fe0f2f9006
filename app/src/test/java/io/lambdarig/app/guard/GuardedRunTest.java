package io.lambdarig.app.guard;

import static io.lambdarig.testkit.Signal.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.Main;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.guard.GuardLaunch;
import io.lambdarig.testkit.Controller;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** `lambdarig run` as a real process on an emulated supply, and what befalls it or its guard. */
@EnabledOnOs(OS.LINUX)
class GuardedRunTest {
  private static final int KILLED = 128 + 9;

  @TempDir Path folder;
  private EmulatedBench bench;
  private Controller run;

  private void heat(String driver, String port, String... emulated) throws IOException {
    // A quote and a space, since the port's name passes through the guard's shell.
    Path home = Files.createDirectory(folder.resolve("the lab's bench"));
    bench = new EmulatedBench(EmulatedBench.write(home, driver, port), List.of(emulated));
    run = new Controller(folder, Map.of(), Main.class, "run", bench.rig, "--no-dashboard");
    run.awaitHeat(bench::isOn);
  }

  private void offWithinFiveSeconds(String what, String name, long... pids) throws Exception {
    long start = System.nanoTime();
    signal(name, pids);
    Wait.until("the supply to go off", () -> !bench.isOn());
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(Locale.ROOT, "SIG%s to %s: off after %.2f s%n", name, what, seconds);
    assertThat(seconds).isLessThan(5);
  }

  @AfterEach
  void endBoth() {
    if (run != null) {
      run.close();
    }
    if (bench != null) {
      bench.close();
    }
  }

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({"TERM, scpi", "INT, korad"})
  void aPoliteSignalEndsTheRunAndDismissesTheGuard(String name, String driver) throws Exception {
    heat(driver, "supply");
    offWithinFiveSeconds("a run on " + driver, name, -run.pid());
    assertThat(run.status()).as(run.output()).isIn(0, 3);
    run.awaitGuardsEnd();
    assertThat(run.output()).contains("The run was stopped").doesNotContain("guard:");
  }

  /** To the whole process group, as a shell's job control sends it. */
  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({"KILL, scpi, serial", "KILL, scpi, tcp", "STOP, korad, serial", "STOP, scpi, tcp"})
  void theGuardSwitchesOffAndLeavesNothingToContinue(String name, String driver, String link)
      throws Exception {
    heat(driver, link.equals("tcp") ? Loopback.freeAddress() : "supply");
    offWithinFiveSeconds("a run on " + driver + " by " + link, name, -run.pid());
    assertThat(run.status()).isEqualTo(KILLED);
    run.awaitGuardsEnd();
    assertThat(run.output())
        .contains(name.equals("STOP") ? "has been killed" : "guard: The run ended", "is now off");
    assertThat(bench.isOn()).isFalse();
  }

  /** The guard learns the commands, lists and braces and all, from its own command line. */
  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "riden | tcp | framing = 'tcp'; address = 255",
        "dps | supply | address = 7",
        "modbus | supply | set_voltage_register = 48; set_current_register = 49; output_register ="
            + " 1; voltage_register = 16; current_register = 17; voltage_step_v = 0.01;"
            + " current_step_a = 0.001",
        "commands | usbtmc0 | set_voltage = ['SEL 1', 'U {value*1000:d}']; read_voltage = 'U?'"
            + "; read_current = 'I?'; current_reply = 'I={value}'"
      })
  void theGuardSwitchesOffASupplyThatTheRigDescribes(String driver, String port, String keys)
      throws Exception {
    Path rig =
        EmulatedBench.write(folder, driver, port.equals("tcp") ? Loopback.freeAddress() : port);
    Files.writeString(
        rig,
        Files.readString(rig)
            .replace("[heater]\n", "[heater]\n" + keys.replace("; ", "\n") + "\n"));
    bench = new EmulatedBench(rig, List.of());
    run = new Controller(folder, Map.of(), Main.class, "run", rig, "--no-dashboard");
    run.awaitHeat(bench::isOn);
    offWithinFiveSeconds("a run on " + driver + " by " + port, "KILL", -run.pid());
    run.awaitGuardsEnd();
    assertThat(run.output()).contains("guard: The run ended", "is now off");
  }

  @Execution(CONCURRENT)
  @ParameterizedTest
  @CsvSource({"KILL, it has died", "STOP, it has not answered"})
  void aLostGuardTripsTheRun(String name, String cause) throws Exception {
    heat("scpi", "supply");
    offWithinFiveSeconds("the guard", name, run.guardPid());
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.output()).contains("Lost the guard process", cause, "The heater is now off");
    run.awaitGuardsEnd();
  }

  /** A new JVM must start first, which takes as long as the machine's load makes it. */
  @Test
  @Execution(CONCURRENT)
  void theShellReplacesAGuardThatIsKilledWithItsController() throws Exception {
    heat("scpi", "supply");
    long start = System.nanoTime();
    signal("KILL", run.guardPid(), run.pid());
    Wait.until("the supply to go off", () -> !bench.isOn());
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(Locale.ROOT, "SIGKILL to both: off after %.2f s%n", seconds);
    run.awaitGuardsEnd();
    assertThat(run.output()).contains("guard: The run ended", "is now off");
  }

  @Test
  @Execution(CONCURRENT)
  void aSupplyThatWasUnpluggedIsSwitchedOffWhenItReturns() throws Exception {
    heat("scpi", "supply", "simulator.fault=[{kind='unplugged', at_s=1, duration_s=14}]");
    assertThat(run.status()).as(run.output()).isEqualTo(4);
    assertThat(run.output()).contains("THE HEATER MAY STILL BE ON").doesNotContain("killed");
    Wait.until("the supply to go off", () -> !bench.isOn());
    run.awaitGuardsEnd();
  }

  @Test
  @Execution(CONCURRENT)
  void aGuardThatKeepsTryingIsLeftToIt() throws Exception {
    heat("scpi", "supply");
    signal("STOP", run.pid());
    bench.close();
    Rig rig = Rig.read(bench.rig, List.of());
    Wait.until(
        "the guard to persist",
        () -> OtherGuards.of(rig).stream().anyMatch(GuardLaunch.Running::persisting));
    assertThat(run.output()).contains("guard: ", "MAY STILL BE ON", "keeps trying");
    try {
      for (String command : List.of("check", "run")) {
        Invocation next = Invocation.of(command, bench.rig.toString(), "--json");
        assertThat(next.status()).isEqualTo(4);
        assertThat(next.err())
            .contains("is still trying", "MAY STILL BE ON", "`lambdarig off RIG`")
            .doesNotContain("No heat was applied");
      }
      assertThat(OtherGuards.of(rig)).anyMatch(GuardLaunch.Running::persisting);
    } finally {
      OtherGuards.of(rig).forEach(each -> each.guard().destroyForcibly());
    }
  }

  @Test
  @Execution(CONCURRENT)
  void anIdleServiceReportsToSystemdAndAppliesNoHeat() throws Exception {
    bench = new EmulatedBench(folder);
    Path socket = folder.resolve("notify");
    Path heard = folder.resolve("heard");
    Process systemd =
        new ProcessBuilder(Needs.program("socat").toString(), "-u", "UNIX-RECV:" + socket, "STDOUT")
            .redirectOutput(heard.toFile())
            .start();
    try {
      Map<String, String> variables = Map.of("NOTIFY_SOCKET", socket.toString());
      run =
          new Controller(
              folder, variables, Main.class, "run", bench.rig, "--wait", "--no-dashboard");
      Wait.until("the idle state", () -> run.output().contains("Waiting for a start"));
      long before = Files.size(heard);
      Wait.until("a message while idle", () -> Files.size(heard) > before);
      assertThat(Files.readString(heard)).startsWith("READY=1\nWATCHDOG=1");
      signal("TERM", run.pid());
      assertThat(run.status()).isZero();
      assertThat(bench.wasEverOn()).isFalse();
    } finally {
      systemd.destroy();
    }
  }

  @Test
  @Execution(CONCURRENT)
  void offStopsARunOnTheSameSupply() throws Exception {
    heat("scpi", "supply");
    Invocation off = Invocation.of("off", bench.rig).succeeded();
    assertThat(off.err()).contains("process " + run.pid() + " was told to stop");
    assertThat(bench.isOn()).isFalse();
    assertThat(run.status()).as(run.output()).isIn(0, 3);
  }
}
