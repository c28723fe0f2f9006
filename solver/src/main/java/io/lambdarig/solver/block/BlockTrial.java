package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@link BlockProblem} with any faces, and with the doubts about it.
 *
 * @param known empty where a known flow of heat sets the scale of c and λ
 * @param sparseFaces the numbers of the held faces that were read at too few points to show their
 *     shape
 * @param evenFaces the numbers of the measured faces that are vouched to be even
 */
@Internal
public record BlockTrial(
    Grid grid,
    Surroundings surroundings,
    Observations observations,
    Sensors sensors,
    Optional<Known> known,
    int segments,
    boolean checkGrid,
    List<Doubt> doubts,
    List<Integer> sparseFaces,
    List<Integer> evenFaces) {

  public static BlockTrial of(BlockProblem problem) {
    return new BlockTrial(
        problem.grid(),
        new Surroundings(problem.initial(), problem.surface()),
        problem.observations(),
        new Sensors(Map.of(), problem.noiseKelvin(), 0, 0),
        Optional.of(problem.known()),
        problem.segments(),
        problem.checkGrid(),
        List.of(),
        List.of(),
        List.of());
  }

  Optional<PropertyCurve> givenCapacity() {
    return known.flatMap(Known::heatCapacity);
  }

  List<Pin> capacityPins() {
    return known.map(Known::capacityPins).orElse(List.of());
  }

  List<Pin> conductivityPins() {
    return known.map(Known::conductivityPins).orElse(List.of());
  }

  List<Pin> pins() {
    return Stream.concat(capacityPins().stream(), conductivityPins().stream()).toList();
  }
}
