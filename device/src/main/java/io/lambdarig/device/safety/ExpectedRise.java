package io.lambdarig.device.safety;

import static io.lambdarig.solver.internal.face.HeatedSlab.LEAST_DIFFUSIVITY_M2_PER_S;
import static io.lambdarig.solver.internal.face.HeatedSlab.LEAST_WATTS_PER_MK;
import static io.lambdarig.solver.internal.face.HeatedSlab.MOST_WATTS_PER_MK;

import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;

/**
 * The least that the energy given must have done, whatever the conductivity. Energy E that has
 * spread to δ = √(αt) in a thick body warms depth x by
 *
 * <pre>ΔT = E / (c·δ·√π/2) · ierfc(x/2δ) / ierfc(0)</pre>
 *
 * This has one maximum in δ, so it is least for the slowest solid or for the fastest.
 */
final class ExpectedRise {
  /** A solid so slow that its face has risen by more than this should not be heated further. */
  private static final double MOST_SURFACE_KELVIN = 2000;

  /** For what rig files leave out: a heater like 2 mm of aluminium, and still air. */
  private static final double UNSTATED_JOULES_PER_M2K = 5000;

  private static final double UNSTATED_WATTS_PER_M2K = 10;

  /** 4σT³ at room temperature. */
  private static final double BLACK_BODY_WATTS_PER_M2K = 6;

  private final Slab slab;
  private final Heating heating;
  private final double scheduledPeakWattsPerM2;
  private double provenM2PerSecond = LEAST_DIFFUSIVITY_M2_PER_S;

  ExpectedRise(Slab slab, Heating heating) {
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

  /** The least rise at this sensor if no heat left through the back. */
  double leastKelvin(Trace trace) {
    Sensor sensor = trace.sensor();
    Face front = slab.front();
    double delay =
        sensor.lagSeconds() + front.contactResistanceM2KPerWatt() * front.capacityJoulesPerM2K();
    double seconds = heating.effectiveSeconds() - 3 * delay;
    if (!(seconds > 0) || front.heldCelsius().isPresent()) {
      return 0;
    }
    double joules = meanWattsPerM2() * seconds;
    double start = trace.firstCelsius();
    double capacity = Math.max(1, slab.heatCapacity().maximum(start, start + 10));
    double layer = front.capacityJoulesPerM2K() + UNSTATED_JOULES_PER_M2K;
    double shape = Math.sqrt(Math.PI) / 2;

    double diffusivity = Math.max(provenM2PerSecond, LEAST_WATTS_PER_MK / capacity);
    double slowMetres =
        Math.max(
            Math.sqrt(diffusivity * seconds),
            (joules / MOST_SURFACE_KELVIN - layer) / (capacity * shape));
    double arrived = arrivedShare(sensor.depthMetres(), slowMetres);
    double slow = arrived * joules / (capacity * shape * slowMetres + layer);

    double fastMetres =
        sensor.depthMetres() + 2 * Math.sqrt(MOST_WATTS_PER_MK / capacity * seconds);
    double warmed = capacity * Math.min(slab.thicknessMetres(), fastMetres);
    double fast = joules / (warmed + layer + slab.back().capacityJoulesPerM2K());

    double steady = meanWattsPerM2() / (loss(front) + UNSTATED_WATTS_PER_M2K);
    return Math.min(steady, Math.min(slow, fast));
  }

  /** Where the best conductor would level out, given all the stated ways for heat to leave. */
  double steadyKelvin() {
    Face back = slab.back();
    double through =
        back.isFree()
            ? loss(back)
            : 1 / (back.contactResistanceM2KPerWatt() + slab.thicknessMetres() / MOST_WATTS_PER_MK);
    double sides = slab.sideLossWattsPerM3K() * slab.thicknessMetres();
    return meanWattsPerM2() / (loss(slab.front()) + through + sides + UNSTATED_WATTS_PER_M2K);
  }

  /**
   * How far the heat must have spread in this time: as in the slowest solid, or as deep as it needs
   * in order to fit under the hottest face that this sensor's rise allows. That is what the front
   * has not stored or lost, over what a metre of the specimen holds.
   */
  double leastSpreadMetres(Trace trace, double seconds) {
    if (!(seconds > 0)) {
      return 0;
    }
    Face front = slab.front();
    double slowest = Math.sqrt(LEAST_DIFFUSIVITY_M2_PER_S * seconds);
    double shown = -Math.expm1(-seconds / (2 * trace.sensor().lagSeconds()));
    double faceKelvin =
        trace.riseKelvin() / (shown * arrivedShare(trace.sensor().depthMetres(), slowest));
    double heaterKelvin =
        faceKelvin + heating.peakWattsPerM2() * front.contactResistanceM2KPerWatt();
    double losing =
        loss(front) + UNSTATED_WATTS_PER_M2K + slab.sideLossWattsPerM3K() * slab.thicknessMetres();
    double kept =
        front.capacityJoulesPerM2K()
            + UNSTATED_JOULES_PER_M2K
            + losing * heating.effectiveSeconds();
    double capacity = slab.heatCapacity().maximum(trace.firstCelsius(), trace.maxCelsius());
    double filled =
        (slab.heaterGain() * heating.joulesPerM2() - kept * heaterKelvin) / (capacity * faceKelvin);
    return filled > slowest ? filled * seconds / heating.effectiveSeconds() : slowest;
  }

  /** Whether the schedule has so far been a gentle lead-in to a much higher flux. */
  boolean leadingIn() {
    return heating.peakWattsPerM2() < scheduledPeakWattsPerM2 / 2;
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

  /** How warm the surroundings alone could make a sensor. */
  double unheatedCelsius(Trace trace) {
    double start = trace.firstCelsius();
    return Math.max(
        start,
        Math.max(slab.ambientCelsius().orElse(start), slab.back().heldCelsius().orElse(start)));
  }

  /** A peak in c(T), as in melting, makes an honest plateau, and so may a back that is steered. */
  boolean mustClimb(Trace trace) {
    double from = trace.firstCelsius();
    double to = Math.max(from, trace.maxCelsius()) + trace.riseKelvin();
    return slab.back().followsSensor().isEmpty()
        && slab.heatCapacity().maximum(from, to) <= 2 * slab.heatCapacity().minimum(from, to);
  }

  private double meanWattsPerM2() {
    double seconds = heating.effectiveSeconds();
    return seconds > 0 ? slab.heaterGain() * heating.joulesPerM2() / seconds : 0;
  }

  /** ierfc(η)/ierfc(0) with η = x/2δ, within 10 % to η = 2. */
  private static double arrivedShare(double depthMetres, double spreadMetres) {
    double eta = depthMetres / (2 * spreadMetres);
    return Math.exp(-eta * (1.77 + 0.7 * eta));
  }

  private static double loss(Face face) {
    return face.convectionWattsPerM2K() + face.emissivity() * BLACK_BODY_WATTS_PER_M2K;
  }
}
