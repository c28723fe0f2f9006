package io.lambdarig.app.init.internal;

import io.lambdarig.app.cli.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** The text of a first rig file. */
final class RigDraft {
  private static final double LONGEST_RUN_SECONDS = 7200;

  private static final int LONGEST_ID = 64;
  private static final int FIRST_I2C_ADDRESS = 0x67;

  /** A film heater with its paste. */
  private static final double FILM_JOULES_PER_M2K = 400;

  /** Room for a heater whose resistance is not quite as stated. */
  private static final double SUPPLY_HEADROOM = 1.05;

  private final Setup setup;
  private final StringBuilder text = new StringBuilder();

  private RigDraft(Setup setup) {
    this.setup = setup;
  }

  static String of(Setup setup, Heating heating, Path file) {
    RigDraft draft = new RigDraft(setup);
    draft.text.append(
        "# A LambdaRig rig file. Each key ends in its unit; docs/rig-file.md has them all.\n");
    draft.text.append(
        "# After a change, `lambdarig plan` shows the peak temperature and the precision.\n");
    draft.key("id", quoted(id(file)), "Names run folders and MQTT topics.");
    draft.specimen();
    draft.faces();
    draft.heater(heating);
    draft.sensors();
    draft.run(heating);
    draft.simulator();
    return draft.text.toString();
  }

  private static String id(Path file) {
    String stem =
        String.valueOf(file.getFileName())
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^A-Za-z0-9_]+", "-")
            .replaceAll("^[-_]+|-$", "");
    return stem.isEmpty() ? "rig" : stem.substring(0, Math.min(stem.length(), LONGEST_ID));
  }

  private void specimen() {
    Setup.Specimen specimen = setup.specimen();
    table("[specimen]");
    specimen
        .material()
        .ifPresent(
            material ->
                key(
                    "material",
                    quoted(material.name()),
                    material.label() + "; see docs/materials.md."));
    optional("density_kg_m3", specimen.densityKgPerM3(), "");
    optional("specific_heat_j_kgk", specimen.specificHeatJoulesPerKgKelvin(), "");
    optional(
        "conductivity_w_mk", specimen.conductivityWattsPerMK(), "Rough; if unsure, guess low.");
    key(
        "thickness_m",
        number(specimen.thicknessMm() / 1000),
        setup.film().twin() ? "Of one piece." : "");
  }

  private void faces() {
    boolean twin = setup.film().twin();
    table("[front]");
    key(
        "capacity_j_m2k",
        number(FILM_JOULES_PER_M2K / (twin ? 2 : 1)),
        twin ? "Half of a typical film heater's." : "A typical film heater's.");
    if (!twin) {
      key("convection_w_m2k", "8", "From the foam's outer face.");
      table("[[layer]]");
      key("name", quoted("foam"), "");
      key("side", quoted("behind"), "");
      key("material", quoted("xps"), "");
      key("thickness_m", "0.03", "Put in your own foam and its thickness.");
    }
    table("[back]");
    key("convection_w_m2k", "8", "Open to a still room.");
  }

  private void heater(Heating heating) {
    Setup.Film film = setup.film();
    table("[heater]");
    if (setup.instruments() instanceof Setup.Pi pi) {
      key("driver", quoted("pwm"), "A MOSFET, wired as in docs/build-a-rig.md.");
      key("gpio", "12", "");
      key("supply_v", number(pi.supplyVolts()), "");
      key("resistance_ohm", number(pi.ohms()), "");
      pi.meter().ifPresent(meter -> key("meter", quoted(meter), ""));
    } else if (setup.instruments() instanceof Setup.Serial serial) {
      double volts = SUPPLY_HEADROOM * Math.sqrt(film.mostWatts().orElseThrow() * serial.ohms());
      key(
          "driver",
          quoted(serial.supply()),
          "See docs/drivers-serial.md for its dialect, output and baud.");
      key("port", quoted(serial.supplyPort()), "");
      key("resistance_ohm", number(serial.ohms()), "");
      key("max_voltage_v", Figures.significant(Math.min(volts, serial.supplyVolts()), 3), "");
      key(
          "max_current_a",
          Figures.significant(Math.min(volts / serial.ohms(), serial.supplyAmps()), 3),
          "");
    }
    key(
        "area_m2",
        Figures.significant(film.heatedAreaM2(), 5),
        film.twin() ? "Both faces: the heater lies between two like pieces." : "");
    film.mostWatts()
        .ifPresent(
            watts ->
                key(
                    "max_flux_w_m2",
                    Figures.significant(watts / film.heatedAreaM2(), 3),
                    Figures.significant(watts, 3) + " W."));
    key(
        "schedule_w",
        "[[0, 0], [%s, %s], [%s, 0]]"
            .formatted(
                number(heating.onSeconds()), number(heating.watts()), number(heating.offSeconds())),
        "[seconds, watts]: rest, heat, cool.");
  }

  private void sensors() {
    List<Double> depthsMm = setup.depthsMm();
    for (int index = 0; index < depthsMm.size(); index++) {
      table("[[sensor]]");
      key("name", quoted(sensorName(index)), "");
      key("depth_m", number(depthsMm.get(index) / 1000), index == 0 ? "From the heated face." : "");
      if (setup.instruments() instanceof Setup.Pi pi) {
        key("driver", quoted(pi.chip()), index == 0 ? "With a type K thermocouple." : "");
        if (pi.chip().startsWith("max")) {
          key("chip_select", number(index), "");
        } else {
          key("address", "0x" + Integer.toHexString(FIRST_I2C_ADDRESS - index), "");
        }
      } else if (setup.instruments() instanceof Setup.Serial serial) {
        key("driver", quoted("serial-lines"), "");
        if (index == 0) {
          key("port", quoted(serial.boardPort()), "The sensors below share it.");
          key("baud", "9600", "");
        }
        key(
            "field",
            number(index + 1),
            index == 0 ? "Its place in each line that the board prints." : "");
      }
    }
  }

  private String sensorName(int index) {
    double share = setup.depthsMm().get(index) / setup.specimen().thicknessMm();
    return share == 0 ? "front" : share == 1 ? "back" : share == 0.5 ? "middle" : "T" + (index + 1);
  }

  private void run(Heating heating) {
    table("[identify]");
    key("conductivity", quoted(heating.curved() ? "linear" : "constant"), "The form of λ(T).");
    table("[run]");
    key("sample_period_s", number(heating.periodSeconds()), "");
    key("duration_s", number(heating.endSeconds()), "");
    table("[limits]");
    key(
        "max_temperature_c",
        number(setup.limitCelsius()),
        "The heater is switched off above this.");
    key(
        "max_duration_s",
        number(Math.max(LONGEST_RUN_SECONDS, 2 * heating.endSeconds())),
        "The longest run that the page may ask for.");
  }

  private void simulator() {
    text.append(
        setup.isSimulated()
            ? "\n# With no driver named, the bench is simulated. The fit never sees these values."
            : "\n# Used only in a rehearsal.");
    table("[simulator]");
    key("conductivity_w_mk", number(setup.specimen().typicalWattsPerMK()), "The true λ.");
    key("noise_k", "0.03", "");
  }

  private void table(String heading) {
    text.append('\n').append(heading).append('\n');
  }

  private void optional(String key, OptionalDouble value, String comment) {
    value.ifPresent(given -> key(key, number(given), comment));
  }

  private void key(String key, String value, String comment) {
    text.append(key).append(" = ").append(value);
    text.append(comment.isEmpty() ? "" : "  # " + comment).append('\n');
  }

  private static String number(double value) {
    return Figures.plain(value);
  }

  private static String quoted(String word) {
    return '"' + word + '"';
  }
}
