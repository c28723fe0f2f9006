package io.lambdarig.app.bench.serial;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.testkit.Wait;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** A rig file whose specimen, on a cold plate, rises by 100 K and settles within two seconds. */
record QuickRig(Path folder) {
  static final String SCPI = "driver = 'scpi'; port = 'supply'";
  static final String KORAD = "driver = 'korad'; port = 'supply'";

  /** Settings in tenths, each acknowledged, and one reply for both readings. */
  static final String COMMANDS =
      "driver = 'commands'; port = 'supply'; terminator = 'cr'; setting_reply = 'OK'"
          + "; on_open = ['SESS', 'BEEP0']; on_close = 'ENDS'"
          + "; set_voltage = 'VOLT{value*10:03d}'; set_current = 'CURR{value*10:03d}'"
          + "; output_on = 'SOUT0'; output_off = 'SOUT1'; read_voltage = 'GETD'"
          + "; read_current = 'GETD'; voltage_reply = '{value*100:4}{:4}{:1}'"
          + "; current_reply = '{:4}{value*1000:4}{:1}'";

  /** Two sensors' keys: "/" parts the sensors and ";" the keys. */
  static final String BOARD =
      "driver = 'serial-lines'; port = 'probes'; field = 3 / driver = 'serial-lines'; field = 2";

  static final String SCANNER =
      "driver = '34970a'; port = 'probes'; channel = 102 / driver = '34970a'; channel = 101";
  static final String MODBUS =
      "driver = 'modbus'; port = 'probes'; register = 0 / driver = 'modbus'; register = 1";

  static final String POLLED =
      "driver = 'commands'; port = 'probes'; query = 'ALL?'; reply = 'T {value},{}'"
          + "; reply_unit = 'F' / driver = 'commands'; query = 'ALL?'; reply = 'T {},{value}'"
          + "; rtd = 'pt1000'";
  static final String LINUX =
      "driver = 'linux'; sysfs = 'sys'; device = 'spi0.1'; rtd = 'pt100'; reference_ohm = 430"
          + " / driver = 'linux'; device = '1-0048'; channel = 'voltage1'; series_ohm = 4700"
          + "; excitation_v = 3.3; steinhart_hart = [1.129148e-3, 2.34125e-4, 8.76741e-8]";

  /**
   * Linux gives each guard, which has a session of its own, as much processor time as all the tests
   * together. Many that start at once would starve the instruments of the runs that are heating.
   */
  private static final Semaphore STARTING = new Semaphore(3, true);

  static double trueConductivity(double celsius) {
    return 1.8 + 0.003 * celsius;
  }

  Path file() {
    return folder.resolve("rig.toml");
  }

  QuickRig write(String heater, String sensors, String simulator) throws IOException {
    String text =
        """
        [specimen]
        thickness_m = 0.002
        heat_capacity_j_m3k = 4e5
        initial_temperature_c = 20
        [back]
        temperature_c = 20
        [heater]
        %s
        resistance_ohm = 20
        area_m2 = 2e-4
        schedule = [[0, 1e5]]
        [[sensor]]
        name = 'T1'
        depth_m = 0
        %s
        [[sensor]]
        name = 'T2'
        depth_m = 0.0012
        %s
        [identify]
        conductivity = 'linear'
        bench = 'ideal'  # On 2 mm, a real bench's depth errors would hide a driver's.
        [run]
        sample_period_s = 0.1
        duration_s = 7
        [limits]
        max_temperature_c = 200
        [simulator]
        conductivity_w_mk = [1.8, 0.003]
        noise_k = 0.05
        %s
        """
            .formatted(heater, sensors.split(" / ", 2)[0], sensors.split(" / ", 2)[1], simulator);
    Files.writeString(file(), text.replace("; ", "\n"));
    return this;
  }

  Rig read(String... overrides) {
    return Rig.read(file(), List.of(overrides));
  }

  Path runs() {
    return folder.resolve("runs");
  }

  /** Runs the controller, with a broker that is absent: its port is held but not listened on. */
  Invocation run(String override) throws IOException {
    try (Socket broker = reservePort()) {
      Object[] words = {
        "run",
        file(),
        "--json",
        "--no-dashboard",
        "--runs=" + runs(),
        "--set=" + override,
        "--broker=tcp://127.0.0.1:" + broker.getLocalPort()
      };
      CompletableFuture<Invocation> run;
      STARTING.acquireUninterruptibly();
      try {
        run =
            CompletableFuture.supplyAsync(
                () -> Invocation.of(words), job -> new Thread(job).start());
        Wait.until("the first sample", () -> run.isDone() || loggedLines().size() > 1);
      } finally {
        STARTING.release();
      }
      return run.join();
    }
  }

  /** Ends a guard that the run has left behind, which would call its supply for a minute. */
  void endGuard() {
    String port = read().section("heater").text("port");
    String word = "port:" + (port.startsWith("tcp:") ? port : folder.resolve(port));
    for (ProcessHandle child : ProcessHandle.current().children().toList()) {
      List<ProcessHandle> family = Stream.concat(Stream.of(child), child.descendants()).toList();
      if (family.stream()
          .flatMap(process -> process.info().arguments().stream())
          .anyMatch(arguments -> List.of(arguments).contains(word))) {
        family.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private List<String> loggedLines() throws IOException {
    File[] made = runs().toFile().listFiles(File::isDirectory);
    try {
      return made == null || made.length == 0
          ? List.of()
          : Files.readAllLines(made[0].toPath().resolve("samples.csv"));
    } catch (NoSuchFileException notYet) {
      return List.of();
    }
  }

  /** The time and the flux of each row of the one run that was made. */
  List<double[]> loggedSecondsAndFlux() throws IOException {
    List<String> lines = loggedLines();
    List<String> header = List.of(lines.get(0).split(",", -1));
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                Stream.of("time_s", "flux_w_m2")
                    .mapToDouble(name -> Double.parseDouble(cells[header.indexOf(name)]))
                    .toArray())
        .toList();
  }

  private static Socket reservePort() throws IOException {
    Socket socket = new Socket();
    socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    return socket;
  }
}
