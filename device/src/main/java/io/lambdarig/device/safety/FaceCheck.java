package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.solver.internal.face.FittedFace;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.internal.face.ImpliedFace;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the heated face to its limit during a run, from the flux given and the readings. */
final class FaceCheck {
  /**
   * How far the calculated face may pass the limit, as a share of the allowed rise. This covers the
   * error of the calculation.
   */
  static final double TOLERANCE = 0.04;

  private final HeatedFace face;
  private final ProbeCheck probes;
  private final double[] startCelsius;
  private final double[] riseKelvin;
  private @Nullable ImpliedFace implied;
  private @Nullable HeatedSlab atStart;
  private double believedWattsPerMK = Double.NaN;
  private double tripCelsius;
  private boolean begun;

  FaceCheck(HeatedFace face, ProbeCheck probes) {
    this.face = face;
    this.probes = probes;
    startCelsius = new double[face.traces.size()];
    riseKelvin = new double[face.traces.size()];
    Arrays.fill(riseKelvin, Double.NaN);
  }

  /** Builds the models, which takes too long to be done while the heater is on. */
  void prepare() {
    if (atStart == null && face.applies()) {
      HeatedSlab heated = face.heated();
      atStart = heated;
      believedWattsPerMK = heated.believedWattsPerMK(face.limit.conductivity());
      implied =
          face.unread ? new ImpliedFace(heated, face.limit.conductivity(), face.turnSeconds) : null;
      tripCelsius = face.limit.maxCelsius() + TOLERANCE * heated.allowedKelvin();
    }
  }

  /**
   * Whether this flux, lasting for a turn longer than this, takes the face over its limit in the
   * poorest conductor that the rig file allows. No reading plays a part.
   */
  boolean couldPass(double wattsPerM2, double seconds) {
    if (atStart == null) {
      return false;
    }
    return wattsPerM2 * atStart.kelvinPerFlux(believedWattsPerMK, seconds + face.turnSeconds)
        > (1 + TOLERANCE) * atStart.allowedKelvin();
  }

  /** That poorest λ; NaN if the face has no limit. */
  double believedWattsPerMK() {
    return believedWattsPerMK;
  }

  String theLimit() {
    return face.theLimit();
  }

  boolean conductivityIsStated() {
    return face.limit.conductivity().isPresent();
  }

  /** A warning, if the fit shows that the face went over where no sensor read it. */
  Optional<String> review(Slab described, Estimate estimate, Recording recording) {
    if (implied == null || atStart == null) {
      return Optional.empty();
    }
    double start = face.limit.maxCelsius() - atStart.allowedKelvin();
    return FittedFace.peakCelsius(described, start, estimate, recording).stream()
        .filter(peak -> peak > tripCelsius)
        .mapToObj(
            peak ->
                "By the λ found, the heated face reached about "
                    + Math.round(peak)
                    + " °C, over "
                    + face.theLimit()
                    + ". Check the specimen for damage, and give that λ as"
                    + " specimen.conductivity_w_mk before the next run.")
        .findFirst();
  }

  /** Takes a sound reading. */
  void reading(int sensor, double celsius) {
    boolean known = !face.traces.get(sensor).sensor().isSignal();
    riseKelvin[sensor] = known ? celsius - startCelsius[sensor] : Double.NaN;
  }

  /**
   * Judges the flux that flows from this time of the run on, by where it leads by the next turn.
   */
  void judge(double seconds, double askedWattsPerM2, double givenWattsPerM2) throws Trip {
    prepare();
    if (implied == null) {
      return;
    }
    if (!begun) {
      begun = true;
      Arrays.setAll(startCelsius, sensor -> face.traces.get(sensor).celsius());
      Arrays.fill(riseKelvin, Double.NaN);
    }
    if (implied.turn(seconds, riseKelvin, face.doubtsKelvin(), givenWattsPerM2)) {
      Arrays.fill(riseKelvin, Double.NaN);
    }
    double lasting =
        Math.min(
            face.turnSeconds,
            face.slab.schedule().nextEntrySeconds(seconds + Heating.ROUNDING_SECONDS) - seconds);
    if (givenWattsPerM2 > 0 && askedWattsPerM2 > 0) {
      ImpliedFace.Answer implication =
          implied
              .after(lasting)
              .filter(answer -> !Double.isNaN(answer.celsius()))
              .orElseThrow(this::unknown);
      if (implication.celsius() > tripCelsius) {
        throw new Trip(tooHot(implication));
      }
    }
  }

  private Trip unknown() {
    return new Trip(
        "The heated face can no longer be worked out, so it may be going over "
            + face.theLimit()
            + ". Check that specimen.heat_capacity_j_m3k and specimen.conductivity_w_mk stay"
            + " positive up to that limit, or put a sensor on the face.");
  }

  private String tooHot(ImpliedFace.Answer implication) {
    String name = face.nearest.sensor().name();
    String seen =
        "The heated face may be going over "
            + face.theLimit()
            + ": "
            + name
            + " reads "
            + figure(face.nearest.celsius())
            + " °C, and with a λ of "
            + HeatedFace.digits(implication.wattsPerMK(), RoundingMode.HALF_UP)
            + (implication.measured()
                ? " W/(m·K), which the readings suggest,"
                : " W/(m·K), which the readings do not rule out,")
            + " the face is about to reach "
            + Math.round(implication.celsius())
            + " °C. ";
    boolean overruled = conductivityIsStated() && implication.overruled();
    String stated =
        overruled ? "The readings overrule specimen.conductivity_w_mk, which is higher. " : "";
    Optional<String> doubt = probes.doubt(face.nearest);
    if (doubt.isPresent()) {
      return doubt.get() + " " + (seen + stated).strip();
    }
    if (overruled && face.nearest.riseKelvin() < HeatedFace.TELLING_KELVIN) {
      return seen
          + stated
          + "But "
          + name
          + " has hardly risen, so first check that it is attached and wired the right way round.";
    }
    return seen
        + stated
        + (conductivityIsStated()
            ? "Let the specimen cool, then use less flux or a shorter run."
            : HeatedFace.ROUGH_CONDUCTIVITY
                + " If it is really that low, use less flux or a shorter run.")
        + face.unstatedFront();
  }
}
