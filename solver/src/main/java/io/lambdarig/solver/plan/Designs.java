package io.lambdarig.solver.plan;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches durations and sensor layouts for the narrowest 95 % band. Each duration gets the
 * constant flux that just reaches the temperature aimed for; each layout spreads the sensors evenly
 * from the heated face to some depth.
 */
final class Designs {
  private static final double[] DURATION_FACTORS = {0.125, 0.25, 0.5, 1, 2, 4};

  /**
   * Of the depth heated. Noise alone would put every sensor at the face, where nothing checks the
   * flux and the heat capacity.
   */
  private static final double[] DEEPEST_SHARES = {1, 0.7, 0.45, 0.3};

  private static final int LEAST_SAMPLES = 30;
  private static final int SEARCH_INTERVALS = 100;
  private static final int FLUX_BISECTIONS = 14;

  /** Probes cannot be set much closer together than this. */
  private static final double LEAST_SPACING_METRES = 5e-4;

  /** A longer run, or moving the sensors, must narrow the band by this ratio to be worth it. */
  private static final double WORTHWHILE = 1.1;

  /** Leaving 5 % of the range unread counts like doubling the band. */
  private static final double COST_OF_UNREAD = 20;

  private final Planner planner;
  private final Slab body;
  private final double startCelsius;
  private final double ceilingCelsius;
  private final double aimCelsius;

  Designs(Planner planner, double hottestCelsius) {
    this.planner = planner;
    body = planner.body();
    startCelsius = body.initialCelsius().orElseThrow();
    double noiseKelvin =
        body.sensors().stream().mapToDouble(s -> s.noiseKelvin().orElseThrow()).max().orElseThrow();
    ceilingCelsius = planner.limits().ceilingCelsius(startCelsius, noiseKelvin);
    aimCelsius = Math.min(hottestCelsius, ceilingCelsius);
  }

  Optional<Suggestion> best(double nearSeconds) {
    if (!(aimCelsius > startCelsius) || body.front().heldCelsius().isPresent()) {
      return Optional.empty();
    }
    double middle = Math.max(nearSeconds, LEAST_SAMPLES * planner.periodSeconds());
    List<Suggestion> tried = new ArrayList<>();
    for (double factor : DURATION_FACTORS) {
      double seconds = round(factor * middle, 2, RoundingMode.UP);
      if (seconds >= LEAST_SAMPLES * planner.periodSeconds()) {
        Map<Double, Double> fluxByAim = new HashMap<>();
        for (List<Double> depths : layouts(seconds)) {
          double flux =
              fluxByAim.computeIfAbsent(aimWith(depths), aim -> fluxToReach(aim, seconds));
          design(depths, flux, seconds, SEARCH_INTERVALS).ifPresent(tried::add);
        }
      }
    }
    double least = tried.stream().mapToDouble(this::score).min().orElse(0);
    // The list runs from the shortest, and for each duration from the present depths.
    return tried.stream()
        .filter(design -> design.prediction().reachesGoal())
        .findFirst()
        .or(() -> tried.stream().filter(design -> score(design) <= WORTHWHILE * least).findFirst())
        .flatMap(
            found ->
                design(
                    found.depthsMetres(),
                    found.wattsPerM2(),
                    found.seconds(),
                    Planner.MOST_INTERVALS));
  }

  private Optional<Suggestion> design(
      List<Double> depths, double flux, double seconds, int intervals) {
    return planner
        .rehearsal(constant(flux), depths, seconds, intervals)
        .playAsDesign()
        .filter(prediction -> prediction.estimate().verdict() == Verdict.OK)
        .map(prediction -> new Suggestion(depths, flux, seconds, judged(prediction)));
  }

  private Prediction judged(Prediction whole) {
    return new Prediction(
        whole.estimate(),
        whole.peakCelsius(),
        whole.peakWattsPerM2(),
        whole.seconds(),
        planner.goal().filter(goal -> goal.reachedBy(whole.estimate())).isPresent(),
        whole.peakReadingCelsius());
  }

  private double score(Suggestion design) {
    Conductivity found = design.prediction().estimate().conductivity().orElseThrow();
    TemperatureRange wanted =
        planner.identification().range().orElse(new TemperatureRange(startCelsius, aimCelsius));
    double unread = Math.min(wanted.maxCelsius(), aimCelsius) - found.range().maxCelsius();
    return found.worstShare(wanted, Conductivity.Point::u95WattsPerMK)
        * (1 + COST_OF_UNREAD * Math.max(0, unread) / (aimCelsius - startCelsius));
  }

  /**
   * The present depths first. Sensors that faces follow bound the model, so then nothing moves. One
   * on the heater stays there, and stands for the one on the face. A signal's detector stays too.
   */
  private List<List<Double>> layouts(double seconds) {
    List<Double> present = planner.depthsMetres();
    List<List<Double>> layouts = new ArrayList<>(List.of(present));
    int count = present.size();
    if (!IntStream.range(0, count)
        .allMatch(k -> k == body.airSensor() || planner.identification().slab().predicts(k))) {
      return layouts;
    }
    List<Integer> byDepth =
        IntStream.range(0, count)
            .filter(
                k ->
                    body.predicts(k)
                        && !body.sensors().get(k).isOnHeater()
                        && !body.sensors().get(k).isSignal())
            .boxed()
            .sorted(Comparator.comparing(present::get))
            .toList();
    int first = body.sensors().stream().anyMatch(Sensor::isOnHeater) ? 1 : 0;
    double thickness = body.thicknessMetres();
    for (double share : DEEPEST_SHARES) {
      double spacing = share * heatedMetres(seconds) / Math.max(1, first + byDepth.size() - 1);
      List<Double> layout =
          IntStream.range(0, count)
              .mapToObj(
                  k ->
                      byDepth.contains(k) ? (first + byDepth.indexOf(k)) * spacing : present.get(k))
              .map(
                  depth ->
                      depth > 0.999 * thickness ? thickness : round(depth, 2, RoundingMode.HALF_UP))
              .map(depth -> Math.min(depth, thickness))
              .toList();
      if ((share == 1 || spacing >= LEAST_SPACING_METRES) && !layouts.contains(layout)) {
        layouts.add(layout);
      }
    }
    return layouts;
  }

  /** A run leaves room for a poorer conductor wherever no sensor reads the face. */
  private double aimWith(List<Double> depths) {
    boolean read =
        IntStream.range(0, depths.size())
            .anyMatch(
                k -> HeatedSlab.guardsTheFace(body.sensors().get(k).withDepth(depths.get(k))));
    double room = HeatedSlab.LEAST_STATED_SHARE * (ceilingCelsius - startCelsius);
    return read ? aimCelsius : Math.min(aimCelsius, startCelsius + room);
  }

  /** By bisection, from the flux that would store the whole rise evenly, doubled until too much. */
  private double fluxToReach(double faceCelsius, double seconds) {
    double most = planner.limits().maxWattsPerM2();
    double joulesPerM2K = body.heatCapacity().at(startCelsius) * heatedMetres(seconds);
    double low = 0;
    double high = Math.min(most, (faceCelsius - startCelsius) * joulesPerM2K / seconds);
    while (low < most && staysUnder(faceCelsius, high, seconds)) {
      low = high;
      high = Math.min(most, 2 * high);
    }
    for (int k = 0; k < FLUX_BISECTIONS && low < most; k++) {
      double middle = (low + high) / 2;
      boolean under = staysUnder(faceCelsius, middle, seconds);
      low = under ? middle : low;
      high = under ? high : middle;
    }
    return round(low, 3, RoundingMode.DOWN);
  }

  private double heatedMetres(double seconds) {
    double diffusivity =
        planner.conductivity().at(startCelsius) / body.heatCapacity().at(startCelsius);
    return Math.min(body.thicknessMetres(), 2 * Math.sqrt(diffusivity * seconds));
  }

  private boolean staysUnder(double faceCelsius, double flux, double seconds) {
    return planner
        .rehearsal(constant(flux), planner.depthsMetres(), seconds, LEAST_SAMPLES)
        .staysUnder(faceCelsius, ceilingCelsius);
  }

  private static FluxSchedule constant(double wattsPerM2) {
    return FluxSchedule.of(new double[] {0}, new double[] {wattsPerM2});
  }

  private static double round(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
  }
}
