package io.lambdarig.device.linux.internal;

import io.lambdarig.device.internal.ResistanceLaw;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.internal.Plausible;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What lies between a probe and the channel that measures it, as a sensor's keys describe it. */
final class Circuit {
  private static final String REFERENCE = "reference_ohm";
  private static final String SERIES = "series_ohm";
  private static final String EXCITATION = "excitation_v";
  private static final String EXCITATION_CHANNEL = "excitation_channel";
  private static final String SIDE = "probe_side";
  private static final String SLOPE = "slope_mv_k";
  private static final String ZERO = "zero_mv";

  static final List<String> KEYS =
      Stream.concat(
              ResistanceLaw.KEYS.stream(),
              Stream.of(REFERENCE, SERIES, EXCITATION, EXCITATION_CHANNEL, SIDE, SLOPE, ZERO))
          .toList();

  /** Nearer than this to either rail, a divider's probe is taken for open or shorted. */
  private static final double RAIL = 0.005;

  /** The unit that the keys expect of the channel. */
  private final Input.Unit unit;

  private final Optional<ResistanceLaw> law;

  /** The reference or the series resistor. */
  private final double ohms;

  private final double excitationVolts;
  private final String excitationChannel;
  private final boolean probeAtGround;
  private final double voltsPerKelvin;
  private final double zeroVolts;

  Circuit(Settings sensor) {
    law = ResistanceLaw.read(sensor);
    List<String> given = Stream.of(REFERENCE, SERIES, SLOPE).filter(sensor::has).toList();
    if (given.size() > 1) {
      throw sensor.error(given.get(1), "is given beside " + given.get(0) + ". Keep one.");
    }
    boolean resistive = sensor.has(REFERENCE) || sensor.has(SERIES);
    if (resistive && law.isEmpty()) {
      throw sensor.error(given.get(0), "needs a probe. Add " + ResistanceLaw.WANTED + ".");
    }
    if (sensor.has(SLOPE) && law.isPresent()) {
      throw sensor.error(SLOPE, "is for a sensor that gives a voltage, not a resistive probe.");
    }
    for (String key : List.of(EXCITATION, EXCITATION_CHANNEL, SIDE, ZERO)) {
      String needed = key.equals(ZERO) ? SLOPE : SERIES;
      if (sensor.has(key) && !sensor.has(needed)) {
        throw sensor.error(key, "needs " + needed + ". Add that, or remove this.");
      }
    }
    if (sensor.has(SERIES) && sensor.has(EXCITATION) == sensor.has(EXCITATION_CHANNEL)) {
      throw sensor.wrong(
          EXCITATION, "either the voltage across the divider, or excitation_channel to measure it");
    }
    if (sensor.has(REFERENCE)) {
      unit = Input.Unit.RATIO;
    } else if (sensor.has(SERIES) || sensor.has(SLOPE)) {
      unit = Input.Unit.VOLTS;
    } else {
      unit = law.isPresent() ? Input.Unit.OHMS : Input.Unit.CELSIUS;
    }
    ohms = resistive ? sensor.number(given.get(0), 1, 1e8) : Double.NaN;
    excitationVolts = sensor.number(EXCITATION, 0.01, 100, Double.NaN);
    excitationChannel = sensor.text(EXCITATION_CHANNEL, "");
    probeAtGround = sensor.choice(SIDE, List.of("ground", "supply"), "ground").equals("ground");
    voltsPerKelvin = sensor.number(SLOPE, -1000, 1000, 1) / 1000;
    zeroVolts = sensor.number(ZERO, -1e4, 1e4, 0) / 1000;
    if (voltsPerKelvin == 0) {
      throw sensor.wrong(SLOPE, "the millivolts for each kelvin, such as 10");
    }
  }

  /** The channel as a temperature. It refuses one that measures something other than expected. */
  Input on(Sysfs.Device device, Input input) throws Sysfs.Trouble {
    if (input.unit() != unit) {
      String remedy =
          switch (input.unit()) {
            case CELSIUS -> "Remove the keys that describe a probe";
            case RATIO -> "Give reference_ohm (430 on most Pt100 boards), and rtd = \"pt100\"";
            case OHMS -> "Give only " + ResistanceLaw.WANTED;
            case VOLTS ->
                "Give series_ohm, excitation_v and the probe's steinhart_hart; or slope_mv_k";
          };
      throw new Sysfs.Trouble("measures " + input.unit().words + ". " + remedy);
    }
    Optional<Input> excitation =
        excitationChannel.isEmpty()
            ? Optional.empty()
            : Optional.of(Input.of(device, excitationChannel));
    return new Input() {
      @Override
      public Unit unit() {
        return Unit.CELSIUS;
      }

      @Override
      public Value read() throws Sysfs.Trouble {
        Value value = input.read();
        double across = excitation.isEmpty() ? excitationVolts : excitation.get().read().number();
        return new Value(celsius(value.number(), across), value.conversionNanos());
      }

      @Override
      public long cachedNanos() {
        return input.cachedNanos();
      }
    };
  }

  private double celsius(double value, double acrossVolts) throws Sysfs.Trouble {
    if (law.isEmpty()) {
      double celsius = unit == Input.Unit.VOLTS ? (value - zeroVolts) / voltsPerKelvin : value;
      if (!Plausible.celsius(celsius)) {
        throw new Sysfs.Trouble("reads " + Math.round(celsius) + " °C. Check its probe");
      }
      return celsius;
    }
    double probeOhms =
        switch (unit) {
          case RATIO -> value * ohms;
          case VOLTS -> dividerOhms(value / acrossVolts);
          default -> value;
        };
    double celsius = law.get().celsius(probeOhms);
    if (Double.isNaN(celsius)) {
      throw new Sysfs.Trouble(
          String.format(
              Locale.ROOT,
              "measures %.4g ohm, outside its probe's range. Check the probe, and the keys that"
                  + " describe it",
              probeOhms));
    }
    return celsius;
  }

  /** The lower resistor of a divider has the share R/(R + R_upper) of the voltage. */
  private double dividerOhms(double share) throws Sysfs.Trouble {
    double ofProbe = probeAtGround ? share : 1 - share;
    if (!(ofProbe > RAIL && ofProbe < 1 - RAIL)) {
      throw new Sysfs.Trouble(
          (ofProbe > 0.5 ? "has an open" : "has a shorted")
              + " probe. Check its wires, and the keys probe_side and excitation_v");
    }
    return ohms * ofProbe / (1 - ofProbe);
  }
}
