package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.face.FaceForecast;
import io.lambdarig.solver.internal.face.FittedFace;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.internal.face.ImpliedFace;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The limit on the heated face, which is hotter than any sensor inside the specimen. */
final class FaceCheck {
  /** How far the implied face may pass the limit, as a share of the way there: its own error. */
  private static final double TOLERANCE = 0.04;

  /** The forecast stops this far short of that, so that a run which it admits does not trip. */
  private static final double FORECAST_TOLERANCE = 0.02;

  private static final double END_SEARCH_FACTOR = 0.95;
  private static final int END_SEARCH_STEPS = 100;

  private static final String ROUGH_CONDUCTIVITY =
      "Give a rough λ as specimen.conductivity_w_mk (if unsure, guess low), or put a sensor on the"
          + " face.";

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
  private final ProbeCheck probes;
  private final double turnSeconds;
  private final boolean unread;
  private final double[] startCelsius;
  private final double[] riseKelvin;
  private final double[] doubtKelvin;
  private @Nullable ImpliedFace implied;
  private @Nullable HeatedSlab atStart;
  private double believedWattsPerMK = Double.NaN;
  private double tripCelsius;
  private boolean begun;

  FaceCheck(
      Slab slab,
      List<Trace> traces,
      Limits limits,
      FaceLimit limit,
      double periodSeconds,
      ProbeCheck probes) {
    this.probes = probes;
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
    FaceForecast over =
        FaceForecast.of(heated, conductivity, endSeconds)
            .or(
                () ->
                    asJudged(heated, endSeconds)
                        .filter(poorer -> wouldTrip(heated, conductivity, endSeconds)))
            .orElse(null);
    if (over == null) {
      return;
    }
    boolean unseen =
        unread && over.feltKelvin() < Math.min(TELLING_KELVIN, heated.allowedKelvin() / 10);
    if (limit.conductivity().isPresent() && (unseen || !mayEndSooner)) {
      throw new Trip(refusal(heated, conductivity, endSeconds, over));
    }
    if (unseen) {
      throw new Trip(
          "If the specimen is a poor conductor, its heated face could pass "
              + theLimit()
              + " before the nearest sensor, "
              + nearest.sensor().name()
              + ", feels any heat. "
              + ROUGH_CONDUCTIVITY);
    }
  }

  /** The forecast for the poorest conductor that {@link #judge} may take a stated one for. */
  private Optional<FaceForecast> asJudged(HeatedSlab heated, double endSeconds) {
    return limit
        .conductivity()
        .filter(stated -> unread)
        .flatMap(
            stated ->
                FaceForecast.of(
                    heated.withLimit(
                        limit.maxCelsius() + FORECAST_TOLERANCE * heated.allowedKelvin()),
                    HeatedSlab.leastBelieved(stated),
                    endSeconds));
  }

  /** Whether the readings would fail to rule out that poorer conductor in time. */
  private boolean wouldTrip(HeatedSlab heated, PropertyCurve stated, double endSeconds) {
    noteDoubts();
    double peak =
        FaceForecast.impliedPeakCelsius(heated, stated, endSeconds, turnSeconds, doubtKelvin);
    return !(peak <= limit.maxCelsius() + FORECAST_TOLERANCE * heated.allowedKelvin());
  }

  private void noteDoubts() {
    Arrays.setAll(doubtKelvin, sensor -> LEAST_DOUBT_KELVIN + traces.get(sensor).clearKelvin() / 3);
  }

  /** Builds the models, which takes too long to be done while the heater is on. */
  void prepare() {
    if (atStart == null && applies()) {
      HeatedSlab heated = heated();
      atStart = heated;
      believedWattsPerMK = heated.believedWattsPerMK(limit.conductivity());
      implied = unread ? new ImpliedFace(heated, limit.conductivity(), turnSeconds) : null;
      tripCelsius = limit.maxCelsius() + TOLERANCE * heated.allowedKelvin();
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
    return wattsPerM2 * atStart.kelvinPerFlux(believedWattsPerMK, seconds + turnSeconds)
        > (1 + TOLERANCE) * atStart.allowedKelvin();
  }

  /** That poorest λ; NaN if the face has no limit. */
  double believedWattsPerMK() {
    return believedWattsPerMK;
  }

  boolean conductivityIsStated() {
    return limit.conductivity().isPresent();
  }

  /** A warning, if the fit shows that the face went over where no sensor read it. */
  Optional<String> review(Slab described, Estimate estimate, Recording recording) {
    if (implied == null || atStart == null) {
      return Optional.empty();
    }
    double start = limit.maxCelsius() - atStart.allowedKelvin();
    return FittedFace.peakCelsius(described, start, estimate, recording).stream()
        .filter(peak -> peak > tripCelsius)
        .mapToObj(
            peak ->
                "By the λ found, the heated face reached about "
                    + Math.round(peak)
                    + " °C, over "
                    + theLimit()
                    + ". Check the specimen for damage, and give that λ as"
                    + " specimen.conductivity_w_mk before the next run.")
        .findFirst();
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
    noteDoubts();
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

  private String refusal(
      HeatedSlab heated, PropertyCurve stated, double endSeconds, FaceForecast over) {
    String passes =
        (FaceForecast.of(heated, stated, endSeconds).isPresent()
                ? "With specimen.conductivity_w_mk as stated,"
                : "No sensor reads the face, so specimen.conductivity_w_mk is taken 15 % lower."
                    + " Then")
            + " the heated face would pass "
            + theLimit()
            + " at "
            + figure(over.seconds())
            + " s";
    if (Double.isInfinite(over.peakCelsius())) {
      return passes + ", or that curve would fall to zero. Check it, and use less flux.";
    }
    double peak =
        asJudged(heated, endSeconds)
            .map(FaceForecast::peakCelsius)
            .filter(Double::isFinite)
            .orElse(over.peakCelsius());
    double share = heated.allowedKelvin() / (peak - nowCelsius());
    return passes
        + " and reach "
        + Trip.figureOver(
            Math.max(
                Math.rint(over.peakCelsius()),
                Math.min(over.peakCelsius(), limit.maxCelsius() + 1)),
            limit.maxCelsius())
        + " °C. Use at most "
        + digits(100 * share, RoundingMode.DOWN)
        + " % of the flux"
        + safeEnd(heated, stated, over.seconds())
            .map(end -> ", or end the heating by " + end + " s")
            .orElse("")
        + ". To allow a hotter face on purpose, set limits.max_face_temperature_c."
        + unstatedFront();
  }

  /** The latest round time found at which the heating may end and pass both forecasts. */
  private Optional<String> safeEnd(HeatedSlab heated, PropertyCurve stated, double overSeconds) {
    double latest = asJudged(heated, overSeconds).map(FaceForecast::seconds).orElse(overSeconds);
    double first = 0;
    while (slab.schedule().wattsPerM2(first) == 0 && first < latest) {
      first = slab.schedule().nextEntrySeconds(first);
    }
    double lasting = latest - first;
    for (int step = 0; step < END_SEARCH_STEPS && lasting > 0; step++) {
      BigDecimal end =
          BigDecimal.valueOf(first)
              .add(new BigDecimal(digits(lasting, RoundingMode.DOWN)))
              .round(MathContext.DECIMAL32);
      double seconds = end.doubleValue();
      if (FaceForecast.of(heated, stated, seconds).or(() -> asJudged(heated, seconds)).isEmpty()) {
        return Optional.of(end.stripTrailingZeros().toPlainString());
      }
      lasting *= END_SEARCH_FACTOR;
    }
    return Optional.empty();
  }

  private String tooHot(ImpliedFace.Answer face) {
    String name = nearest.sensor().name();
    String seen =
        "The heated face may be going over "
            + theLimit()
            + ": "
            + name
            + " reads "
            + figure(nearest.celsius())
            + " °C, and with a λ of "
            + digits(face.wattsPerMK(), RoundingMode.HALF_UP)
            + (face.measured()
                ? " W/(m·K), which the readings suggest,"
                : " W/(m·K), which the readings do not rule out,")
            + " the face is about to reach "
            + Math.round(face.celsius())
            + " °C. ";
    boolean overruled = conductivityIsStated() && face.overruled();
    String stated =
        overruled ? "The readings overrule specimen.conductivity_w_mk, which is higher. " : "";
    Optional<String> doubt = probes.doubt(nearest);
    if (doubt.isPresent()) {
      return doubt.get() + " " + (seen + stated).strip();
    }
    if (overruled && nearest.riseKelvin() < TELLING_KELVIN) {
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
            : ROUGH_CONDUCTIVITY + " If it is really that low, use less flux or a shorter run.")
        + unstatedFront();
  }

  /** The commonest reason why the face is taken for hotter than it is. */
  private String unstatedFront() {
    return slab.front().equals(Face.INSULATED)
        ? " All the heat is taken to enter the specimen; if the heater is heavy or loses heat, say"
            + " so in [front]."
        : "";
  }

  String theLimit() {
    return "the temperature limit of " + figure(limit.maxCelsius()) + " °C (" + limitKey + ")";
  }

  private static String digits(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(2, mode))
        .stripTrailingZeros()
        .toPlainString();
  }
}
