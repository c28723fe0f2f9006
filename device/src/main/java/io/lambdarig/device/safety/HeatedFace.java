package io.lambdarig.device.safety;

import static io.lambdarig.device.internal.Turns.LONGEST_TURN_SECONDS;
import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The heated face and its limit, as {@link ScheduleCheck} and {@link FaceCheck} both see them. The
 * face is hotter than any sensor inside the specimen.
 */
final class HeatedFace {
  static final String ROUGH_CONDUCTIVITY =
      "Give a rough λ as specimen.conductivity_w_mk (if unsure, guess low), or put a sensor on the"
          + " face.";

  /** A rise that tells a poor conductor from a good one. */
  static final double TELLING_KELVIN = 2;

  /** What a coarse reading, or the first one from which rises count, is off by. */
  private static final double LEAST_DOUBT_KELVIN = 0.15;

  /** Noise adds its {@link Trace#clearKelvin} over this, which is 5/3 of a standard deviation. */
  private static final double CLEAR_OVER_DOUBT = 3;

  final Slab slab;
  final FaceLimit limit;
  final List<Trace> traces;
  final Trace nearest;
  final double turnSeconds;

  /** Whether no sensor's own limit guards it, so that its temperature has to be worked out. */
  final boolean unread;

  private final String limitKey;
  private final double[] doubtKelvin;

  HeatedFace(Slab slab, List<Trace> traces, Limits limits, FaceLimit limit, double periodSeconds) {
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
    doubtKelvin = new double[traces.size()];
  }

  /** How far each sensor's rise may be off just now. The next call overwrites the array. */
  double[] doubtsKelvin() {
    Arrays.setAll(
        doubtKelvin,
        sensor -> LEAST_DOUBT_KELVIN + traces.get(sensor).clearKelvin() / CLEAR_OVER_DOUBT);
    return doubtKelvin;
  }

  boolean applies() {
    return Double.isFinite(limit.maxCelsius())
        && slab.front().heldCelsius().isEmpty()
        && nearest.readings() > 0;
  }

  HeatedSlab heated() {
    return new HeatedSlab(slab, nowCelsius(), limit.maxCelsius());
  }

  /** The face's temperature before any heat. A signal's reading is no temperature. */
  double nowCelsius() {
    return nearest.sensor().isSignal()
        ? slab.initialCelsius().orElse(nearest.celsius())
        : nearest.celsius();
  }

  /** The commonest reason why the face is taken for hotter than it is. */
  String unstatedFront() {
    return slab.front().equals(Face.INSULATED)
        ? " All the heat is taken to enter the specimen; if the heater is heavy or loses heat, say"
            + " so in [front]."
        : "";
  }

  String theLimit() {
    return "the temperature limit of " + figure(limit.maxCelsius()) + " °C (" + limitKey + ")";
  }

  static String digits(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(2, mode))
        .stripTrailingZeros()
        .toPlainString();
  }
}
