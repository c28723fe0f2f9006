package io.lambdarig.app.report;

import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What an exported curve says of itself, in lines that another program must take as comments. */
final class ExportComments {
  /** Whatever any reader might take for the end of a line, and other invisible characters. */
  private static final Pattern GAP = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}]+");

  /** Up to 88 characters that end with a word, or else the first 88 of a longer word. */
  private static final Pattern LINE = Pattern.compile("\\S.{0,87}(?= |$)|\\S{88}");

  private ExportComments() {}

  /** Each remark begins with words of ours, so that no user's text can pass for a keyword. */
  static List<String> of(UsableCurve curve, Provenance provenance) {
    Estimate estimate = curve.estimate();
    List<String> remarks = new ArrayList<>();
    if (provenance.isSimulated()) {
      remarks.add("SIMULATED: these values come from simulated readings, not from a specimen.");
    }
    provenance.about().specimen().ifPresent(name -> remarks.add("Specimen: " + name));
    provenance.about().operator().ifPresent(name -> remarks.add("Operator: " + name));
    provenance.date().ifPresent(date -> remarks.add("Measured: " + date));
    remarks.add("Source: " + provenance.origin());
    remarks.add("Written by LambdaRig " + Version.current() + ".");
    remarks.add(range(curve.found().range()));
    remarks.add(uncertainty(curve.found()));
    provenance.fault().ifPresent(reason -> remarks.add("WARNING: The run tripped. " + reason));
    if (estimate.verdict() == Verdict.POOR_FIT) {
      remarks.add("WARNING: Poor fit. " + estimate.message());
    }
    estimate.warnings().forEach(warning -> remarks.add("Warning: " + warning));
    provenance.remarks().forEach(remark -> remarks.add("Remark: " + remark));
    return remarks;
  }

  /** One remark as short lines, each behind the comment's mark. */
  static String lines(char mark, String remark) {
    StringBuilder text = new StringBuilder();
    for (var line : LINE.matcher(GAP.matcher(remark).replaceAll(" ").strip()).results().toList()) {
      String lead = text.isEmpty() ? " " : " ... ";
      text.append(mark).append(lead).append(line.group()).append('\n');
    }
    return text.toString();
  }

  private static String range(TemperatureRange range) {
    return String.format(
        Locale.ROOT,
        "Holds from %.1f to %.1f degC (%.2f to %.2f K), and says nothing beyond.",
        range.minCelsius(),
        range.maxCelsius(),
        range.minCelsius() + ZERO_CELSIUS_KELVIN,
        range.maxCelsius() + ZERO_CELSIUS_KELVIN);
  }

  private static String uncertainty(Conductivity found) {
    return "U95, half the 95 % interval, is at most "
        + Figures.percent(found.worstShare(found.range(), Conductivity.Point::u95WattsPerMK))
        + " of the value.";
  }
}
