package io.lambdarig.app.init.internal;

import static io.lambdarig.app.init.internal.Asker.REQUIRED;
import static io.lambdarig.app.init.internal.Replies.number;
import static io.lambdarig.app.init.internal.Replies.oneOf;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.internal.Material;
import io.lambdarig.app.rig.internal.Materials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The questions, in order. What sets a real heater's power or its effect has no default. */
final class Interview {
  private static final String OTHER = "other";
  private static final String SIMULATED = "simulated";
  private static final int NAMES_A_LINE = 9;
  private static final int SPI_CHIP_SELECTS = 2;
  private static final Function<String, Double> WATTS = number(0.01, 10_000, "W", "");

  private final Asker asker;
  private final String bench;

  private Interview(Asker asker) {
    this.asker = asker;
    bench =
        asker.ask(
            "--bench",
            "Bench: simulated, pi, or serial (a bench supply and a sensor board)",
            SIMULATED,
            oneOf(List.of(SIMULATED, "pi", "serial")));
  }

  static Setup with(Asker asker) {
    return new Interview(asker).setup();
  }

  private Setup setup() {
    Setup.Specimen specimen = specimen();
    List<Double> depthsMm =
        asker.ask(
            "--sensors",
            "Each sensor's depth from the heated face, in mm or as front, middle or back",
            "front,back",
            Replies.depths(specimen.thicknessMm()));
    Setup.Size size =
        askIfReal(
            "--heater-mm",
            "The heater's size in mm, such as 100x100 or d50",
            "100x100",
            Replies::size);
    String mounting =
        askIfReal(
            "--behind",
            "Behind the heater: a twin of the specimen, or foam",
            "twin",
            oneOf(List.of("twin", "foam")));
    Setup.Instruments instruments =
        switch (bench) {
          case "pi" -> pi(depthsMm.size());
          case "serial" -> serial();
          default -> new Setup.Simulated();
        };
    Setup.Film film = new Setup.Film(size, mounting.equals("twin"), mostWatts(instruments));
    double limitCelsius =
        asker.ask(
            "--limit-c",
            "The most that specimen and heater may reach, in °C",
            "60",
            number(35, 1000, "°C", ""));
    return new Setup(specimen, depthsMm, film, instruments, limitCelsius);
  }

  private Setup.Specimen specimen() {
    List<String> names = new ArrayList<>(Materials.all().stream().map(Material::name).toList());
    names.add(OTHER);
    boolean byFigures =
        !asker.isGiven("--material")
            && asker.isGiven("--density")
            && asker.isGiven("--specific-heat");
    Optional<Material> material = Optional.empty();
    if (!byFigures) {
      for (int first = 0; first < names.size(); first += NAMES_A_LINE) {
        List<String> line = names.subList(first, Math.min(names.size(), first + NAMES_A_LINE));
        asker.explain("--material", "  " + String.join("  ", line));
      }
      boolean anyFigure = asker.isGiven("--density") || asker.isGiven("--specific-heat");
      String usual = anyFigure ? OTHER : unlessReal("pmma");
      material = asker.ask("--material", "The specimen's material", usual, Interview::material);
    }
    return new Setup.Specimen(
        material,
        figure(
            material,
            "--density",
            "Its density in kg/m³",
            number(10, 25_000, "kg/m³", " (1.18 g/cm³ is 1180)")),
        figure(
            material,
            "--specific-heat",
            "Its specific heat in J/(kg·K)",
            number(100, 5000, "J/(kg·K)", " (1.5 J/(g·K) is 1500)")),
        figure(
            material,
            "--conductivity",
            "Its rough λ in W/(m·K), guessed low if unsure",
            number(0.005, 2500, "W/(m·K)", "")),
        asker.ask(
            "--thickness-mm", "Its thickness in mm", unlessReal("10"), number(0.2, 400, "mm", "")));
  }

  private static Optional<Material> material(String name) {
    Optional<Material> material = Materials.named(name);
    if (material.isEmpty() && !name.equalsIgnoreCase(OTHER)) {
      throw new BadInput(Materials.advice(name) + " For one that is not listed, answer \"other\".");
    }
    return material;
  }

  private OptionalDouble figure(
      Optional<Material> material, String flag, String question, Function<String, Double> reader) {
    return material.isPresent()
        ? optional(flag, reader)
        : OptionalDouble.of(asker.ask(flag, question, REQUIRED, reader));
  }

  private Setup.Pi pi(int sensors) {
    double ohms = ohms();
    double volts =
        asker.ask("--supply-v", "The voltage of its supply", REQUIRED, number(0.1, 1000, "V", ""));
    List<String> chips = List.of("max31856", "max31855", "mcp9600", "mcp9601");
    String chip =
        asker.ask(
            "--chip",
            "The thermocouple chips: " + String.join(", ", chips),
            sensors > SPI_CHIP_SELECTS ? "mcp9601" : "max31856",
            oneOf(chips).andThen(name -> withRoomFor(sensors, name)));
    String meter =
        asker.ask(
            "--meter",
            "The power meter: ina260 or none",
            volts > DriverCatalogue.METER_MOST_VOLTS ? "none" : "ina260",
            oneOf(List.of("ina260", "none")));
    return new Setup.Pi(volts, ohms, chip, Optional.of(meter).filter(name -> !name.equals("none")));
  }

  private static String withRoomFor(int sensors, String chip) {
    if (chip.startsWith("max") && sensors > SPI_CHIP_SELECTS) {
      throw new BadInput(
          "The Pi's first SPI bus takes two. Choose mcp9601, or start with two sensors and add the"
              + " others as docs/drivers-pi.md shows.");
    }
    return chip;
  }

  private Setup.Serial serial() {
    double ohms = ohms();
    String supply =
        asker.ask(
            "--supply", "The supply speaks scpi or korad", "scpi", oneOf(List.of("scpi", "korad")));
    String supplyPort =
        asker.ask("--supply-port", "The supply's port", "/dev/ttyUSB0", Replies::port);
    String boardPort =
        asker.ask(
            "--board-port",
            "The port of the board that prints the temperatures",
            "/dev/ttyACM0",
            Replies::port);
    return new Setup.Serial(supply, supplyPort, ohms, boardPort);
  }

  private double ohms() {
    return asker.ask(
        "--resistance-ohm",
        "The heater's resistance in Ω",
        REQUIRED,
        number(0.05, 100_000, "Ω", ""));
  }

  private OptionalDouble mostWatts(Setup.Instruments instruments) {
    String question = "The most power that the heater may take, in W";
    if (instruments instanceof Setup.Pi pi) {
      double full = pi.supplyVolts() * pi.supplyVolts() / pi.ohms();
      double most = asker.ask("--power-w", question, Figures.significant(full, 3), WATTS);
      return OptionalDouble.of(Math.min(full, most));
    }
    if (instruments instanceof Setup.Serial serial) {
      double most = asker.ask("--power-w", question, REQUIRED, WATTS);
      return OptionalDouble.of(Math.min(most, serial.supplyWatts()));
    }
    return optional("--power-w", WATTS);
  }

  /** A simulated bench takes the flag or the usual value unasked. */
  private <T> T askIfReal(String flag, String question, String usual, Function<String, T> reader) {
    return bench.equals(SIMULATED)
        ? asker.given(flag, reader).orElseGet(() -> reader.apply(usual))
        : asker.ask(flag, question, REQUIRED, reader);
  }

  private String unlessReal(String usual) {
    return bench.equals(SIMULATED) ? usual : REQUIRED;
  }

  private OptionalDouble optional(String flag, Function<String, Double> reader) {
    return asker.given(flag, reader).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
