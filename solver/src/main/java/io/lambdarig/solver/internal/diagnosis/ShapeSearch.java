package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Shape.Kind;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Tries the other shapes on a fit that failed, as when a borehole is described as a slab. The
 * heater's capacity and contact are left free meanwhile, since values that were chosen for one
 * shape do not suit another. They trade with a radius, so none is quoted.
 */
final class ShapeSearch {
  /** A bore's radius is sought from the thickness down to 1/4096 of it, in steps of this ratio. */
  private static final double RADIUS_RATIO = 4;

  private static final int RADIUS_STEPS = 6;
  private static final int HALVINGS = 3;

  /** A shape is refitted if it leaves less than this share of the screen's rms. */
  private static final double PROMISING_SHARE = 0.7;

  /**
   * It is named if it leaves less than this share in full, or on the screen with a refit that is
   * ok.
   */
  private static final double CONFIRMING_SHARE = 0.25;

  /** Shapes within this ratio of the best one's rms cannot be told from it. */
  private static final double TIED_RATIO = 3;

  private static final double AS_WELL_RATIO = 1.1;

  private record Tried(Shape shape, double meanSquare) {}

  private final Evidence screen;

  private ShapeSearch(Evidence evidence) {
    screen = withFreeHeater(SlipSearch.screenOf(evidence));
  }

  /**
   * The shapes that would explain the readings, and what to do, if any would.
   *
   * @param rmsKelvin of the fit as described
   */
  static Optional<String> advice(Evidence evidence, double rmsKelvin) {
    // Its own, because a fit in the wrong shape often spends all that it has.
    WorkBudget budget = new WorkBudget();
    ShapeSearch search = new ShapeSearch(evidence);
    double asDescribed = SlipSearch.meanSquare(search.screen);
    Map<String, Double> refitted = new LinkedHashMap<>();
    for (Tried one : search.others(evidence.first().slab())) {
      double share = Math.sqrt(one.meanSquare() / asDescribed);
      if (share < PROMISING_SHARE) {
        Slip slip = slip(one.shape());
        slip.undoneIn(withFreeHeater(evidence))
            .flatMap(other -> Refits.assess(other, budget.atMost(WorkBudget.REFIT)))
            .filter(
                refit ->
                    (share < CONFIRMING_SHARE && refit.verdict() == Verdict.OK)
                        || refit.optimum().rmsKelvin() < CONFIRMING_SHARE * rmsKelvin)
            .ifPresent(refit -> refitted.put(slip.words(), refit.optimum().rmsKelvin()));
      }
    }
    double least = refitted.values().stream().min(Double::compare).orElse(0.0);
    // A wide bore with another flux is nearly a slab, and a wrong flux is the likelier mistake.
    if (refitted.isEmpty() || explains(Quantity.Kind.GAIN, evidence, least, budget)) {
      return Optional.empty();
    }
    // Heat that leaves sideways fades with depth much as heat that spreads from a bore does.
    if (evidence.first().slab().stack().shape().isFlat()
        && explains(Quantity.Kind.SIDE_LOSS, evidence, least, budget)) {
      return Optional.of(
          "A refit explains the readings by heat lost through the sides, as from a rod or a narrow"
              + " plate. State specimen.side_loss_w_m3k, or add it to identify.also.");
    }
    double mostKelvin = TIED_RATIO * least;
    List<String> words =
        refitted.entrySet().stream()
            .filter(one -> one.getValue() <= mostKelvin)
            .map(Map.Entry::getKey)
            .toList();
    return Optional.of(
        "This looks like the wrong geometry: a refit explains the readings if specimen.shape is"
            + " "
            + String.join(", or ", words)
            + ". Check specimen.shape, front_radius_m and heated_from.");
  }

  /** Whether the stated shape does as well as the best other one, once this is estimated too. */
  private static boolean explains(
      Quantity.Kind rival, Evidence evidence, double rmsKelvin, WorkBudget budget) {
    return Refits.assess(freeing(withFreeHeater(evidence), rival), budget.atMost(WorkBudget.REFIT))
        .filter(refit -> refit.optimum().rmsKelvin() < AS_WELL_RATIO * rmsKelvin)
        .filter(refit -> rival == Quantity.Kind.GAIN || refit.verdict() == Verdict.OK)
        .isPresent();
  }

  /** The commoner shapes first. */
  private List<Tried> others(Slab slab) {
    Shape stated = slab.stack().shape();
    double thickness = slab.thicknessMetres();
    List<Tried> all = new ArrayList<>();
    if (!stated.isFlat()) {
      all.add(tried(Shape.FLAT));
    }
    for (Kind kind : List.of(Kind.CYLINDER, Kind.SPHERE)) {
      if (stated.isFlat()) {
        all.add(bestBore(kind, thickness));
      } else if (kind != stated.kind() || stated.heatedFromOutside()) {
        all.add(tried(new Shape(kind, stated.frontRadiusMetres(), false)));
      }
      if (kind != stated.kind() || !stated.heatedFromOutside()) {
        all.add(
            tried(new Shape(kind, stated.isFlat() ? thickness : stated.frontRadiusMetres(), true)));
      }
    }
    return all;
  }

  /** First the whole ladder of radii, then either side of the best, ever nearer. */
  private Tried bestBore(Kind kind, double thicknessMetres) {
    Tried best = tried(new Shape(kind, thicknessMetres, false));
    for (int step = 1; step <= RADIUS_STEPS; step++) {
      best = better(best, thicknessMetres * Math.pow(RADIUS_RATIO, -step));
    }
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double radius = best.shape().frontRadiusMetres();
      double ratio = Math.pow(RADIUS_RATIO, Math.scalb(1.0, -halving));
      best = better(better(best, radius * ratio), radius / ratio);
    }
    return best;
  }

  private Tried better(Tried best, double radiusMetres) {
    Tried other = tried(new Shape(best.shape().kind(), radiusMetres, false));
    return other.meanSquare() < best.meanSquare() ? other : best;
  }

  private Tried tried(Shape shape) {
    return new Tried(
        shape,
        slip(shape).undoneIn(screen).map(SlipSearch::meanSquare).orElse(Double.POSITIVE_INFINITY));
  }

  private static Evidence withFreeHeater(Evidence evidence) {
    return freeing(evidence, Quantity.Kind.FACE_CAPACITY, Quantity.Kind.CONTACT_RESISTANCE);
  }

  /** With the specimen's or the front's quantities of these kinds estimated too. */
  private static Evidence freeing(Evidence evidence, Quantity.Kind... kinds) {
    List<Quantity> also = new ArrayList<>(evidence.question().also());
    for (Quantity quantity : Quantity.allOf(evidence.first().slab())) {
      if (quantity.index() == 0 && List.of(kinds).contains(quantity.kind())) {
        also.add(quantity);
      }
    }
    return evidence.seeking(evidence.question().form(), also);
  }

  private static Slip slip(Shape shape) {
    String from = shape.heatedFromOutside() ? " heated from outside" : " heated from inside";
    return new Slip(
        "a " + shape.kind().name().toLowerCase(Locale.ROOT) + (shape.isFlat() ? "" : from),
        slab -> slab.withStack(new Stack(shape, slab.stack().layers())));
  }
}
