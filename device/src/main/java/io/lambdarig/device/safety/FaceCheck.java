package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.face.FaceForecast;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.internal.face.ImpliedFace;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limit on the heated face, which is hotter than any sensor inside the specimen. */
final class FaceCheck {
  /** How far the implied face may pass the limit, as a share of the way there: its own error. */
  private static final double TOLERANCE = 0.04;

  /** A rise that tells a poor conductor from a good one. */
  private static final double TELLING_KELVIN = 2;

  /** What a coarse reading, or the first one from which rises count, is off by. */
  private static final double LEAST_DOUBT_KELVIN = 0.15;

  private static final double LONGEST_TURN_SECONDS = 1;

  private final Slab slab;
  private final FaceLimit limit;
  private final String limitKey;
  private final List<Trace> traces;
  private final Trace nearest;
  private final double turnSeconds;
  private final boolean unread;
  private final double[] startCelsius;
  private final double[] riseKelvin;
  private final double[] doubtKelvin;
  private @Nullable ImpliedFace implied;
  private double tripCelsius;
  private boolean begun;

  FaceCheck(Slab slab, List<Trace> traces, Limits limits, FaceLimit limit, double periodSeconds) {
    this.slab = slab;
    this.traces = traces;
    this.limit = limit;
    boolean shared = limit.maxCelsius() == limits.maxCelsius();
    limitKey = shared ? "limits.max_temperature_c" : "limits.max_face_temperature_c";
    turnSeconds = Math.min(periodSeconds, LONGEST_TURN_SECONDS);
    nearest =
        traces.stream()
            .min(Comparator.comparingDouble(trace -> trace.sensor().depthMetres()))
            .orElseThrow();
    unread =
        limit.maxCelsius() < limits.maxCelsius()
            || slab.sensors().stream().noneMatch(HeatedSlab::guardsTheFace);
    startCelsius = new double[traces.size()];
    riseKelvin = new double[traces.size()];
    doubtKelvin = new double[traces.size()];
    Arrays.fill(riseKelvin, Double.NaN);
  }

  /**
   * Refuses a schedule under which the face would pass the limit, or could do so unseen.
   *
   * @param mayEndSooner whether a goal may well end the run before its schedule does
   */
  void forecast(double endSeconds, boolean mayEndSooner) throws Trip {
    if (!limit.forecast() || !applies()) {
      return;
    }
    HeatedSlab heated = heated();
    PropertyCurve conductivity =
        limit.conductivity().orElseGet(() -> Polynomial.of(heated.poorestWattsPerMK()));
    FaceForecast over = FaceForecast.of(heated, conductivity, endSeconds).orElse(null);
    if (over == null) {
      return;
    }
    boolean unseen =
        unread && over.feltKelvin() < Math.min(TELLING_KELVIN, heated.allowedKelvin() / 10);
    if (limit.conductivity().isPresent() && (unseen || !mayEndSooner)) {
      throw new Trip(refusal(heated, over));
    }
    if (unseen) {
      throw new Trip(
          "If the specimen is a poor conductor, its heated face could pass "
              + theLimit()
              + " before the nearest sensor, "
              + nearest.sensor().name()
              + ", feels any heat. Give a rough λ as specimen.conductivity_w_mk, or put a sensor on"
              + " the face.");
    }
  }

  /** Builds the models, which takes too long to be done while the heater is on. */
  void prepare() {
    if (implied == null && unread && applies()) {
      HeatedSlab heated = heated();
      implied = new ImpliedFace(heated, limit.conductivity(), turnSeconds);
      tripCelsius = limit.maxCelsius() + TOLERANCE * heated.allowedKelvin();
    }
  }

  /** Takes a sound reading. */
  void reading(int sensor, double celsius) {
    boolean known = !traces.get(sensor).sensor().isSignal();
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
      Arrays.setAll(startCelsius, sensor -> traces.get(sensor).celsius());
      Arrays.fill(riseKelvin, Double.NaN);
    }
    Arrays.setAll(doubtKelvin, sensor -> LEAST_DOUBT_KELVIN + traces.get(sensor).clearKelvin() / 3);
    if (implied.turn(seconds, riseKelvin, doubtKelvin, givenWattsPerM2)) {
      Arrays.fill(riseKelvin, Double.NaN);
    }
    double lasting =
        Math.min(turnSeconds, slab.schedule().nextEntrySeconds(seconds + 1e-6) - seconds);
    if (givenWattsPerM2 > 0 && askedWattsPerM2 > 0) {
      ImpliedFace.Answer face =
          implied
              .after(lasting)
              .filter(answer -> !Double.isNaN(answer.celsius()))
              .orElseThrow(this::unknown);
      if (face.celsius() > tripCelsius) {
        throw new Trip(tooHot(face));
      }
    }
  }

  private Trip unknown() {
    return new Trip(
        "The heated face can no longer be worked out, so it may be going over "
            + theLimit()
            + ". Check that specimen.heat_capacity_j_m3k and specimen.conductivity_w_mk stay"
            + " positive up to that limit, or put a sensor on the face.");
  }

  private boolean applies() {
    return Double.isFinite(limit.maxCelsius())
        && slab.front().heldCelsius().isEmpty()
        && nearest.readings() > 0;
  }

  private HeatedSlab heated() {
    return new HeatedSlab(slab, nowCelsius(), limit.maxCelsius());
  }

  /** Before any heat. A signal does not tell it. */
  private double nowCelsius() {
    return nearest.sensor().isSignal()
        ? slab.initialCelsius().orElse(nearest.celsius())
        : nearest.celsius();
  }

  private String refusal(HeatedSlab heated, FaceForecast over) {
    String passes =
        "With specimen.conductivity_w_mk as stated, the heated face would pass "
            + theLimit()
            + " at "
            + figure(over.seconds())
            + " s";
    if (Double.isInfinite(over.peakCelsius())) {
      return passes + ", or that curve would fall to zero. Check it, and use less flux.";
    }
    double share = heated.allowedKelvin() / (over.peakCelsius() - nowCelsius());
    return passes
        + " and reach "
        + Math.round(over.peakCelsius())
        + " °C. Use at most "
        + digits(100 * share, RoundingMode.DOWN)
        + " % of the flux, or end the heating sooner. To allow a hotter face on purpose, set"
        + " limits.max_face_temperature_c."
        + unstatedFront();
  }

  private String tooHot(ImpliedFace.Answer face) {
    String sensor = nearest.sensor().name() + " reads " + figure(nearest.celsius()) + " °C";
    String conductivity = digits(face.wattsPerMK(), RoundingMode.HALF_UP) + " W/(m·K)";
    return "The heated face may be going over "
        + theLimit()
        + ": "
        + sensor
        + ", and with a λ of "
        + conductivity
        + (face.measured()
            ? ", which the readings suggest,"
            : ", which the readings do not rule out,")
        + " the face is about to reach "
        + Math.round(face.celsius())
        + " °C. Let the specimen cool, then use less flux or a shorter run"
        + (limit.conductivity().isPresent()
            ? "."
            : ", or give a rough λ as specimen.conductivity_w_mk.")
        + unstatedFront();
  }

  /** The commonest reason why the face is taken for hotter than it is. */
  private String unstatedFront() {
    return slab.front().equals(Face.INSULATED)
        ? " All the heat is taken to enter the specimen; if the heater is heavy or loses heat, say"
            + " so in [front]."
        : "";
  }

  private String theLimit() {
    return "the temperature limit of " + figure(limit.maxCelsius()) + " °C (" + limitKey + ")";
  }

  private static String digits(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(2, mode))
        .stripTrailingZeros()
        .toPlainString();
  }
}
