package io.lambdarig.solver.crosscheck;

import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A second discretisation of a slab that is heated by a known flux. */
public abstract class CrossCheck implements Scheme {
  /** Effects that a value of zero switches off. */
  private static final Set<Kind> OPTIONAL =
      EnumSet.of(
          Kind.SIDE_LOSS,
          Kind.CONVECTION,
          Kind.EMISSIVITY,
          Kind.FACE_CAPACITY,
          Kind.CONTACT_RESISTANCE,
          Kind.LAG);

  private final Set<Kind> kinds =
      EnumSet.of(
          Kind.HEAT_CAPACITY,
          Kind.HEAT_CAPACITY_SCALE,
          Kind.INITIAL_TEMPERATURE,
          Kind.GAIN,
          Kind.OFFSET);

  /** With the kinds of quantity that it models and can estimate beyond those that all can. */
  protected CrossCheck(Kind... further) {
    kinds.addAll(List.of(further));
  }

  /** The slab at its start. */
  protected abstract Body body(
      double thicknessMetres, Terms values, List<Terms> changes, Resolution resolution);

  protected abstract Stepping stepping(Resolution resolution);

  /** Each part of a set-up that this method cannot model, by its key in a rig file. */
  public final List<String> unsupported(Identification identification) {
    Slab slab = identification.slab();
    List<String> keys = new ArrayList<>();
    addFace(keys, "front", slab.front());
    addFace(keys, "back", slab.back());
    if (!slab.stack().shape().isFlat()) {
      keys.add("specimen.shape");
    }
    if (!slab.stack().layers().isEmpty()) {
      keys.add("[[layer]]");
    }
    if (slab.heatCapacity().size() > 1 && !kinds.contains(Kind.HEAT_CAPACITY_ROW)) {
      keys.add("a table in specimen.heat_capacity_j_m3k");
    }
    for (Quantity quantity : Quantity.allOf(slab)) {
      if (kinds.contains(quantity.kind())) {
        continue;
      }
      if (OPTIONAL.contains(quantity.kind()) && quantity.valueIn(slab, 0) != 0) {
        keys.add(quantity.key());
      } else if (identification.also().contains(quantity)) {
        keys.add(quantity.key() + " in identify.also");
      }
    }
    for (Sensor sensor : slab.sensors()) {
      if (sensor.isInAir()) {
        keys.add("specimen.ambient_from");
      } else if (sensor.isOnHeater()) {
        keys.add("sensor." + sensor.name() + ".place");
      } else if (sensor.isSignal()) {
        keys.add("sensor." + sensor.name() + ".unit = \"signal\"");
      } else if (sensor.gain() != 1) {
        keys.add("sensor." + sensor.name() + ".gain");
      }
    }
    if (!identification.calibration().constants().isEmpty()) {
      keys.add("calibration");
    } else if (identification.realBench()) {
      keys.add("identify.bench = \"real\"");
    }
    for (Quantity quantity : Quantity.beyond(slab)) {
      if (identification.also().contains(quantity)) {
        keys.add(quantity.key() + " in identify.also");
      }
    }
    return keys;
  }

  private static void addFace(List<String> keys, String name, Face face) {
    if (!face.isFree()) {
      keys.add(name + (face.heldCelsius().isPresent() ? ".temperature_c" : ".temperature_from"));
    }
  }

  @Override
  public final March march(
      Slab slab,
      Trial trial,
      List<? extends Change> changes,
      Resolution resolution,
      Readings readings) {
    List<? extends Change> own = changes.stream().filter(this::differentiates).toList();
    Terms values = Terms.of(slab, trial);
    List<Terms> directions = own.stream().map(change -> Terms.along(change, slab, trial)).toList();
    Body body = body(slab.thicknessMetres(), values, directions, resolution);
    March march = new RowMarch(slab, readings, body, stepping(resolution));
    if (own.size() == changes.size()) {
      return march;
    }
    return new BorrowingMarch(
        march, own, SPECTRAL_ELEMENTS.march(slab, trial, changes, resolution, readings), changes);
  }

  private boolean differentiates(Change change) {
    return change instanceof Quantity quantity
        ? kinds.contains(quantity.kind())
        : change instanceof Change.OfConductivity;
  }
}
