package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.face.FaceForecast;
import io.lambdarig.solver.internal.face.HeatedSlab;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/** Refuses, before any heat, a schedule that would take the heated face over its limit. */
final class ScheduleCheck {
  /** Half of what {@link FaceCheck} tolerates, so that a run which is admitted does not trip. */
  private static final double FORECAST_TOLERANCE = FaceCheck.TOLERANCE / 2;

  /**
   * A sensor has felt the heat at a telling rise, or at the allowed rise over this if that is less.
   */
  private static final double ALLOWED_OVER_FELT = 10;

  /** A safe end is sought by shortening the heating by this factor, so many times at most. */
  private static final double END_SEARCH_FACTOR = 0.95;

  private static final int END_SEARCH_STEPS = 100;

  private final HeatedFace face;

  ScheduleCheck(HeatedFace face) {
    this.face = face;
  }

  /**
   * Refuses a schedule under which the face would pass the limit, or could do so unseen.
   *
   * @param mayEndSooner whether a goal may well end the run before its schedule does
   */
  void judge(double endSeconds, boolean mayEndSooner) throws Trip {
    if (!face.limit.forecast() || !face.applies()) {
      return;
    }
    HeatedSlab heated = face.heated();
    PropertyCurve conductivity =
        face.limit.conductivity().orElseGet(() -> Polynomial.of(heated.poorestWattsPerMK()));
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
        face.unread
            && over.feltKelvin()
                < Math.min(HeatedFace.TELLING_KELVIN, heated.allowedKelvin() / ALLOWED_OVER_FELT);
    if (face.limit.conductivity().isPresent() && (unseen || !mayEndSooner)) {
      throw new Trip(refusal(heated, conductivity, endSeconds, over));
    }
    if (unseen) {
      throw new Trip(
          "If the specimen is a poor conductor, its heated face could pass "
              + face.theLimit()
              + " before the nearest sensor, "
              + face.nearest.sensor().name()
              + ", feels any heat. "
              + HeatedFace.ROUGH_CONDUCTIVITY);
    }
  }

  /** The forecast for the poorest conductor that {@link FaceCheck} may take a stated one for. */
  private Optional<FaceForecast> asJudged(HeatedSlab heated, double endSeconds) {
    return face.limit
        .conductivity()
        .filter(stated -> face.unread)
        .flatMap(
            stated ->
                FaceForecast.of(
                    heated.withLimit(toleratedCelsius(heated)),
                    HeatedSlab.leastBelieved(stated),
                    endSeconds));
  }

  /** Whether the readings would fail to rule out that poorer conductor in time. */
  private boolean wouldTrip(HeatedSlab heated, PropertyCurve stated, double endSeconds) {
    double peak =
        FaceForecast.impliedPeakCelsius(
            heated, stated, endSeconds, face.turnSeconds, face.doubtsKelvin());
    return !(peak <= toleratedCelsius(heated));
  }

  private double toleratedCelsius(HeatedSlab heated) {
    return face.limit.maxCelsius() + FORECAST_TOLERANCE * heated.allowedKelvin();
  }

  private String refusal(
      HeatedSlab heated, PropertyCurve stated, double endSeconds, FaceForecast over) {
    String passes =
        (FaceForecast.of(heated, stated, endSeconds).isPresent()
                ? "With specimen.conductivity_w_mk as stated,"
                : "No sensor reads the face, so specimen.conductivity_w_mk is taken 15 % lower."
                    + " Then")
            + " the heated face would pass "
            + face.theLimit()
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
    double share = heated.allowedKelvin() / (peak - face.nowCelsius());
    // In whole degrees, but never rounded down to within a degree of the limit.
    double shownCelsius =
        Math.max(
            Math.rint(over.peakCelsius()),
            Math.min(over.peakCelsius(), face.limit.maxCelsius() + 1));
    return passes
        + " and reach "
        + Trip.figureOver(shownCelsius, face.limit.maxCelsius())
        + " °C. Use at most "
        + HeatedFace.digits(100 * share, RoundingMode.DOWN)
        + " % of the flux"
        + safeEnd(heated, stated, over.seconds())
            .map(end -> ", or end the heating by " + end + " s")
            .orElse("")
        + ". To allow a hotter face on purpose, set limits.max_face_temperature_c."
        + face.unstatedFront();
  }

  /** The latest round time found at which the heating may end and pass both forecasts. */
  private Optional<String> safeEnd(HeatedSlab heated, PropertyCurve stated, double overSeconds) {
    double latest = asJudged(heated, overSeconds).map(FaceForecast::seconds).orElse(overSeconds);
    double first = 0;
    while (face.slab.schedule().wattsPerM2(first) == 0 && first < latest) {
      first = face.slab.schedule().nextEntrySeconds(first);
    }
    double lasting = latest - first;
    for (int step = 0; step < END_SEARCH_STEPS && lasting > 0; step++) {
      BigDecimal end =
          BigDecimal.valueOf(first)
              .add(new BigDecimal(HeatedFace.digits(lasting, RoundingMode.DOWN)))
              .round(MathContext.DECIMAL32);
      double seconds = end.doubleValue();
      if (FaceForecast.of(heated, stated, seconds).or(() -> asJudged(heated, seconds)).isEmpty()) {
        return Optional.of(end.stripTrailingZeros().toPlainString());
      }
      lasting *= END_SEARCH_FACTOR;
    }
    return Optional.empty();
  }
}
