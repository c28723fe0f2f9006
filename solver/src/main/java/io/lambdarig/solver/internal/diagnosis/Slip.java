package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A gross mistake that rig files often hold, and how to undo it.
 *
 * @param words what would be true if it had been made
 * @param fluxOverCapacity by what undoing it multiplies that ratio. The readings can hardly tell
 *     apart two slips that share one other than 1
 */
record Slip(String words, UnaryOperator<Slab> undo, double fluxOverCapacity) {
  /** One plate for two or one face for both; a lost digit; a wrong prefix of a unit. */
  private static final int[] FACTORS = {2, 10, 1000};

  private static final int MOST_SWAPS = 6;

  Slip(String words, UnaryOperator<Slab> undo) {
    this(words, undo, 1);
  }

  boolean isTwinOf(Slip other) {
    return fluxOverCapacity != 1 && Math.abs(fluxOverCapacity / other.fluxOverCapacity - 1) < 1e-9;
  }

  /** Empty where no such bench could exist, as when a layer would pass the centre. */
  Optional<Evidence> undoneIn(Evidence evidence) {
    try {
      return Optional.of(evidence.describedAs(undo));
    } catch (IllegalArgumentException impossible) {
      return Optional.empty();
    }
  }

  /** Those that this run's description could hold. */
  static List<Slip> allOf(Experiment experiment) {
    Slab slab = experiment.slab();
    List<Slip> all = new ArrayList<>();
    for (int factor : FACTORS) {
      addScales(all, slab, factor, factor + " times", "1/" + factor + " of");
      addScales(all, slab, 1.0 / factor, "1/" + factor + " of", factor + " times");
    }
    addSwaps(all, experiment);
    all.addAll(StackSlips.allOf(slab));
    return all;
  }

  private static void addScales(List<Slip> all, Slab slab, double k, String times, String inverse) {
    if (slab.front().isFree()) {
      all.add(
          new Slip(
              "the flux is "
                  + times
                  + " what is stated, as when the heated area is "
                  + inverse
                  + " heater.area_m2",
              s -> withFluxTimes(s, k),
              k));
    }
    all.add(
        new Slip(
            "the heat capacity is " + times + " what is stated",
            s ->
                with(
                    s,
                    s.thicknessMetres(),
                    scaled(s.heatCapacity(), k),
                    s.heaterGain(),
                    s.sensors()),
            1 / k));
    all.add(
        new Slip(
            "the thickness is " + times + " specimen.thickness_m, and the depths likewise",
            s -> resized(s, k, depth -> k * depth)));
    double thickness = slab.thicknessMetres();
    double deepestInside =
        slab.sensors().stream()
            .mapToDouble(Sensor::depthMetres)
            .filter(depth -> depth < thickness)
            .max()
            .orElse(0);
    if (deepestInside > 0 && deepestInside <= k * thickness) {
      all.add(
          new Slip(
              "the thickness alone is " + times + " specimen.thickness_m",
              s -> resized(s, k, depth -> depth < thickness ? depth : k * depth)));
    }
  }

  /** Heat fades with depth, so only a deeper sensor that moved more can have been swapped. */
  private static void addSwaps(List<Slip> all, Experiment experiment) {
    List<Channel> used = new ArrayList<>(experiment.fitted());
    used.addAll(experiment.followed());
    double[] moved =
        used.stream()
            .mapToDouble(c -> c.range().map(TemperatureRange::spanKelvin).orElse(0.0))
            .toArray();
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < used.size(); i++) {
      for (int j = 0; j < used.size(); j++) {
        if (depth(used.get(i)) < depth(used.get(j)) && moved[i] < moved[j]) {
          pairs.add(new int[] {i, j});
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> moved[pair[0]] / moved[pair[1]]));
    for (int[] pair : pairs.subList(0, Math.min(MOST_SWAPS, pairs.size()))) {
      Sensor one = used.get(pair[0]).described();
      Sensor other = used.get(pair[1]).described();
      all.add(
          new Slip(
              "the sensors " + one.name() + " and " + other.name() + " are swapped",
              s -> swapped(s, one, other)));
    }
  }

  private static double depth(Channel channel) {
    return channel.described().depthMetres();
  }

  private static PropertyCurve scaled(PropertyCurve curve, double factor) {
    return curve.withCoefficients(
        Arrays.stream(curve.coefficients()).map(c -> factor * c).toArray());
  }

  static Slab withFluxTimes(Slab slab, double factor) {
    return with(
        slab,
        slab.thicknessMetres(),
        slab.heatCapacity(),
        factor * slab.heaterGain(),
        slab.sensors());
  }

  static Slab resized(Slab slab, double factor, DoubleUnaryOperator depth) {
    List<Sensor> sensors =
        slab.sensors().stream()
            .map(s -> s.withDepth(depth.applyAsDouble(s.depthMetres())))
            .toList();
    return with(
        slab, factor * slab.thicknessMetres(), slab.heatCapacity(), slab.heaterGain(), sensors);
  }

  private static Slab swapped(Slab slab, Sensor one, Sensor other) {
    Map<String, Sensor> partner = Map.of(one.name(), other, other.name(), one);
    UnaryOperator<Face> follow =
        face ->
            face.followsSensor().map(partner::get).map(s -> Face.following(s.name())).orElse(face);
    return new Slab(
        slab.thicknessMetres(),
        slab.heatCapacity(),
        slab.initialCelsius(),
        slab.ambientCelsius(),
        slab.sideLossWattsPerM3K(),
        follow.apply(slab.front()),
        follow.apply(slab.back()),
        slab.heaterGain(),
        slab.schedule(),
        slab.sensors().stream()
            .map(s -> s.withDepth(partner.getOrDefault(s.name(), s).depthMetres()))
            .toList(),
        slab.stack());
  }

  private static Slab with(
      Slab slab,
      double thicknessMetres,
      PropertyCurve capacity,
      double gain,
      List<Sensor> sensors) {
    return new Slab(
        thicknessMetres,
        capacity,
        slab.initialCelsius(),
        slab.ambientCelsius(),
        slab.sideLossWattsPerM3K(),
        slab.front(),
        slab.back(),
        gain,
        slab.schedule(),
        sensors,
        slab.stack());
  }
}
