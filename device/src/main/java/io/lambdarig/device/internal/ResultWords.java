package io.lambdarig.device.internal;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Slab;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts into a result's words what the run knows and its fit does not. */
public final class ResultWords {
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=\\p{Lu})");

  private static final Pattern MORE_HEAT =
      Pattern.compile(
          "(?i)\\b(harder|for longer|longer run|wider range|(more|higher|stronger)"
              + " (heat|flux))\\b");

  private static final Pattern SUSPECT_PROBE =
      Pattern.compile("thermocouple is reversed|probably not attached");

  /** The whole message of a run that never heated. */
  public static final String UNHEATED = "No heat was applied, so there is no λ to give.";

  private ResultWords() {}

  /**
   * With no heat, what the fit advises is beside the point. A face that follows a sensor needs no
   * heater, so the advice on such a slab stays.
   */
  public static Estimate withoutHeat(Estimate estimate, Slab slab) {
    boolean driven =
        slab.followedSensor(slab.front()) >= 0 || slab.followedSensor(slab.back()) >= 0;
    return driven || estimate.conductivity().isPresent()
        ? estimate
        : worded(estimate, UNHEATED, Stream.empty());
  }

  /** Whether a saved result has this warning from {@link #withFirstWarnings}. */
  public static boolean suspectsAProbe(String warning) {
    return SUSPECT_PROBE.matcher(warning).find();
  }

  /** A fit asks for more heat wherever that would tell more about λ. After a trip, that goes. */
  public static Estimate afterTrip(Estimate estimate) {
    String message = without(estimate.message());
    return worded(
        estimate,
        message.equals(estimate.message())
            ? message
            : (message + " Mend what tripped the run, then run it again.").strip(),
        estimate.warnings().stream().map(ResultWords::without).filter(text -> !text.isEmpty()));
  }

  /**
   * A suspect probe or an overheated face is the likeliest cause of whatever else the fit found.
   */
  public static Estimate withFirstWarnings(Estimate estimate, List<String> warnings) {
    return worded(
        estimate,
        estimate.message(),
        Stream.concat(warnings.stream(), estimate.warnings().stream()));
  }

  private static Estimate worded(Estimate estimate, String message, Stream<String> warnings) {
    return estimate.reworded(estimate.verdict(), message, warnings.toList());
  }

  private static String without(String text) {
    return String.join(
        " ", SENTENCE_END.splitAsStream(text).filter(MORE_HEAT.asPredicate().negate()).toList());
  }
}
