package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Sensors;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the [[sensor]] tables of a block's case, and what [readings] states of them all. */
final class BlockSensors {
  private final Box box;
  private final FaceTables faces;
  private final Section readings;

  /**
   * Each one's x, y and z, by its name. Readings are kept by place, so a sensor in the air, which
   * has none, gets a list of just its serial number.
   */
  private final Map<String, List<Double>> sensors = new LinkedHashMap<>();

  BlockSensors(Section top, Box box, FaceTables faces) {
    this.box = box;
    this.faces = faces;
    readings = top.section("readings");
    top.sections("sensor").forEach(this::addSensor);
  }

  Map<String, List<Double>> all() {
    return sensors;
  }

  /** The places of the sensors that are in or on the block, by name. */
  Map<String, List<Double>> placed() {
    Map<String, List<Double>> placed = new LinkedHashMap<>(sensors);
    placed.values().removeIf(BlockSensors::isInAir);
    return placed;
  }

  static boolean isInAir(List<Double> place) {
    return place.size() == 1;
  }

  private List<Double> place(Section sensor) {
    if (faces.airSensors().containsKey(sensor.text("name"))
        && Box.COORDINATES.stream().noneMatch(sensor::has)) {
      return List.of(sensors.size() + 1.0);
    }
    List<Double> metres = Box.COORDINATES.stream().map(k -> sensor.number(k, Range.ANY)).toList();
    return box.place(metres)
        .orElseThrow(() -> sensor.error("name", "is given to a point " + box.outside(metres)));
  }

  private void addSensor(Section sensor) {
    String name = sensor.text("name");
    List<Double> placed = place(sensor);
    if (sensors.containsValue(placed) || sensors.put(name, placed) != null) {
      throw sensor.error("name", "has another sensor's name or place. Give each its own.");
    }
  }

  Sensors stated() {
    Map<List<Double>, String> names = new HashMap<>();
    sensors.forEach((name, place) -> names.put(place, name));
    double most = box.sizeMetres().stream().min(Double::compare).orElseThrow() / 10;
    String wanted = "metres, up to a tenth of the block's shortest side; 0.1 mm is 0.0001";
    return new Sensors(
        names,
        readings.optionalNumber("noise_k", Range.POSITIVE),
        readings.number("place_sigma_m", new Range(0, most, wanted), 0),
        readings.number("offset_sigma_k", Range.between(0, 100), 0));
  }
}
