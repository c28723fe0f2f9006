package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Spelling;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.Identification.Bench;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads [identify] and [uncertainty]. */
final class IdentificationReader {
  private static final String WINDOW = "window_s";

  static final List<Keys> KEYS =
      List.of(
          Keys.table("identify", "conductivity", "also", "range_c", "knots_c", "bench", WINDOW),
          MethodReader.KEYS,
          Keys.table("uncertainty"));

  private static final List<String> FORMS = List.of("constant", "linear", "quadratic", "table");
  private static final List<Quantity.Kind> CAPACITY =
      List.of(
          Quantity.Kind.HEAT_CAPACITY,
          Quantity.Kind.HEAT_CAPACITY_SCALE,
          Quantity.Kind.HEAT_CAPACITY_ROW);
  private static final int MAX_KNOTS = 40;

  /** Quantities that are about 1, whose uncertainty is easily given in per cent by mistake. */
  private static final Set<Quantity.Kind> FACTORS =
      Set.of(Quantity.Kind.GAIN, Quantity.Kind.SENSOR_GAIN);

  private IdentificationReader() {}

  static Identification read(Section rig, Slab slab, Calibration calibration, List<String> notes) {
    Section identify = rig.section("identify");
    Form form = form(identify, slab);
    List<Quantity> also = new ArrayList<>();
    for (String key : identify.texts("also")) {
      also.add(quantity(key, slab, identify, "also", "names " + key + ", which "));
    }
    Section uncertainty = rig.section("uncertainty");
    Map<Quantity, Double> uncertainties = new LinkedHashMap<>();
    for (String key : uncertainty.keys()) {
      if (key.equals(Quantity.CONDUCTIVITY_SCALE.key())) {
        uncertainty.number(key, Range.NOT_NEGATIVE); // Checked here; calibrate uses it.
      } else if (!CapacityUncertainty.KEYS.contains(key)) {
        Quantity quantity = quantity(key, slab, uncertainty, key, "");
        double sigma = uncertainty.number(key, Range.NOT_NEGATIVE);
        uncertainties.put(quantity, sigma);
        if (FACTORS.contains(quantity.kind()) && sigma >= 1) {
          notes.add(
              uncertainty.describe(key, "allows an error of 100 % or more. For 2 %, write 0.02."));
        }
      }
    }
    Bench bench = bench(rig, !calibration.constants().isEmpty());
    boolean capacityIsNamed =
        Stream.concat(also.stream(), uncertainties.keySet().stream())
            .anyMatch(quantity -> CAPACITY.contains(quantity.kind()));
    CapacityUncertainty.share(rig, slab, bench == Bench.REAL && !capacityIsNamed, notes)
        .ifPresent(
            share ->
                uncertainties.merge(
                    Quantity.named(CapacityUncertainty.SCALE, slab).orElseThrow(),
                    share,
                    Math::hypot));
    return new Identification(
        slab.withSensors(slab.sensors().stream().map(IdentificationReader::asFitted).toList()),
        form,
        SlabReader.conductivity(
            rig.section("specimen"), SlabReader.CONDUCTIVITY, slab.initialCelsius()),
        knots(identify, form, notes),
        also,
        uncertainties,
        range(identify),
        bench,
        window(identify),
        calibration);
  }

  private static Form form(Section identify, Slab slab) {
    boolean signals =
        IntStream.range(0, slab.sensors().size())
            .filter(slab::predicts)
            .mapToObj(slab.sensors()::get)
            .allMatch(Sensor::isSignal);
    String form = identify.choice("conductivity", FORMS, signals ? "constant" : "quadratic");
    if (signals && !form.equals("constant")) {
      throw identify.wrong("conductivity", "\"constant\": a signal does not tell the temperature");
    }
    return Form.valueOf(form.toUpperCase(Locale.ROOT));
  }

  /** A signal's noise is always estimated, since its scale is not known beforehand. */
  private static Sensor asFitted(Sensor one) {
    return one.isSignal()
        ? new Sensor(
            one.name(),
            one.depthMetres(),
            OptionalDouble.empty(),
            0,
            one.lagSeconds(),
            1,
            one.place(),
            true)
        : one;
  }

  /** A real driver or a calibration makes the default real, unless the method cannot model that. */
  private static Bench bench(Section rig, boolean calibrated) {
    Section identify = rig.section("identify");
    List<Section> instruments = new ArrayList<>(rig.sections("sensor"));
    instruments.add(rig.section("heater"));
    boolean real = calibrated;
    for (Section instrument : instruments) {
      real |= !instrument.text("driver", DriverCatalogue.SIM).equals(DriverCatalogue.SIM);
    }
    if (calibrated && identify.choice("bench", List.of("ideal", "real"), "real").equals("ideal")) {
      throw identify.error(
          "bench",
          "takes the rig file as exact, and the calibration says that it is not. Remove one of the"
              + " two.");
    }
    String usual = real && !MethodReader.isCrossCheck(identify) ? "real" : "ideal";
    return identify.choice("bench", List.of("ideal", "real"), usual).equals("real")
        ? Bench.REAL
        : Bench.IDEAL;
  }

  /** {@code [from, to]}, or a list of them. */
  private static Window window(Section identify) {
    if (!identify.has(WINDOW)) {
      return Window.ALL;
    }
    List<List<Double>> stretches = new ArrayList<>();
    if (identify.isRows(WINDOW)) {
      double[][] ends = identify.columns(WINDOW, "[[from, to], …]", Range.ANY, Range.ANY);
      for (int row = 0; row < ends[0].length; row++) {
        stretches.add(List.of(ends[0][row], ends[1][row]));
      }
    } else {
      stretches.add(identify.numbers(WINDOW, Range.ANY));
    }
    if (!stretches.stream().allMatch(ends -> ends.size() == 2 && rising(ends))) {
      throw identify.wrong(
          WINDOW,
          "[from, to] in the log's seconds, or a list of them, such as [[0, 600], [900, 1200]]");
    }
    return stretches.stream()
        .map(ends -> Window.of(ends.get(0), ends.get(1)))
        .reduce(Window::and)
        .orElseThrow();
  }

  private static Quantity quantity(
      String name, Slab slab, Section section, String key, String lead) {
    Optional<Quantity> quantity =
        Quantity.named(name, slab).filter(Quantity.estimable(slab)::contains);
    if (quantity.isPresent()) {
      return quantity.get();
    }
    String problem;
    if (name.endsWith(SlabReader.CONDUCTIVITY) && !name.startsWith("layer.")) {
      problem = "is always estimated. Remove it.";
    } else if (name.endsWith(Spellings.DENSITY) || name.endsWith(Spellings.SPECIFIC_HEAT)) {
      problem =
          "acts only through the heat capacity. Name "
              + name.substring(0, name.lastIndexOf('.') + 1)
              + SlabReader.HEAT_CAPACITY
              + " instead.";
    } else if (name.endsWith(".noise_k")) {
      problem = "is estimated whenever a sensor leaves it out. Remove it.";
    } else {
      List<String> known = Quantity.estimable(slab).stream().map(Quantity::key).toList();
      problem = "is not a quantity of this rig's model. " + Spelling.advice(name, known);
    }
    throw section.error(key, lead + problem);
  }

  private static List<Double> knots(Section identify, Form form, List<String> notes) {
    List<Double> knots = identify.numbers("knots_c", Range.CELSIUS);
    if (identify.has("knots_c")
        && (knots.size() < 2 || knots.size() > MAX_KNOTS || !rising(knots))) {
      throw identify.wrong("knots_c", "2 to 40 rising temperatures, such as [20, 100, 200]");
    }
    if (form != Form.TABLE && !knots.isEmpty()) {
      notes.add(identify.describe("knots_c", "is ignored; it needs conductivity = \"table\"."));
      return List.of();
    }
    return knots;
  }

  private static Optional<TemperatureRange> range(Section identify) {
    if (!identify.has("range_c")) {
      return Optional.empty();
    }
    List<Double> ends = identify.numbers("range_c", Range.CELSIUS);
    if (ends.size() != 2 || !rising(ends)) {
      throw identify.wrong("range_c", "[lowest, highest] in °C, such as [20, 200]");
    }
    return Optional.of(new TemperatureRange(ends.get(0), ends.get(1)));
  }

  private static boolean rising(List<Double> values) {
    for (int i = 1; i < values.size(); i++) {
      if (values.get(i) <= values.get(i - 1)) {
        return false;
      }
    }
    return true;
  }
}
