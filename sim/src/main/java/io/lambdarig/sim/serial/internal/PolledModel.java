package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.internal.Probe;
import io.lambdarig.sim.serial.Instrument;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** A thermometer that knows the queries in its rig file, and no others. */
public final class PolledModel implements Instrument {
  private static final double OVERLOAD = 9.9e37;

  private final List<Probe> probes;
  private final String terminator;

  /** The commands since the last reply, which may have selected a channel. */
  private final List<String> heard = new ArrayList<>();

  public PolledModel(List<Probe> probes) {
    this.probes = List.copyOf(probes);
    terminator = Wording.terminator(probes.stream().map(Probe::keys).toList());
  }

  @Override
  public int commandLength(CharSequence bytes) {
    return Wording.commandLength(bytes, terminator);
  }

  @Override
  public boolean silenceEndsCommand() {
    return terminator.isEmpty();
  }

  @Override
  public String respond(String line) {
    heard.add(line.strip());
    List<Probe> asked = probes.stream().filter(this::wasAsked).toList();
    if (asked.isEmpty()) {
      heard.subList(0, Math.max(0, heard.size() - 20)).clear();
      return "";
    }
    heard.clear();
    List<String> forms =
        asked.stream().map(probe -> probe.keys().text("reply", "{value}")).toList();
    return Wording.print(forms, asked.stream().map(PolledModel::value).toList())
        + (terminator.isEmpty() ? "\r\n" : terminator);
  }

  private boolean wasAsked(Probe probe) {
    List<String> query = probe.keys().lines("query").stream().map(String::strip).toList();
    return heard.subList(Math.max(0, heard.size() - query.size()), heard.size()).equals(query);
  }

  private static double value(Probe probe) {
    double value = probe.isResistive() ? probe.ohms() : probe.celsius();
    if (!Double.isFinite(value)) {
      return probe.keys().value("open_value", OVERLOAD);
    }
    return switch (probe.keys().text("reply_unit", "").toUpperCase(Locale.ROOT)) {
      case "F" -> 32 + value * 9 / 5;
      case "K" -> 273.15 + value;
      default -> value;
    };
  }

  @Override
  public Collection<Integer> faultTargets() {
    return probes.stream().map(Probe::sensor).toList();
  }

  @Override
  public double lateSeconds() {
    return 0.4
        + probes.stream().mapToDouble(probe -> probe.keys().value("timeout_s", 1)).max().orElse(1);
  }

  @Override
  public String restart() {
    heard.clear();
    return "";
  }
}
