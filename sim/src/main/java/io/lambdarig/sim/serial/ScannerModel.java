package io.lambdarig.sim.serial;

import io.lambdarig.sim.internal.Threads;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A 34970A with a 20-channel multiplexer in each slot that has a probe. */
public final class ScannerModel extends ScpiInstrument {
  private static final Pattern LIST_ITEM = Pattern.compile("(\\d{3})(?::(\\d{3}))?");
  private static final int CARD_CHANNELS = 20;

  /** One mains cycle of integration. */
  private static final int CHANNEL_MILLIS = 20;

  private static final double OVERLOAD = 9.9e37;

  /** An open input that is not checked floats at the temperature of the terminals. */
  private static final double TERMINAL_CELSIUS = 25;

  private final Map<Integer, Integer> sensorOnChannel;
  private final Junctions junctions;
  private final Set<Integer> thermocouples = new HashSet<>();
  private final Set<Integer> checked = new HashSet<>();
  private SortedSet<Integer> scanList = new TreeSet<>();
  private boolean withTimes;

  /** The readings of the last INIT, which FETC? gives as often as it is asked. */
  private String memory = "";

  public ScannerModel(Map<Integer, Integer> sensorOnChannel, Junctions junctions) {
    super("Simulated 34970A", "\r\n");
    this.sensorOnChannel = Map.copyOf(sensorOnChannel);
    this.junctions = junctions;
  }

  @Override
  String execute(String header, String arguments) {
    SortedSet<Integer> listed = channels(arguments);
    if (!listed.stream().allMatch(this::exists)) {
      return refuse("+112,\"Channel list: channel number out of range\"");
    }
    switch (header.replaceFirst("^SENS:", "")) {
      case "CONF:TEMP" -> configure(listed);
      case "MEAS:TEMP?" -> {
        configure(listed);
        return read();
      }
      case "INIT", "INIT:IMM" -> memory = read();
      case "FETC?" -> {
        return memory.isEmpty() ? refuse("-230,\"Data stale\"") : memory;
      }
      case "DATA:POIN?" -> {
        return "+" + (memory.isEmpty() ? 0 : scanList.size());
      }
      case "TRIG:SOUR", "TRIG:COUN" -> {
        // Only one scan at once is played.
        return arguments.matches("IMM\\w*|1") ? "" : refuse(OUT_OF_RANGE);
      }
      case "TEMP:TRAN:TC:CHEC" -> {
        checked.removeAll(listed);
        if (isOn(arguments.replaceFirst(",.*", ""))) {
          checked.addAll(listed);
        }
      }
      case "ROUT:SCAN" -> {
        scanList = listed;
        memory = "";
      }
      case "FORM:READ:TIME" -> withTimes = isOn(arguments);
      case "READ?" -> {
        return read();
      }
      case "ABOR", "UNIT:TEMP", "TEMP:TRAN:TC:RJUN:TYPE", "TEMP:NPLC", "FORM:READ:TIME:TYPE" -> {}
      default -> refuse(UNDEFINED_HEADER);
    }
    return "";
  }

  private void configure(SortedSet<Integer> listed) {
    thermocouples.addAll(listed);
    checked.removeAll(listed);
    scanList = listed;
    withTimes = false;
    memory = "";
  }

  private String read() {
    return scanList.isEmpty() ? refuse("+113,\"Channel list: empty scan list\"") : scan();
  }

  private static SortedSet<Integer> channels(String arguments) {
    SortedSet<Integer> channels = new TreeSet<>();
    int list = arguments.indexOf("(@");
    Matcher item = LIST_ITEM.matcher(list < 0 ? "" : arguments.substring(list));
    while (item.find()) {
      int first = Integer.parseInt(item.group(1));
      int last = item.group(2) == null ? first : Integer.parseInt(item.group(2));
      for (int channel = first; channel <= last; channel++) {
        channels.add(channel);
      }
    }
    return channels;
  }

  private boolean exists(int channel) {
    return channel % 100 >= 1
        && channel % 100 <= CARD_CHANNELS
        && sensorOnChannel.keySet().stream().anyMatch(used -> used / 100 == channel / 100);
  }

  private String scan() {
    List<String> values = new ArrayList<>();
    long startNanos = System.nanoTime();
    for (int channel : scanList) {
      Threads.pause(CHANNEL_MILLIS);
      values.add(String.format(Locale.ROOT, "%+.8E", measure(channel)));
      if (withTimes) {
        values.add(String.format(Locale.ROOT, "%013.3f", (System.nanoTime() - startNanos) / 1e9));
      }
    }
    return String.join(",", values);
  }

  private double measure(int channel) {
    if (!thermocouples.contains(channel)) {
      return 0; // Volts, which is what a channel measures at power-on.
    }
    Integer sensor = sensorOnChannel.get(channel);
    double celsius = sensor == null ? Double.NaN : junctions.celsius(sensor);
    if (Double.isNaN(celsius)) {
      return checked.contains(channel) ? OVERLOAD : TERMINAL_CELSIUS;
    }
    return celsius;
  }

  @Override
  void reset() {
    thermocouples.clear();
    checked.clear();
    scanList.clear();
    memory = "";
    withTimes = false;
  }

  @Override
  public Collection<Integer> faultTargets() {
    return sensorOnChannel.values();
  }

  @Override
  public double lateSeconds() {
    return 1.4 + 0.15 * scanList.size();
  }
}
