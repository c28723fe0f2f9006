package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Decides which quantities a fit estimates beside λ, and what holds each. */
public final class UnknownChoice {
  /** Each run has its own start, its own room and its own cooling plate. */
  private static final Set<Kind> OF_ONE_RUN =
      EnumSet.of(
          Kind.INITIAL_TEMPERATURE,
          Kind.INITIAL_PROFILE,
          Kind.AMBIENT,
          Kind.AMBIENT_DRIFT,
          Kind.HELD_TEMPERATURE);

  private static final Set<Kind> LOSSES =
      EnumSet.of(Kind.CONVECTION, Kind.EMISSIVITY, Kind.SIDE_LOSS);

  /**
   * The temperatures stay the same if λ, c, the flux and all of these are scaled alike. In
   * logarithms that valley is straight, so Gauss–Newton follows it in one step.
   */
  private static final Set<Kind> SCALE_WITH_THE_FLUX =
      EnumSet.of(
          Kind.CONVECTION,
          Kind.SIDE_LOSS,
          Kind.FACE_CAPACITY,
          Kind.CONTACT_RESISTANCE,
          Kind.LAYER_CONTACT_RESISTANCE);

  private final Evidence evidence;
  private final Question question;
  private final double wattsPerMK;
  private final List<Quantity> asked;
  private final List<BenchPriors> priors = new ArrayList<>();
  private final List<Unknown> unknowns = new ArrayList<>();

  private UnknownChoice(Evidence evidence, double wattsPerMK) {
    this.evidence = evidence;
    this.wattsPerMK = wattsPerMK;
    question = evidence.question();
    asked = asked();
    if (evidence.realBench()) {
      evidence.experiments().forEach(one -> priors.add(new BenchPriors(evidence, one)));
    }
  }

  /** For a specimen whose conductivity is roughly known: those asked for, then the flaws. */
  public static List<Unknown> of(Evidence evidence, double wattsPerMK) {
    UnknownChoice choice = new UnknownChoice(evidence, wattsPerMK);
    choice.asked.forEach(choice::add);
    if (evidence.realBench()) {
      for (Quantity quantity : Quantity.estimable(evidence.first().slab())) {
        if (!choice.asked.contains(quantity) && choice.isFlaw(quantity)) {
          choice.add(quantity);
        }
      }
    }
    choice.addRunScales();
    return List.copyOf(choice.unknowns);
  }

  /**
   * Those in {@code also}, a heat capacity table row by row, and an initial temperature left open,
   * a signal's scale and zero, and whatever is calibrated.
   */
  private List<Quantity> asked() {
    Slab slab = question.slab();
    List<Quantity> all = new ArrayList<>(question.also());

    boolean wholeTable =
        slab.heatCapacity() instanceof PiecewiseLinear
            && all.removeIf(quantity -> quantity.kind() == Kind.HEAT_CAPACITY);
    TemperatureRange range = evidence.range();
    for (Quantity quantity : Quantity.estimable(slab)) {
      boolean implied =
          switch (quantity.kind()) {
            case INITIAL_TEMPERATURE -> slab.initialCelsius().isEmpty();
            case OFFSET, SENSOR_GAIN -> quantity.isOfASignal(question.slab());
            case HEAT_CAPACITY_ROW ->
                wholeTable
                    && slab.heatCapacity()
                            .basis(quantity.index())
                            .maximum(range.minCelsius(), range.maxCelsius())
                        > 0;
            default -> false;
          };
      if ((implied || question.calibration().indexOf(quantity) >= 0) && !all.contains(quantity)) {
        all.add(quantity);
      }
    }
    return all;
  }

  /** Whether it can act on the readings, and nothing that the user named stands for it already. */
  private boolean isFlaw(Quantity quantity) {
    if (question.uncertainties().containsKey(quantity)) {
      return true;
    }
    return switch (quantity.kind()) {
      case AMBIENT, AMBIENT_DRIFT ->
          Quantity.allOf(question.slab()).stream()
              .filter(loss -> LOSSES.contains(loss.kind()))
              .anyMatch(loss -> evidence.first().described(loss) > 0 || named(loss.kind()));
      case HEAT_CAPACITY_SCALE -> !named(Kind.HEAT_CAPACITY) && !named(Kind.HEAT_CAPACITY_ROW);
      default -> true;
    };
  }

  private boolean named(Kind kind) {
    return Stream.concat(asked.stream(), question.uncertainties().keySet().stream())
        .anyMatch(quantity -> quantity.kind() == kind);
  }

  private void add(Quantity quantity) {
    int runs = evidence.experiments().size();
    int calibrated = question.calibration().indexOf(quantity);
    if (calibrated >= 0 && !quantity.isOfASignal(question.slab())) {
      addCalibrated(question.calibration().constants().get(calibrated));
    } else if (runs == 1 || !isOfOneRun(quantity)) {
      add(quantity, 0, Direction.SHARED);
    } else {
      for (int run = 0; run < runs; run++) {
        add(quantity, run, run);
      }
    }
  }

  private void add(Quantity quantity, int run, int owner) {
    Experiment experiment = evidence.experiments().get(run);
    double described = experiment.described(quantity);
    Axis axis = Axis.of(quantity, experiment, wattsPerMK);
    Double stated = question.uncertainties().get(quantity);
    double start = priors.isEmpty() ? described : priors.get(run).start(quantity);
    if (stated == null && asked.contains(quantity)) {
      double free = Double.POSITIVE_INFINITY;
      unknowns.add(new Unknown(quantity, owner, axis, described, start, Unknown.Role.FREE, free));
    } else if (stated != null && (priors.isEmpty() || (stated == 0 && asked.contains(quantity)))) {
      unknowns.add(
          new Unknown(quantity, owner, axis, described, described, Unknown.Role.STATED, stated));
    } else {
      double sigma = stated != null ? stated : priors.get(run).sigma(quantity);
      if (sigma > 0) {
        Axis own = flawAxis(quantity, axis, described);
        unknowns.add(new Unknown(quantity, owner, own, described, start, Unknown.Role.FLAW, sigma));
      }
    }
  }

  private void addCalibrated(Calibrated.Constant constant) {
    Quantity quantity = constant.quantity();
    Axis usual = Axis.of(quantity, evidence.first(), wattsPerMK);
    double value = usual.clamp(constant.value());
    double drift =
        BenchConstants.driftShare(quantity)
            * new BenchPriors(evidence, evidence.first()).sigma(quantity);
    double sigma = Math.hypot(constant.sigma(), drift);
    // A constant that may well be zero has no logarithm to speak of.
    Axis axis = value > 2 * sigma ? flawAxis(quantity, usual, value) : usual;
    int runs = evidence.experiments().size();
    if (runs > 1 && quantity.kind() == Kind.OFFSET) {
      for (int run = 0; run < runs; run++) {
        unknowns.add(new Unknown(quantity, run, axis, value, value, Unknown.Role.FLAW, sigma));
      }
    } else {
      unknowns.add(
          new Unknown(
              quantity, Direction.SHARED, axis, value, value, Unknown.Role.CALIBRATED, sigma));
    }
  }

  private void addRunScales() {
    evidence
        .runScatter()
        .forEach(
            (factor, sigma) -> {
              for (int run = 0; run < evidence.experiments().size(); run++) {
                unknowns.add(
                    new Unknown(factor, run, Axis.POSITIVE, 1, 1, Unknown.Role.FLAW, sigma));
              }
            });
  }

  /** An offset that nobody asked for is a flaw of the day: cold junctions drift between runs. */
  private boolean isOfOneRun(Quantity quantity) {
    return OF_ONE_RUN.contains(quantity.kind())
        || quantity.isOfASignal(question.slab())
        || (quantity.kind() == Kind.OFFSET && !asked.contains(quantity));
  }

  private static Axis flawAxis(Quantity quantity, Axis usual, double described) {
    if (quantity.kind() == Kind.DEPTH) {
      return Axis.unbounded(usual.typical()); // A sensor on a face may lie in the glue outside it.
    }
    return described > 0 && SCALE_WITH_THE_FLUX.contains(quantity.kind()) ? Axis.POSITIVE : usual;
  }
}
