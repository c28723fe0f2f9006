package io.lambdarig.app.bench.serial;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.serial.LineChannel;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.ModbusChannel;
import io.lambdarig.device.serial.ModbusChannel.Format;
import io.lambdarig.sim.serial.BoardModel;
import io.lambdarig.sim.serial.Instrument;
import io.lambdarig.sim.serial.Junctions;
import io.lambdarig.sim.serial.KoradModel;
import io.lambdarig.sim.serial.ModbusModel;
import io.lambdarig.sim.serial.PowerStage;
import io.lambdarig.sim.serial.ScannerModel;
import io.lambdarig.sim.serial.ScpiSupplyModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** Builds, for each instrument of a rig, the model that its driver expects to meet. */
final class Models {
  private static final double NICHROME_DRIFT_PER_KELVIN = 4e-4;
  private static final double BOARD_CELSIUS = 23;

  private final Rig rig;
  private final Section simulator;
  private final Junctions junctions;

  Models(Rig rig, Junctions junctions) {
    this.rig = rig;
    this.junctions = junctions;
    simulator = rig.section("simulator");
  }

  Instrument supply(SupplySettings supply, Consumer<PowerStage.Output> changes) {
    Load load = supply.load();
    double drift =
        simulator.number("heater_drift_per_k", Range.between(-0.1, 0.1), NICHROME_DRIFT_PER_KELVIN);
    PowerStage stage =
        new PowerStage(
            junctions.specimen(),
            new PowerStage.Element(load.resistanceOhms(), drift),
            new PowerStage.Rating(load.maxVolts(), load.maxAmps()),
            changes);
    return supply.korad()
        ? new KoradModel(stage, supply.terminated())
        : new ScpiSupplyModel(stage, supply.channel());
  }

  Instrument thermometer(SensorGroup group) {
    return switch (group.driver()) {
      case SerialDrivers.LINES -> board(group);
      case SerialDrivers.SCANNER -> scanner(group);
      default -> modbus(group);
    };
  }

  private Instrument board(SensorGroup group) {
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
    double halfPeriod = Math.max(0.01, Math.min(rig.samplePeriodSeconds().orElse(1), 1) / 2);
    return new BoardModel(
        fields, junctions, simulator.number("line_period_s", Range.between(1e-3, 600), halfPeriod));
  }

  private static DoubleUnaryOperator millivolts(Thermocouple type, double junctionCelsius) {
    return celsius -> type.millivolts(celsius) - type.millivolts(junctionCelsius);
  }

  private Instrument scanner(SensorGroup group) {
    Map<Integer, Integer> sensorOnChannel = new HashMap<>();
    Iterator<Integer> sensors = group.sensors().iterator();
    Channels.scanner(group).forEach(c -> sensorOnChannel.put(c.number(), sensors.next()));
    return new ScannerModel(sensorOnChannel, junctions);
  }

  private Instrument modbus(SensorGroup group) {
    List<ModbusModel.Input> inputs = new ArrayList<>();
    Iterator<Integer> sensors = group.sensors().iterator();
    for (ModbusChannel channel : Channels.modbus(group)) {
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
    return new ModbusModel(inputs, junctions);
  }
}
