package io.lambdarig.solver.block;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.Internal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * All that decides a block's field, apart from the curves c(T) and λ(T).
 *
 * @param surface the temperature of the held faces, which are those without an exchange
 * @param exchanges by the face's number in {@link Box}
 * @param capacitySigma the standard uncertainty of a given c, as a share of it
 */
@Internal
public record Surroundings(
    TemperatureField initial,
    TemperatureField surface,
    Map<Integer, Exchange> exchanges,
    double capacitySigma) {

  public Surroundings {
    exchanges = Map.copyOf(exchanges);
  }

  /** With all six faces held. */
  public Surroundings(TemperatureField initial, TemperatureField surface) {
    this(initial, surface, Map.of(), 0);
  }

  /** All that is estimated beside c and λ, always in the same order. */
  public List<Extra> extras() {
    Set<Extra> extras = new LinkedHashSet<>();
    new TreeMap<>(exchanges).values().forEach(face -> extras.addAll(face.extras()));
    if (capacitySigma > 0) {
      extras.add(new Extra("block", Extra.Kind.CAPACITY_SCALE, 1, capacitySigma));
    }
    return List.copyOf(extras);
  }

  public Surroundings withStartRaised(double kelvin) {
    TemperatureField raised = (x, y, z, t) -> initial.celsius(x, y, z, t) + kelvin;
    return new Surroundings(raised, surface, exchanges, capacitySigma);
  }

  public Surroundings withSurfaceRaised(TemperatureField by) {
    TemperatureField raised = (x, y, z, t) -> surface.celsius(x, y, z, t) + by.celsius(x, y, z, t);
    return new Surroundings(initial, raised, exchanges, capacitySigma);
  }

  /** For the faces of these names, by a history in time. */
  public Surroundings withAmbientRaised(Set<String> names, PropertyCurve kelvin) {
    Map<Integer, Exchange> changed = new TreeMap<>(exchanges);
    changed.replaceAll(
        (face, old) -> names.contains(old.name()) ? old.withAmbientRaised(kelvin) : old);
    return new Surroundings(initial, surface, changed, capacitySigma);
  }
}
