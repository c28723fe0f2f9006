package io.lambdarig.device.internal;

import io.lambdarig.solver.result.Estimate;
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

  private ResultWords() {}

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

  /** These come first, since they are the likeliest cause of whatever else the fit found. */
  public static Estimate withSuspectProbes(Estimate estimate, List<String> warnings) {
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
