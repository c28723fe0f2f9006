package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Box;
import io.lambdarig.solver.block.Grid;
import io.lambdarig.solver.block.Observations;
import io.lambdarig.solver.block.Simulation;
import io.lambdarig.solver.block.Surroundings;
import io.lambdarig.solver.internal.block.Measurements;
import java.util.List;
import java.util.function.Consumer;

/** The readings of a block's case that has a formula or a [simulator] in place of a file. */
record ComputedReadings(
    Section readings, Section simulator, Box box, FaceTables faces, BlockSensors sensors) {
  static final String FORMULA = "temperature_c";

  /** How many there will be, which is known before the work of making them. */
  double count(Grid grid) {
    double points =
        sensors.all().isEmpty()
            ? (double) grid.intervals(0) * grid.intervals(1) * grid.intervals(2)
            : sensors.all().size();
    return points * grid.steps();
  }

  /** From the formula or the simulator: at the sensors off held faces, or every inner node. */
  Observations on(Grid grid, Surroundings surroundings, Consumer<String> progress) {
    double[] points =
        sensors.all().isEmpty()
            ? grid.innerNodesMetres()
            : Measurements.numbers(
                sensors.placed().values().stream()
                    .filter(
                        point -> faces.held().stream().noneMatch(face -> box.onFace(point, face)))
                    .flatMap(List::stream)
                    .toList());
    if (readings.has(FORMULA)) {
      progress.accept("Reading the formula");
      return Observations.of(Formula.field(readings, FORMULA), grid, points);
    }
    faces.requireAllGiven();
    progress.accept("Simulating the readings");
    return new Simulation(
            Formula.property(simulator, KnownProperties.CAPACITY),
            Formula.property(simulator, KnownProperties.CONDUCTIVITY),
            simulator.number("noise_k", Range.NOT_NEGATIVE, 0),
            simulator.integer("seed", 0, Integer.MAX_VALUE, 1))
        .read(grid, surroundings, points);
  }
}
