package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.internal.experiment.BenchConstants;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a rig file states, key by key and as text, so that two set-ups can be compared. */
@Internal
public final class BenchFacts {
  private static final int DIGITS = 6;

  private BenchFacts() {}

  /** All that a calibration depends on: the apparatus, whatever specimen lies in it. */
  public static Map<String, String> ofBench(Section heater, Slab slab) {
    Map<String, String> facts = of(slab, BenchConstants::includes);
    for (String key : List.of("area_m2", "resistance_ohm")) {
      heater
          .optionalNumber(key, Range.POSITIVE)
          .ifPresent(value -> facts.put("heater." + key, Figures.significant(value, DIGITS)));
    }
    return facts;
  }

  /** All that runs must share to be fitted as one: the apparatus and the specimen. */
  public static Map<String, String> ofExperiment(Slab slab) {
    Set<Quantity.Kind> ofOneRun =
        Set.of(
            Quantity.Kind.INITIAL_TEMPERATURE,
            Quantity.Kind.AMBIENT,
            Quantity.Kind.HELD_TEMPERATURE);
    return of(slab, quantity -> !ofOneRun.contains(quantity.kind()));
  }

  /** The first difference, such as "heater.area_m2 is 0.01 in A, but 0.02 in B". */
  public static Optional<String> difference(
      Map<String, String> one, String oneName, Map<String, String> other, String otherName) {
    Set<String> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    for (String key : keys) {
      String first = one.getOrDefault(key, "not given");
      String second = other.getOrDefault(key, "not given");
      if (!first.equals(second)) {
        return Optional.of(
            key + " is " + first + " in " + oneName + ", but " + second + " in " + otherName);
      }
    }
    return Optional.empty();
  }

  private static Map<String, String> of(Slab slab, Predicate<Quantity> counts) {
    Map<String, String> facts = new LinkedHashMap<>();
    Shape shape = slab.stack().shape();
    facts.put(
        "specimen.shape",
        word(shape.kind()) + (shape.heatedFromOutside() ? ", heated from outside" : ""));
    facts.put(
        "sensor", slab.sensors().stream().map(BenchFacts::words).collect(Collectors.joining(", ")));
    List<String> layers = new ArrayList<>();
    for (Layer layer : slab.stack().layers()) {
      layers.add(layer.name() + " (" + word(layer.side()) + ")");
    }
    facts.put("layer", layers.isEmpty() ? "none" : String.join(", ", layers));
    facts.put(
        "front", slab.front().followsSensor().orElse(slab.front().isFree() ? "free" : "held"));
    facts.put("back", slab.back().followsSensor().orElse(slab.back().isFree() ? "free" : "held"));
    List<Quantity> stated = new ArrayList<>(Quantity.allOf(slab));
    Quantity.beyond(slab).stream()
        .filter(one -> one.kind() == Quantity.Kind.SENSOR_GAIN)
        .forEach(stated::add);
    for (Quantity quantity : stated) {
      if (counts.test(quantity)) {
        facts.put(quantity.key(), Figures.significant(quantity.valueIn(slab, 0), DIGITS));
      }
    }
    return facts;
  }

  private static String words(Sensor sensor) {
    return sensor.name()
        + (sensor.place() == Sensor.Place.SPECIMEN ? "" : " (" + word(sensor.place()) + ")")
        + (sensor.isSignal() ? " (signal)" : "");
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
