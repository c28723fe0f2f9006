package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Asks which effect left out of a fit would explain its residuals best. One march gives the
 * sensitivity to every suspect; each suspect, and each pair, is then tried in the linearised
 * problem (a score test).
 */
final class Suspects {
  /** A second suspect is named if it removes this share of the misfit that the best one leaves. */
  private static final double SECOND_SHARE = 0.6;

  /** This share of a large misfit may be left by the linearisation alone, so it names nothing. */
  private static final double CURVATURE_SHARE = 0.005;

  private static final double RIVAL_SHARE = 0.99;

  /** The fall in χ² that chance gives the best of some dozens of suspects once in 10,000 fits. */
  static final double SIGNIFICANT_GAIN = 25;

  /**
   * One effect.
   *
   * @param remedy what the user should set; empty for a quantity, which goes in identify.also
   */
  record Suspect(Change change, String effect, String remedy) {}

  /**
   * What freeing some suspects would do.
   *
   * @param gain the fall in χ²
   * @param step of the unknowns and the disturbances, then the suspects
   */
  record Explanation(List<Suspect> suspects, double gain, SimpleMatrix step) {}

  private final Survey survey;
  private final Fit fit;
  private final int fixedColumns;
  private final List<Suspect> suspects = new ArrayList<>();
  private final SquareRootInformation rows;
  private final double[] baseStep;
  private final double baseCost;
  private final double noiseCost;

  Suspects(Identification identification, Survey survey, Fit fit, Spread spread) {
    this.survey = survey;
    this.fit = fit;
    fixedColumns = spread.columns.size();
    listQuantities();
    listShapes(identification.form());
    Pass pass = spread.columns.pass(suspects.stream().map(Suspect::change).toList());
    rows = spread.columns.withPriors(pass, spread.whiteKelvin);
    SquareRootInformation base = rows.select(IntStream.range(0, fixedColumns).toArray());
    baseStep = new double[fixedColumns];
    base.solveInto(baseStep);
    baseCost = base.sumOfSquaresAfter(baseStep);
    noiseCost =
        Arrays.stream(survey.fitted)
            .mapToDouble(
                sensor ->
                    spread.scatters.get(sensor).count()
                        * spread.scatters.get(sensor).whiteVariance()
                        / Math.pow(spread.whiteKelvin[sensor], 2))
            .sum();
  }

  /** The share of the misfit beyond noise that an explanation removes. */
  double share(Explanation explanation) {
    return explanation.gain() / Math.max(explanation.gain(), baseCost - noiseCost);
  }

  /** The best suspect, or the best pair where one is clearly not enough. */
  Optional<Explanation> best() {
    Optional<Explanation> single = Optional.empty();
    Optional<Explanation> pair = Optional.empty();
    for (int i = 0; i < suspects.size(); i++) {
      single = better(single, explain(i));
      for (int j = 0; j < i; j++) {
        pair = better(pair, explain(j, i));
      }
    }
    double alone = single.map(Explanation::gain).orElse(0.0);
    double misfit = baseCost - noiseCost;
    double needed =
        Math.max(
            SIGNIFICANT_GAIN, Math.max(SECOND_SHARE * (misfit - alone), CURVATURE_SHARE * misfit));
    return pair.isPresent() && pair.get().gain() - alone > needed ? pair : single;
  }

  /** Another single suspect that the readings can hardly tell from the best. */
  Optional<Suspect> rivalOf(Explanation best) {
    Optional<Explanation> rival = Optional.empty();
    for (int i = 0; best.suspects().size() == 1 && i < suspects.size(); i++) {
      rival = best.suspects().contains(suspects.get(i)) ? rival : better(rival, explain(i));
    }
    return rival
        .filter(found -> found.gain() > RIVAL_SHARE * best.gain())
        .map(found -> found.suspects().get(0));
  }

  private static Optional<Explanation> better(
      Optional<Explanation> held, Optional<Explanation> rival) {
    return rival.isPresent()
            && (held.isEmpty() || rival.get().gain() > held.get().gain() * (1 + 1e-6))
        ? rival
        : held;
  }

  /** Empty if these suspects add nothing new, or would need an impossible value. */
  private Optional<Explanation> explain(int... chosen) {
    SquareRootInformation freed =
        rows.select(
            IntStream.concat(
                    IntStream.range(0, fixedColumns),
                    Arrays.stream(chosen).map(k -> fixedColumns + k))
                .toArray());
    double[] step = new double[freed.size()];
    if (!freed.solveInto(step)) {
      return Optional.empty();
    }
    for (int k = 0; k < chosen.length; k++) {
      if (!possible(suspects.get(chosen[k]).change(), step[fixedColumns + k])) {
        return Optional.empty();
      }
    }
    double gain = baseCost - freed.sumOfSquaresAfter(step);
    List<Suspect> named = Arrays.stream(chosen).mapToObj(suspects::get).toList();
    return Optional.of(new Explanation(named, gain, new SimpleMatrix(step)));
  }

  /** Whether a quantity could be off by this much: no negative loss, no sensor outside the slab. */
  private boolean possible(Change change, double amount) {
    if (!(change instanceof Quantity quantity)) {
      return true;
    }
    Unknown unknown = Unknown.of(quantity, survey, fit.values[0]);
    double value = quantity.valueIn(survey.slab, survey.initialCelsius);
    // The amount is a linear guess, so a bound that the value has room before gets some slack.
    double slack = value > unknown.lower() && value < unknown.upper() ? 0.5 : 1;
    return unknown.clamp(value + slack * amount) == value + slack * amount
        && Math.abs(amount) < unknown.vagueSigma() * unknown.scale(value);
  }

  private void listQuantities() {
    for (Quantity quantity : Quantity.allOf(survey.slab)) {
      boolean table = survey.slab.heatCapacity() instanceof PiecewiseLinear;
      boolean repeats =
          quantity.kind() == Kind.HEAT_CAPACITY_ROW
              || quantity.kind() == (table ? Kind.HEAT_CAPACITY : Kind.HEAT_CAPACITY_SCALE);
      if (!repeats && !fit.unknowns.quantities.contains(quantity)) {
        suspects.add(new Suspect(quantity, effect(quantity, survey.slab), ""));
      }
    }
  }

  private void listShapes(Form form) {
    TemperatureRange range = survey.range();
    double middle = range.at(0.5);
    Polynomial slope = Polynomial.of(-middle, 1);
    suspects.add(
        new Suspect(
            new Change.OfHeatCapacity(slope),
            "a heat capacity that changes differently with temperature",
            "give specimen.heat_capacity_j_m3k as a table and name it in identify.also"));
    // A zigzag stands for the next term, which no quadratic has.
    double[] knots = {range.at(0), range.at(0.25), range.at(0.75), range.at(1)};
    switch (form) {
      case CONSTANT -> addShape(slope, "changes with temperature", "linear");
      case LINEAR ->
          addShape(Polynomial.of(middle * middle, -2 * middle, 1), "is curved", "quadratic");
      case QUADRATIC ->
          addShape(
              PiecewiseLinear.of(knots, new double[] {-1, 1, -1, 1}), "is no quadratic", "table");
      case TABLE -> {}
    }
  }

  private void addShape(PropertyCurve shape, String that, String form) {
    suspects.add(
        new Suspect(
            new Change.OfConductivity(shape),
            "a conductivity that " + that,
            "set identify.conductivity = \"" + form + "\""));
  }

  /** The physical effect that a quantity stands for. */
  private static String effect(Quantity quantity, Slab slab) {
    String face = quantity.index() == 0 ? "the front face" : "the back face";
    return switch (quantity.kind()) {
      case THICKNESS -> "a wrong thickness";
      case HEAT_CAPACITY, HEAT_CAPACITY_SCALE, HEAT_CAPACITY_ROW -> "a wrong heat capacity";
      case INITIAL_TEMPERATURE -> "a wrong initial temperature";
      case AMBIENT -> "a wrong ambient temperature";
      case SIDE_LOSS -> "heat loss through the sides";
      case GAIN -> "a wrong flux";
      case CONVECTION -> "heat loss from " + face;
      case EMISSIVITY -> "radiation loss from " + face;
      case FACE_CAPACITY ->
          quantity.index() == 0 ? "heat stored in the heater" : "heat stored behind " + face;
      case CONTACT_RESISTANCE -> "contact resistance at " + face;
      case HELD_TEMPERATURE -> "a wrong temperature of " + face;
      case DEPTH -> "a wrong depth of " + slab.sensors().get(quantity.index()).name();
      case OFFSET -> "an offset of " + slab.sensors().get(quantity.index()).name();
      case LAG -> "a lag of " + slab.sensors().get(quantity.index()).name();
    };
  }
}
