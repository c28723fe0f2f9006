package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.Fit;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.verdict.RealMaterial;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds estimates that no bench or material has. A model can follow the readings closely with such
 * values, and λ is then as wrong as they are.
 */
final class Plausibility {
  /** Water, with 4.2e6 J/(m³·K), stores about the most; hot steel comes to 5.5e6. */
  private static final double MOST_JOULES_PER_M3K = 6.5e6;

  /** Twice the tolerance of a standard thermocouple: this, or the share below of the reading. */
  private static final double MOST_OFFSET_KELVIN = 5;

  private static final double MOST_OFFSET_SHARE = 0.015;
  private static final double MOST_SENSOR_GAIN_ERROR = 0.1;

  /** A heater cannot deliver this many times what was measured going into it. */
  private static final double MOST_GAIN_RATIO = 1.5;

  /** No handbook is this far out on a heat capacity, and no heater loses so much on the way. */
  private static final double MOST_SCALE_FACTOR = 3;

  /** A length is never mismeasured by this factor; it is mistyped. */
  private static final double MOST_THICKNESS_RATIO = 1.5;

  /** No solid is left at this temperature. */
  private static final double HOTTEST_CELSIUS = 4000;

  /** Among thirty ordinary flaws, chance takes one this far once in 500 fits. */
  private static final double MOST_SIGMAS = 4;

  /** A flaw this many sigmas of its prior from the description is extraordinary by itself. */
  private static final double EXTRAORDINARY_SIGMAS = 3;

  private final Fit fit;
  private final Band band;
  private final Slab slab;
  private final TemperatureRange range;

  Plausibility(Fit fit, Band band) {
    this.fit = fit;
    this.band = band;
    slab = fit.evidence().first().slab();
    range = fit.evidence().range();
  }

  /** What no bench or material has, as a sentence, if the fit rests on any such value. */
  Optional<String> beyondPhysics() {
    Optional<String> ofLambda = RealMaterial.objectionTo(band.curve().at(range.at(0.5)));
    if (ofLambda.isPresent()) {
      return ofLambda;
    }
    double hottest = fit.linearisation().reached().maxCelsius();
    if (hottest > Math.max(HOTTEST_CELSIUS, 2 * range.maxCelsius())) {
      return absurd("with a face at " + Words.number(hottest, 2) + " °C, which no solid survives");
    }
    Unknowns unknowns = fit.unknowns();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Optional<String> objection = beyondPhysics(unknowns.get(k), band.value(k), band.sigmaOf(k));
      if (objection.isPresent()) {
        return objection;
      }
    }
    return ofCapacity().or(this::ofScales);
  }

  private Optional<String> beyondPhysics(Unknown unknown, double value, double sigma) {
    double ratio = value / unknown.described();
    // One who states a wide uncertainty knows of a large error. Nor does a vague estimate show one.
    double stated = unknown.role() == Unknown.Role.FREE ? 0 : unknown.sigma();
    double departure = Math.abs(value - unknown.described()) - 2 * sigma;
    boolean beyond =
        switch (unknown.quantity().kind()) {
          case OFFSET ->
              !unknown.quantity().isOfASignal(slab)
                  && departure
                      > Math.max(MOST_OFFSET_KELVIN, MOST_OFFSET_SHARE * range.maxCelsius());
          case SENSOR_GAIN ->
              !unknown.quantity().isOfASignal(slab) && departure > MOST_SENSOR_GAIN_ERROR;
          case GAIN -> departure > 0 && ratio > MOST_GAIN_RATIO && value > MOST_GAIN_RATIO;
          case THICKNESS -> departure > 0 && Math.max(ratio, 1 / ratio) > MOST_THICKNESS_RATIO;
          default -> false;
        };
    if (beyond && departure > 2 * stated) {
      return absurd(
          "if " + Effects.found(unknown, value, slab) + ", and no sound bench is that far off");
    }
    return Optional.empty();
  }

  /** Stated or estimated. The least over the range counts, since a transition may give a peak. */
  private Optional<String> ofCapacity() {
    Unknowns unknowns = fit.unknowns();
    double[] coefficients = slab.heatCapacity().coefficients().clone();
    double factor = 1;
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      switch (unknown.quantity().kind()) {
        case HEAT_CAPACITY_ROW -> coefficients[unknown.quantity().index()] = band.value(k);
        case HEAT_CAPACITY, HEAT_CAPACITY_SCALE -> factor *= band.value(k) / unknown.described();
        default -> {}
      }
    }
    PropertyCurve capacity = slab.heatCapacity().withCoefficients(coefficients);
    double joulesPerM3K = factor * capacity.minimum(range.minCelsius(), range.maxCelsius());
    return joulesPerM3K > MOST_JOULES_PER_M3K
        ? absurd(
            "with a heat capacity of "
                + Words.number(joulesPerM3K, 2)
                + " J/(m³·K), which no solid has")
        : Optional.empty();
  }

  /** With signals alone, the stated flux is only nominal. */
  private Optional<String> ofScales() {
    return FreedScale.allOf(fit, band).stream()
        .filter(scale -> fit.evidence().measuresTemperature())
        .filter(scale -> scale.factor() > MOST_SCALE_FACTOR && scale.isSignificant())
        .findFirst()
        .flatMap(
            scale ->
                absurd(
                    "if "
                        + scale.quantity().key()
                        + " is "
                        + Words.number(scale.ratio(), 2)
                        + " times as stated, and no sound bench is that far off"));
  }

  private static Optional<String> absurd(String what) {
    return Optional.of("The readings fit only " + what + ".");
  }

  /**
   * Flaws that the readings pull far from their priors, where that matters to λ. If the readings
   * remove the share r of a prior's variance, the departure d, in its sigmas, has the variance r,
   * and with the prior gone it would grow to d/r.
   */
  Optional<String> beyondPriors() {
    Unknowns unknowns = fit.unknowns();
    if (unknowns.freeCount() == unknowns.size()) {
      return Optional.empty();
    }
    SimpleMatrix inverse = SimpleMatrix.wrap(fit.information().covariance());
    ConductivityMap map = ConductivityMap.of(fit);
    double allowed = ConductivityMap.rootMeanSquare(range, band::u95);
    boolean matters = false;
    NavigableMap<Double, Integer> bySigmas = new TreeMap<>();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      if (unknown.isFlaw()) {
        int column = k;
        double prior = unknown.sigmaOnAxis();
        double departure = Math.abs(unknown.departure(band.value(k))) / prior;
        double removed = Math.max(0.1, 1 - inverse.get(k, k) / (prior * prior));
        PropertyCurve released =
            map.shift(i -> inverse.get(i, column) / prior * departure / removed);
        double sigmas = departure / Math.sqrt(removed);
        matters |=
            sigmas > MOST_SIGMAS && ConductivityMap.rootMeanSquare(range, released::at) > allowed;
        bySigmas.put(departure, k);
      }
    }
    return matters ? Optional.of(strain(bySigmas)) : Optional.empty();
  }

  /** Names the flaws that are furthest out, which need not be those that move λ most. */
  private String strain(NavigableMap<Double, Integer> bySigmas) {
    NavigableMap<Double, Integer> extraordinary = bySigmas.tailMap(EXTRAORDINARY_SIGMAS, true);
    NavigableMap<Double, Integer> named = extraordinary.isEmpty() ? bySigmas : extraordinary;
    List<String> worst =
        named.descendingMap().values().stream()
            .map(k -> Effects.found(fit.unknowns().get(k), band.value(k), slab))
            .distinct()
            .limit(3)
            .toList();
    return extraordinary.isEmpty()
        ? "The readings fit only with an unlikely set of flaws, above all that "
            + Words.list(worst)
            + "."
        : "The readings fit only if "
            + Words.list(worst)
            + ", which is far beyond an ordinary bench's flaws.";
  }
}
