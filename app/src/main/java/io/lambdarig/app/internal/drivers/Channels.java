package io.lambdarig.app.internal.drivers;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.serial.LineBoard;
import io.lambdarig.device.serial.LineChannel;
import io.lambdarig.device.serial.ModbusBus;
import io.lambdarig.device.serial.ModbusChannel;
import io.lambdarig.device.serial.ModbusChannel.Format;
import io.lambdarig.device.serial.ModbusWrapping;
import io.lambdarig.device.serial.ScpiScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Reads where on its instrument each sensor of a group is. */
final class Channels {
  private static final int MOST_FIELDS = 256;

  static final List<String> LINE_KEYS =
      List.of("field", "label", "cold_junction_field", "timeout_s");
  static final List<String> MODBUS_KEYS =
      List.of(
          "address", "function", "register", "format", "scale_k", "open_value", ModbusWrapping.KEY);

  private Channels() {}

  static Thermometer board(SensorGroup group, Clock clock) {
    return new LineBoard(
        group.port(), lines(group), labels(group), byLabel(group), group.timeout(), clock);
  }

  static Thermometer scanner(SensorGroup group, Clock clock) {
    return new ScpiScanner(group.port(), scanned(group), clock);
  }

  static Thermometer modbus(SensorGroup group, Clock clock) {
    return new ModbusBus(group.port(), wrapping(group), registers(group), clock);
  }

  private static ModbusWrapping wrapping(SensorGroup group) {
    return Ports.agreed(
            group.sections(), ModbusWrapping.KEY, s -> ModbusWrapping.read(s, group.port()))
        .orElse(ModbusWrapping.RTU);
  }

  static List<LineChannel> lines(SensorGroup group) {
    List<LineChannel> channels = new ArrayList<>();
    for (DriverKeys sensor : group.sections()) {
      channels.add(line(sensor, sensor.integer("field", 1, MOST_FIELDS, channels.size() + 1)));
    }
    if (!byLabel(group)) {
      requireDistinct(group, "field", channels, LineChannel::field);
    }
    return channels;
  }

  static boolean byLabel(SensorGroup group) {
    return group.sections().stream().anyMatch(sensor -> sensor.has("label"));
  }

  /** Each sensor's label, or else its name. */
  static List<String> labels(SensorGroup group) {
    List<String> labels = new ArrayList<>();
    for (DriverKeys sensor : group.sections()) {

      labels.add(sensor.text("label", sensor.text("name", "")));
      if (sensor.has("label") && !labels.get(labels.size() - 1).matches(".*[A-Za-z0-9].*")) {
        throw sensor.wrong("label", "the words before the value, such as \"T1\"");
      }
      if (byLabel(group) && sensor.has("cold_junction_field")) {
        throw sensor.error(
            "cold_junction_field",
            "needs all values in one line, read by field. Remove each label, or use"
                + " cold_junction_c.");
      }
    }
    if (byLabel(group)) {
      requireDistinct(
          group, "label", labels, l -> l.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+-]", ""));
    }
    return labels;
  }

  private static LineChannel line(DriverKeys sensor, int field) {
    if (sensor.has("cold_junction_field")) {
      int junction = sensor.integer("cold_junction_field", 1, MOST_FIELDS);
      if (sensor.has("cold_junction_c")) {
        throw sensor.error("cold_junction_c", "is given beside cold_junction_field. Keep one.");
      }
      if (junction == field) {
        throw sensor.wrong("cold_junction_field", "a field other than the thermocouple's own");
      }
      return new LineChannel.MeasuredJunction(field, type(sensor), junction);
    }
    if (sensor.has("cold_junction_c")) {
      return new LineChannel.FixedJunction(
          field, type(sensor), sensor.number("cold_junction_c", -50, 200));
    }
    sensor.requireCelsius(
        "does not suit this board, which is read in °C. If it prints millivolts, add"
            + " cold_junction_field or cold_junction_c; otherwise print °C and remove unit.");
    return new LineChannel.Celsius(field);
  }

  static List<ScpiScanner.Channel> scanned(SensorGroup group) {
    List<ScpiScanner.Channel> channels = new ArrayList<>();
    for (DriverKeys sensor : group.sections()) {
      channels.add(new ScpiScanner.Channel(sensor.integer("channel", 101, 340), type(sensor)));
    }
    requireDistinct(group, "channel", channels, ScpiScanner.Channel::number);
    return channels;
  }

  static List<ModbusChannel> registers(SensorGroup group) {
    List<ModbusChannel> channels = new ArrayList<>();
    for (DriverKeys sensor : group.sections()) {
      String word =
          sensor.choice("format", List.of("int16", "float32", "float32-swapped"), "int16");
      Format format = Format.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
      boolean integer = format == Format.INT16;
      channels.add(
          new ModbusChannel(
              wrapping(group).address(sensor),
              sensor.integer("function", 3, 4, 4),
              sensor.integer("register", 0, integer ? 0xFFFF : 0xFFFE),
              format,
              sensor.positive("scale_k").orElse(integer ? 0.1 : 1),
              sensor.anyNumber("open_value")));
    }
    requireDistinct(
        group, "register", channels, c -> List.of(c.address(), c.function(), c.register()));
    return channels;
  }

  private static Thermocouple type(DriverKeys sensor) {
    return Thermocouple.valueOf(sensor.choice("thermocouple", Thermocouple.letters(), "K"));
  }

  /** One probe under two names would pass for two depths at the same temperature. */
  private static <C> void requireDistinct(
      SensorGroup group, String key, List<C> channels, Function<C, Object> place) {
    Map<Object, DriverKeys> taken = new HashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      DriverKeys sensor = group.sections().get(i);
      DriverKeys other = taken.putIfAbsent(place.apply(channels.get(i)), sensor);
      if (other != null) {
        throw sensor.error(key, "is the same as " + other.name() + "'s. Give each sensor its own.");
      }
    }
  }
}
