package io.lambdarig.app.bench.serial;

import io.lambdarig.app.bench.LinuxDrivers;
import io.lambdarig.app.bench.SimulatedFaults;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.bench.internal.SectionKeys;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.internal.drivers.Models;
import io.lambdarig.app.internal.drivers.RigTables;
import io.lambdarig.app.internal.drivers.SensorDriver;
import io.lambdarig.app.internal.drivers.SensorGroup;
import io.lambdarig.app.internal.drivers.SupplyDriver;
import io.lambdarig.app.internal.drivers.SupplySettings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SerialLibrary;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.sim.fault.FaultySpecimen;
import io.lambdarig.sim.linux.internal.SysfsModel;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.Junctions;
import io.lambdarig.sim.serial.LoopbackServer;
import io.lambdarig.sim.serial.PowerStage;
import io.lambdarig.sim.serial.PseudoTerminal;
import io.lambdarig.sim.serial.SerialDevice;
import io.lambdarig.sim.serial.Station;
import io.lambdarig.sim.serial.Wire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rig's instruments on ports and in sysfs, played around one simulated specimen. The specimen's
 * clock waits for the first heat, so faults are timed as in a simulated run.
 */
final class Emulator implements AutoCloseable {
  private static final String LOOPBACK = "(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]";

  private record Part(String name, Section section, Port port, Instrument model) {}

  private final Consumer<String> report;
  private final FaultScript faults;
  private final Specimen specimen;
  private final List<Station> stations = new ArrayList<>();
  private @Nullable SysfsModel files;
  private volatile OptionalLong firstHeatNanos = OptionalLong.empty();

  /** {@code report} gets a line for each instrument, "ready", and each change of the heater. */
  Emulator(Rig rig, Consumer<String> report) {
    this.report = report;
    faults = SimulatedFaults.read(rig);
    specimen = new FaultySpecimen(Simulation.of(rig).specimen(this::nanos), faults);
    List<String> places = new ArrayList<>();
    try {
      Models models =
          new Models(
              SectionKeys.tablesOf(rig), new Junctions(specimen, faults), this::otherOutputChanged);
      parts(rig, models).forEach(part -> places.add(play(part)));
      playFiles(rig, models).ifPresent(places::add);
      if (places.isEmpty()) {
        throw nothingToPlay(rig);
      }
    } catch (BadInput e) {
      close();
      throw e;
    }
    places.forEach(report);
    report.accept("ready");
  }

  private long nanos() {
    OptionalLong origin = firstHeatNanos;
    return origin.isPresent() ? System.nanoTime() - origin.getAsLong() : 0;
  }

  private List<Part> parts(Rig rig, Models models) {
    List<Part> parts = new ArrayList<>();
    Section heater = rig.section("heater");
    RigTables tables = SectionKeys.tablesOf(rig);
    if (SupplyDriver.of(tables).isPresent()) {
      if (rig.areaM2().isEmpty()) {
        throw heater.wrong("area_m2", "the heated area, which turns watts into flux");
      }
      SupplySettings supply = SupplySettings.read(tables);
      Instrument model = models.supply(supply, this::outputChanged);
      parts.add(new Part(heater.text("driver") + " supply", heater, supply.port(), model));
    } else {
      firstHeatNanos = OptionalLong.of(System.nanoTime());
    }
    List<Integer> sensors =
        sensors(rig, sensor -> SensorDriver.of(new SectionKeys(sensor)).isPresent());
    for (SensorGroup group : SensorGroup.read(tables, sensors)) {
      SensorDriver driver = group.driver();
      group.thermometer(Clock.SYSTEM); // It checks the keys.
      String name = named(driver.name(), rig, group.sensors());
      parts.add(
          new Part(
              name,
              rig.sensors().get(group.sensors().get(0)),
              group.port(),
              driver.model().apply(models, group)));
    }
    return parts;
  }

  private static List<Integer> sensors(Rig rig, Predicate<Section> which) {
    return IntStream.range(0, rig.sensors().size())
        .filter(index -> which.test(rig.sensors().get(index)))
        .boxed()
        .toList();
  }

  private static String named(String driver, Rig rig, List<Integer> sensors) {
    List<String> names = sensors.stream().map(i -> rig.slab().sensors().get(i).name()).toList();
    return driver + " (" + String.join(", ", names) + ")";
  }

  private static BadInput nothingToPlay(Rig rig) {
    return new BadInput(
        rig.file()
            + " has no serial or TCP instrument to emulate. Give the heater one of the drivers "
            + String.join(", ", SupplyDriver.ALL.stream().map(SupplyDriver::name).toList())
            + ", and the sensors one of "
            + String.join(", ", SensorDriver.ALL.stream().map(SensorDriver::name).toList())
            + ".");
  }

  /** Starts the sensors that Linux would drive, and says where their files are. */
  private Optional<String> playFiles(Rig rig, Models models) {
    List<Integer> sensors = sensors(rig, LinuxDrivers::drives);
    if (sensors.isEmpty()) {
      return Optional.empty();
    }
    new LinuxDrivers().thermometers(sensors, new Wiring(rig, Clock.SYSTEM)); // It checks the keys.
    Section first = rig.sensors().get(sensors.get(0));
    Path root = LinuxDrivers.root(rig, first);
    try {
      files = new SysfsModel(root, models.probes(sensors));
      return Optional.of(
          named(DriverCatalogue.LINUX, rig, sensors) + " in " + root + ", a new folder");
    } catch (IOException e) {
      boolean closed = e instanceof NoSuchFileException || e instanceof AccessDeniedException;
      throw first.error(
          DriverCatalogue.SYSFS,
          "cannot be played in "
              + root
              + ": "
              + (closed ? "its folder is missing or cannot be written" : e.getMessage())
              + ". Give both sides a new folder, as with --set "
              + first.name()
              + ".sysfs=/tmp/NAME.");
    }
  }

  /** Starts an instrument, and says where it is. */
  private String play(Part part) {
    try {
      Wire wire = part.port instanceof Port.Serial serial ? serial(serial) : tcp(part);
      stations.add(new Station(part.model, wire, faults, specimen::seconds));
      return part.name
          + " on "
          + part.port
          + (wire instanceof PseudoTerminal ? ", a new pseudo-terminal" : "");
    } catch (NoSuchFileException | AccessDeniedException e) {
      throw refusal(part, "its folder is missing or cannot be written");
    } catch (IOException e) {
      throw refusal(part, String.valueOf(e.getMessage()));
    } catch (InstrumentException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  private static Wire serial(Port.Serial port) throws IOException, InstrumentException {
    Path path = port.path();
    if (Files.notExists(path)) {
      return new PseudoTerminal(path);
    }
    if (PseudoTerminal.isPlayedAt(path)) {
      throw new IOException("another emulate is playing there");
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new IOException("a file or folder is in the way");
    }
    SerialLibrary.load();
    return new SerialDevice(path, port.baud(), port.parity().name().charAt(0), port.stopBits());
  }

  private static Wire tcp(Part part) throws IOException {
    Port.Tcp port = (Port.Tcp) part.port;
    if (port.host().matches(LOOPBACK)) {
      InetSocketAddress address = new InetSocketAddress(port.host(), port.number());
      if (!address.isUnresolved()) {
        return new LoopbackServer(address);
      }
    }
    throw new IOException("emulate listens on loopback only");
  }

  private static BadInput refusal(Part part, String reason) {
    return part.section.error(
        "port",
        "cannot be played on "
            + part.port
            + ": "
            + reason
            + ". Give both sides another, as with --set "
            + part.section.name()
            + ".port="
            + (part.port instanceof Port.Tcp ? "tcp://127.0.0.1:15025" : "/tmp/NAME")
            + ".");
  }

  private void outputChanged(PowerStage.Output output) {
    double seconds = specimen.seconds();
    if (firstHeatNanos.isEmpty() && output.watts() > 0) {
      firstHeatNanos = OptionalLong.of(System.nanoTime());
    }
    report(seconds, "heater", output);
  }

  private void otherOutputChanged(PowerStage.Output output, int number) {
    report(specimen.seconds(), "output " + number, output);
  }

  private void report(double seconds, String load, PowerStage.Output output) {
    String state =
        output.on()
            ? String.format(
                Locale.ROOT,
                "on %.3f V %.3f A %.3f W",
                output.volts(),
                output.amps(),
                output.watts())
            : "off";
    report.accept(String.format(Locale.ROOT, "%.3f s %s %s", seconds, load, state));
  }

  @Override
  public synchronized void close() {
    stations.forEach(Station::close);
    stations.clear();
    if (files != null) {
      files.close();
      files = null;
    }
  }
}
