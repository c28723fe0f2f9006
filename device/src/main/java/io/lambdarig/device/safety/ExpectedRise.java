package io.lambdarig.device.safety;

import static io.lambdarig.solver.internal.face.HeatedSlab.LEAST_DIFFUSIVITY_M2_PER_S;
import static io.lambdarig.solver.internal.face.HeatedSlab.LEAST_WATTS_PER_MK;
import static io.lambdarig.solver.internal.face.HeatedSlab.MOST_WATTS_PER_MK;

import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.face.StepResponse;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Slab;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Bounds on the rise that the energy given must have caused, whatever the conductivity, in a stack
 * of any shape. As a function of λ, a place's {@link StepResponse} has one maximum. So it is least
 * for either the poorest conductor or the best.
 */
final class ExpectedRise {
  /**
   * Conductors so poor that the face would by now have risen by more than this are not considered:
   * heating one further is wrong anyway, so a trip does no harm.
   */
  private static final double MOST_SURFACE_KELVIN = 2000;

  /** For what rig files leave out: a heater like 2 mm of aluminium, and still air on both faces. */
  private static final double UNSTATED_JOULES_PER_M2K = 5000;

  private static final double UNSTATED_WATTS_PER_M2K = 5;

  /**
   * The best conductor considered is this multiple of a stated λ. Without that bound it is diamond,
   * which would hardly warm around a needle, so that no rise could ever be called missing.
   */
  private static final double MOST_OVER_STATED = 3;

  /** A room that is neither stated nor read may be this cold or this warm, whatever the start. */
  private static final double COLD_ROOM_CELSIUS = 10;

  private static final double WARM_ROOM_CELSIUS = 20;

  /** The step of a search over λ. */
  private static final double SCAN_RATIO = 1.5;

  /** The models take the largest heat capacity within this much above the start. */
  private static final double CAPACITY_SPAN_KELVIN = 10;

  /** A heat capacity that varies by more than this factor has a peak, as in melting. */
  private static final double MOST_CAPACITY_RATIO = 2;

  /** A schedule is leading in while its flux has stayed under this share of its peak. */
  private static final double LEAD_IN_SHARE = 0.5;

  /** A probe is allowed this multiple of its stated lag. */
  private static final double MOST_OVER_STATED_LAG = 2;

  /** A rise may be this much more than it reads, or the layers may take that much more heat. */
  private static final double MOST_OVER_READ = 1.2;

  /**
   * A sensor's responses to a step of flux, the first three with a heavier heater than is stated.
   *
   * @param sealed with no loss at all
   * @param aired with still air and the front's losses, but no others
   * @param whole with still air and every stated loss
   * @param stated just as the rig file has it
   */
  private record Answers(
      StepResponse sealed, StepResponse aired, StepResponse whole, StepResponse stated) {}

  private final Slab slab;
  private final Heating heating;
  private final double scheduledPeakWattsPerM2;
  private final Optional<PropertyCurve> stated;
  private final Map<Double, Answers> byPlace = new HashMap<>();
  private double coldestAirCelsius = Double.POSITIVE_INFINITY;
  private double warmestAirCelsius = Double.NEGATIVE_INFINITY;
  private double provenM2PerSecond = LEAST_DIFFUSIVITY_M2_PER_S;

  ExpectedRise(Slab slab, Heating heating, Optional<PropertyCurve> stated) {
    this.stated = stated;
    this.slab = slab;
    this.heating = heating;
    FluxSchedule schedule = slab.schedule();
    double peak = 0;
    for (double at = 0; at < Double.POSITIVE_INFINITY; at = schedule.nextEntrySeconds(at)) {
      peak = Math.max(peak, schedule.wattsPerM2(at));
    }
    scheduledPeakWattsPerM2 = peak;
  }

  /** Notes that the readings show heat to have spread at least this far in this time. */
  void spread(double metres, double seconds) {
    provenM2PerSecond = Math.max(provenM2PerSecond, metres * metres / seconds);
  }

  /** Notes a reading of the sensor in the air. */
  void air(double celsius) {
    coldestAirCelsius = Math.min(coldestAirCelsius, celsius);
    warmestAirCelsius = Math.max(warmestAirCelsius, celsius);
  }

  /** The coldest that anything around the specimen can be, even if the rig file is silent. */
  double coldestCelsius(Trace trace) {
    double room = Math.min(coldestAirCelsius, slab.ambientCelsius().orElse(COLD_ROOM_CELSIUS));
    double back = trace.firstCelsius() - coolingKelvin(trace);
    return Math.min(Math.min(room, back), slab.front().heldCelsius().orElse(room));
  }

  /** How far a sensor is above its very first reading and all its surroundings. */
  double aboveOpeningKelvin(Trace trace) {
    double room = warmestRoomCelsius();
    double around = Math.max(room, slab.back().heldCelsius().orElse(room));
    return trace.celsius() - Math.max(around, trace.openingCelsius());
  }

  /** What of a sensor's rise only the heater can have caused. */
  double heatedKelvin(Trace trace) {
    if (slab.back().followsSensor().isPresent()) {
      return 0;
    }
    double unheated = Math.max(warmestRoomCelsius(), unheatedCelsius(trace.firstCelsius()));
    return trace.celsius() - unheated - trace.clearKelvin();
  }

  /**
   * The most that the energy given can have raised this sensor, whatever the conductivity: all that
   * lies before it is at least as warm, and has had to be filled.
   */
  double mostKelvin(Trace trace) {
    double start = trace.firstCelsius();
    double before = answers(trace.placeMetres(), start).stated.joulesPerM2KBefore();
    double least = slab.heatCapacity().minimum(start, trace.maxCelsius());
    double share =
        Math.min(1, least / slab.heatCapacity().maximum(start, start + CAPACITY_SPAN_KELVIN));
    return slab.heaterGain() * heating.joulesPerM2() / (Math.max(0, share) * before);
  }

  /** Its rise if the rig is as stated and the specimen has this λ. */
  double statedKelvin(Trace trace, double wattsPerMK) {
    StepResponse here = answers(trace.placeMetres(), trace.firstCelsius()).stated;
    return meanWattsPerM2() * here.kelvinPerFlux(wattsPerMK, heating.effectiveSeconds());
  }

  /** The least rise at this sensor if no heat left through a cooled back or the sides. */
  double leastKelvin(Trace trace) {
    double seconds =
        heating.effectiveSeconds() - Trace.LAGS_TO_ANSWER * trace.sensor().lagSeconds();
    if (!(seconds > 0) || slab.front().heldCelsius().isPresent()) {
      return 0;
    }
    double start = trace.firstCelsius();
    double flux = meanWattsPerM2();
    double poorest = poorestWattsPerMK(start);
    StepResponse face = answers(0, start).sealed;
    while (poorest < MOST_WATTS_PER_MK
        && flux * face.kelvinPerFlux(poorest, seconds) > MOST_SURFACE_KELVIN) {
      poorest *= SCAN_RATIO;
    }
    double best = Math.max(poorest, bestWattsPerMK(start));
    Answers here = answers(trace.placeMetres(), start);
    double rise =
        Math.min(
            here.sealed.kelvinPerFlux(poorest, seconds), here.sealed.kelvinPerFlux(best, seconds));
    return flux * Math.min(rise, here.aired.steadyKelvinPerFlux(best));
  }

  /**
   * Where the best conductor's face would level out, given all the stated ways for heat to leave.
   */
  double steadyKelvin(Trace trace) {
    return meanWattsPerM2()
        * answers(0, trace.firstCelsius()).whole.steadyKelvinPerFlux(MOST_WATTS_PER_MK);
  }

  /** The rise that this sensor must show by now, with the stated losses too. */
  double dueKelvin(Trace trace) {
    return Math.min(leastKelvin(trace), steadyKelvin(trace));
  }

  /**
   * The least rise at a deep sensor after this time: that in the poorest conductor that would not
   * have made a shallow sensor any warmer than it is.
   */
  double leastKelvinBehind(Trace shallow, Trace deep, double seconds) {
    double start = shallow.firstCelsius();
    double flux = meanWattsPerM2();
    double heated = heating.effectiveSeconds();
    double shown = -Math.expm1(-seconds / (MOST_OVER_STATED_LAG * shallow.sensor().lagSeconds()));
    StepResponse near = answers(shallow.placeMetres(), start).whole;
    double wattsPerMK = poorestWattsPerMK(start);
    double warmest = MOST_OVER_READ * shallow.riseKelvin() / (shown * flux);
    while (wattsPerMK < MOST_WATTS_PER_MK
        && near.kelvinPerFlux(wattsPerMK, heated) > warmest
        && near.kelvinPerFlux(SCAN_RATIO * wattsPerMK, heated) > warmest) {
      wattsPerMK *= SCAN_RATIO;
    }
    StepResponse far = answers(deep.placeMetres(), start).whole;
    return flux * far.kelvinPerFlux(wattsPerMK, Math.min(seconds, heated));
  }

  /** Whether the schedule has so far been a gentle lead-in to a much higher flux. */
  boolean leadingIn() {
    return heating.peakWattsPerM2() < LEAD_IN_SHARE * scheduledPeakWattsPerM2;
  }

  /** How far below its start the surroundings alone could take a sensor. */
  double coolingKelvin(Trace trace) {
    if (slab.back().followsSensor().isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    double start = trace.firstCelsius();
    double coldest =
        Math.min(slab.ambientCelsius().orElse(start), slab.back().heldCelsius().orElse(start));
    return Math.max(0, start - coldest);
  }

  /** How warm the surroundings alone could make a sensor that starts at this temperature. */
  double unheatedCelsius(double start) {
    return Math.max(
        start,
        Math.max(slab.ambientCelsius().orElse(start), slab.back().heldCelsius().orElse(start)));
  }

  /**
   * False where a sound reading may stall under heat: at a peak in c(T), as in melting, or with a
   * back that follows a sensor.
   */
  boolean mustClimb(Trace trace) {
    double from = trace.firstCelsius();
    double to = Math.max(from, trace.maxCelsius()) + trace.riseKelvin();
    return slab.back().followsSensor().isEmpty()
        && slab.heatCapacity().maximum(from, to)
            <= MOST_CAPACITY_RATIO * slab.heatCapacity().minimum(from, to);
  }

  /** With {@link Heating#effectiveSeconds}, the constant flux that stands for the run so far. */
  double meanWattsPerM2() {
    double seconds = heating.effectiveSeconds();
    return seconds > 0 ? heating.joulesPerM2() / seconds : 0;
  }

  private double warmestRoomCelsius() {
    return Math.max(warmestAirCelsius, slab.ambientCelsius().orElse(WARM_ROOM_CELSIUS));
  }

  private double poorestWattsPerMK(double celsius) {
    return Math.max(LEAST_WATTS_PER_MK, provenM2PerSecond * slab.heatCapacity().at(celsius));
  }

  private double bestWattsPerMK(double celsius) {
    return stated
        .map(curve -> MOST_OVER_STATED * curve.at(celsius))
        .filter(most -> most > 0 && most < MOST_WATTS_PER_MK)
        .orElse(MOST_WATTS_PER_MK);
  }

  /** With the properties at the first temperature that is asked for, or at a peak of c above it. */
  private Answers answers(double placeMetres, double startCelsius) {
    return byPlace.computeIfAbsent(
        placeMetres,
        place -> {
          double celsius = startCelsius;
          for (double above = startCelsius; above <= startCelsius + CAPACITY_SPAN_KELVIN; above++) {
            celsius =
                slab.heatCapacity().at(above) > slab.heatCapacity().at(celsius) ? above : celsius;
          }
          Face front = aired(slab.front(), UNSTATED_JOULES_PER_M2K);
          Face back = slab.back();
          double sides = slab.sideLossWattsPerM3K();
          return new Answers(
              new StepResponse(slab, sealed(front), sealed(back), 0, celsius, place),
              new StepResponse(slab, front, aired(sealed(back), 0), 0, celsius, place),
              new StepResponse(
                  slab,
                  front,
                  back.isFree()
                      ? aired(back, 0)
                      : Face.held(celsius, back.contactResistanceM2KPerWatt()),
                  sides,
                  celsius,
                  place),
              new StepResponse(slab, celsius, place));
        });
  }

  private static Face sealed(Face face) {
    return Face.free(0, 0, face.capacityJoulesPerM2K(), face.contactResistanceM2KPerWatt());
  }

  private static Face aired(Face face, double moreJoulesPerM2K) {
    return Face.free(
        face.convectionWattsPerM2K() + UNSTATED_WATTS_PER_M2K,
        face.emissivity(),
        face.capacityJoulesPerM2K() + moreJoulesPerM2K,
        face.contactResistanceM2KPerWatt());
  }
}
