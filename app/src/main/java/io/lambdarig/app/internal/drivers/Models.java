package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.serial.LineChannel;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.ModbusChannel;
import io.lambdarig.device.serial.ModbusChannel.Format;
import io.lambdarig.sim.internal.Probe;
import io.lambdarig.sim.serial.BoardModel;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.Junctions;
import io.lambdarig.sim.serial.KoradModel;
import io.lambdarig.sim.serial.ModbusModel;
import io.lambdarig.sim.serial.PowerStage;
import io.lambdarig.sim.serial.ScannerModel;
import io.lambdarig.sim.serial.ScpiSupplyModel;
import io.lambdarig.sim.serial.internal.CommandedSupplyModel;
import io.lambdarig.sim.serial.internal.ModbusGateway;
import io.lambdarig.sim.serial.internal.ModbusSupplyModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;

/** Builds, for each instrument of a rig, the model that its driver expects to meet. */
public final class Models {
  private static final double NICHROME_DRIFT_PER_KELVIN = 4e-4;
  private static final double BOARD_CELSIUS = 23;

  private final RigTables rig;
  private final DriverKeys simulator;
  private final Junctions junctions;
  private final ObjIntConsumer<PowerStage.Output> otherOutputs;

  /** {@code otherOutputs} is told of each change of an output that is not the heater's. */
  public Models(
      RigTables rig, Junctions junctions, ObjIntConsumer<PowerStage.Output> otherOutputs) {
    this.otherOutputs = otherOutputs;
    this.rig = rig;
    this.junctions = junctions;
    simulator = rig.simulator();
  }

  /** The share by which a simulated heater's resistance grows for each kelvin. */
  public static double heaterDriftPerKelvin(DriverKeys simulator) {
    return simulator.number("heater_drift_per_k", -0.1, 0.1, NICHROME_DRIFT_PER_KELVIN);
  }

  public Instrument supply(SupplySettings supply, Consumer<PowerStage.Output> changes) {
    Load load = supply.load();
    double drift = heaterDriftPerKelvin(simulator);
    PowerStage stage =
        new PowerStage(
            junctions.specimen(),
            new PowerStage.Element(load.resistanceOhms(), drift),
            new PowerStage.Rating(load.maxVolts(), load.maxAmps()),
            changes);
    simulator
        .positive("supply_ramp_v_s")
        .ifPresent(voltsPerSecond -> stage.ramp(voltsPerSecond, System::nanoTime));
    return supply.driver().model().make(this, stage, rig.heater());
  }

  Instrument korad(PowerStage stage, DriverKeys heater) {
    return new KoradModel(stage, heater.text("terminator", "").equalsIgnoreCase("lf"));
  }

  Instrument commanded(PowerStage stage, DriverKeys heater) {
    return new CommandedSupplyModel(stage, heater);
  }

  Instrument riden(PowerStage stage, DriverKeys heater) {
    return family(stage, heater, "RD6006");
  }

  Instrument dps(PowerStage stage, DriverKeys heater) {
    return family(stage, heater, "DPS5005");
  }

  Instrument mapped(PowerStage stage, DriverKeys heater) {
    return new ModbusSupplyModel(stage, heater);
  }

  private Instrument family(PowerStage stage, DriverKeys heater, String usual) {
    List<String> makes = Arrays.stream(ModbusSupplyModel.Make.values()).map(Enum::name).toList();
    return new ModbusSupplyModel(
        stage,
        heater,
        ModbusSupplyModel.Make.valueOf(simulator.choice("supply_model", makes, usual)),
        heater.has("voltage_step_v") && !simulator.has("supply_model"));
  }

  Instrument scpi(PowerStage stage, DriverKeys heater) {
    int channel = Dialects.channel(heater);
    ScpiSupplyModel model = new ScpiSupplyModel(stage, channel, make(channel), otherOutputs);
    model.presetOtherOutputs(simulator.number("other_outputs_v", 0, 1e4, 0));
    return model;
  }

  private ScpiSupplyModel.Make make(int channel) {
    String usual =
        switch (rig.heater().text("dialect", "plain").toLowerCase(Locale.ROOT)) {
          case "rigol" -> "DP832";
          case "siglent" -> "SPD3303X";
          case "keysight" -> "E36312A";
          default -> "SINGLE";
        };
    List<String> makes = Arrays.stream(ScpiSupplyModel.Make.values()).map(Enum::name).toList();
    ScpiSupplyModel.Make make =
        ScpiSupplyModel.Make.valueOf(simulator.choice("supply_model", makes, usual));
    if (channel > make.outputs() && simulator.has("supply_model")) {
      throw simulator.wrong("supply_model", "a model that has output " + channel);
    }
    return channel > make.outputs() ? ScpiSupplyModel.Make.UNLISTED : make;
  }

  /** The probes of the sensors with these indices. */
  public List<Probe> probes(List<Integer> sensors) {
    return sensors.stream()
        .map(i -> new Probe(i, rig.sensors().get(i), junctions.specimen(), junctions.faults()))
        .toList();
  }

  Instrument board(SensorGroup group) {
    List<BoardModel.Field> fields = new ArrayList<>();
    Iterator<Integer> sensors = group.sensors().iterator();
    for (LineChannel channel : Channels.lines(group)) {
      int sensor = sensors.next();
      DoubleUnaryOperator printed = celsius -> celsius;
      if (channel instanceof LineChannel.FixedJunction fixed) {
        printed = millivolts(fixed.type(), fixed.junctionCelsius());
      } else if (channel instanceof LineChannel.MeasuredJunction measured) {
        printed = millivolts(measured.type(), BOARD_CELSIUS);
        fields.add(0, new BoardModel.Field(measured.junctionField(), sensor, t -> BOARD_CELSIUS));
      }
      fields.add(new BoardModel.Field(channel.field(), sensor, printed));
    }
    double halfPeriod =
        Math.max(0.01, Math.min(rig.run().positive("sample_period_s").orElse(1), 1) / 2);
    double period = simulator.number("line_period_s", 1e-3, 600, halfPeriod);
    String style =
        simulator.choice(
            "line_style",
            List.of("fields", "labels", "celsius-fahrenheit"),
            Channels.byLabel(group) ? "labels" : "fields");
    if (style.equals("fields")) {
      return new BoardModel(fields, junctions, period);
    }
    List<BoardModel.Field> probes =
        fields.subList(fields.size() - group.sensors().size(), fields.size());
    List<String> labels = Channels.labels(group);
    List<BoardModel.Line> lines = new ArrayList<>();
    for (BoardModel.Field probe : probes) {
      String label = labels.get(group.sensors().indexOf(probe.sensor()));
      if (style.equals("labels")) {
        lines.add(new BoardModel.Line(label + ": ", probe.sensor(), probe.printed()));
      } else {
        String whose = probes.size() > 1 ? label.replaceFirst(" C$", "") + " " : "";
        lines.add(new BoardModel.Line(whose + "C = ", probe.sensor(), celsius -> celsius));
        lines.add(new BoardModel.Line(whose + "F = ", probe.sensor(), c -> 1.8 * c + 32));
      }
    }
    return BoardModel.withLines(lines, junctions, period);
  }

  private static DoubleUnaryOperator millivolts(Thermocouple type, double junctionCelsius) {
    return celsius -> type.millivolts(celsius) - type.millivolts(junctionCelsius);
  }

  Instrument scanner(SensorGroup group) {
    Map<Integer, Integer> sensorOnChannel = new HashMap<>();
    Iterator<Integer> sensors = group.sensors().iterator();
    Channels.scanned(group).forEach(c -> sensorOnChannel.put(c.number(), sensors.next()));
    return new ScannerModel(sensorOnChannel, junctions);
  }

  Instrument modbus(SensorGroup group) {
    List<ModbusModel.Input> inputs = new ArrayList<>();
    Iterator<Integer> sensors = group.sensors().iterator();
    for (ModbusChannel channel : Channels.registers(group)) {
      inputs.add(
          new ModbusModel.Input(
              sensors.next(),
              channel.address(),
              channel.function(),
              channel.register(),
              channel.format() == Format.INT16 ? 1 : 2,
              channel.format() == Format.FLOAT32_SWAPPED,
              channel.scaleKelvin(),
              channel.openValue()));
    }
    String adapter =
        simulator.choice("adapter", List.of("clean", "echo", "stray-byte", "both"), "clean");
    Instrument bus =
        new ModbusModel(
            inputs, junctions, adapter.matches("echo|both"), adapter.matches("stray-byte|both"));
    return ModbusGateway.ifAsked(bus, group.sections());
  }
}
