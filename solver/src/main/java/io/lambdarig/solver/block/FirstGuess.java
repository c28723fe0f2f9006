package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Where a search starts: through the pins, and with the diffusivity that fits best. */
final class FirstGuess {
  /** Most solids are within a factor of two of this, in J/(m³·K). */
  private static final PropertyCurve USUAL_CAPACITY = Polynomial.of(2e6);

  private FirstGuess() {}

  static Material of(BlockTrial trial, Misfit misfit, Unknowns unknowns) {
    Optional<PropertyCurve> capacity =
        trial.givenCapacity().or(() -> through(trial.capacityPins()));
    Optional<PropertyCurve> conductivity = through(trial.conductivityPins());
    if (capacity.isPresent() && conductivity.isPresent()) {
      return material(trial, unknowns, capacity.get()::at, conductivity.get()::at);
    }
    // One property is missing, so try diffusivities that span the run's likely Fourier numbers.
    double perFourier = Math.pow(thinnestMetres(trial.grid()), 2) / trial.grid().durationSeconds();
    PropertyCurve given = conductivity.orElse(capacity.orElse(USUAL_CAPACITY));
    Material best = material(trial, unknowns, given::at, given::at);
    double least = Double.POSITIVE_INFINITY;
    for (double fourier = 0.01; fourier < 200; fourier *= Math.sqrt(10)) {
      double diffusivity = fourier * perFourier;
      Material tried =
          conductivity.isPresent()
              ? material(trial, unknowns, celsius -> given.at(celsius) / diffusivity, given::at)
              : material(trial, unknowns, given::at, celsius -> given.at(celsius) * diffusivity);
      double squares = misfit.sumOfSquares(tried);
      if (squares < least) {
        least = squares;
        best = tried;
      }
    }
    return best;
  }

  /** An unknown h is first one that would heat the block in about the time of the run. */
  private static Material material(
      BlockTrial trial,
      Unknowns unknowns,
      DoubleUnaryOperator capacity,
      DoubleUnaryOperator conductivity) {
    double[] knots = unknowns.knotsCelsius;
    double convection =
        capacity.applyAsDouble(knots[0])
            * thinnestMetres(trial.grid())
            / 3
            / trial.grid().durationSeconds();
    double[] extras =
        unknowns.extras.stream()
            .mapToDouble(
                extra ->
                    extra.kind() == Extra.Kind.CONVECTION && extra.sigma() == 0
                        ? convection
                        : extra.usual())
            .toArray();
    return Material.of(knots, capacity, conductivity, extras);
  }

  private static double thinnestMetres(Grid grid) {
    return Math.min(grid.sizeMetres(0), Math.min(grid.sizeMetres(1), grid.sizeMetres(2)));
  }

  private static Optional<PropertyCurve> through(List<Pin> pins) {
    List<Pin> rising = pins.stream().sorted(Comparator.comparingDouble(Pin::celsius)).toList();
    return pins.isEmpty()
        ? Optional.empty()
        : Optional.of(
            PiecewiseLinear.of(
                rising.stream().mapToDouble(Pin::celsius).toArray(),
                rising.stream().mapToDouble(Pin::value).toArray()));
  }
}
