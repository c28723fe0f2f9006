package io.lambdarig.app.fit.internal;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.rig.BenchFacts;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Calibration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/** Writes a calibration as TOML that a person can read. */
final class CalibrationText {
  static final String OPENING = "# LambdaRig calibration";

  /** The material on which a calibration was made, with one sigma of its λ as a fraction. */
  record Reference(PropertyCurve conductivity, double share, TemperatureRange range) {}

  private final StringBuilder text = new StringBuilder();

  private CalibrationText() {}

  static String of(
      Rig rig,
      List<String> logs,
      Reference reference,
      Calibration calibration,
      OffsetDateTime now) {
    CalibrationText file = new CalibrationText();
    file.line(OPENING + ". To use it, name it as `calibration` at the top of a rig file.");
    file.line("format = 1");
    file.line(
        "date = "
            + DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(now.truncatedTo(ChronoUnit.SECONDS)));
    file.line("version = " + quoted(Version.current()));
    file.line("rig = " + quoted(rig.id()));
    file.line("logs = " + list(logs, CalibrationText::quoted));

    double middle = reference.range().at(0.5);
    file.line("\n# The known material, at the middle of the temperatures measured.\n[reference]");
    file.line("t_c = " + number(middle, 4));
    file.line("conductivity_w_mk = " + number(reference.conductivity().at(middle), 6));
    file.line("relative_sigma = " + number(reference.share(), 6));

    file.line(
        "\n# The bench as its rig file stated it. A rig that differs here is refused.\n[bench]");
    BenchFacts.ofBench(rig.section("heater"), rig.slab())
        .forEach((key, fact) -> file.line(quoted(key) + " = " + quoted(fact)));

    file.line("\n# Two constants' covariance is their correlation times both sigmas.");
    for (int k = 0; k < calibration.constants().size(); k++) {
      Calibration.Constant constant = calibration.constants().get(k);
      file.line((k == 0 ? "" : "\n") + "[[constant]]");
      file.line("name = " + quoted(constant.quantity().key()));
      file.line("value = " + number(constant.value(), 7));
      file.line("sigma = " + number(constant.sigma(), 5));
      file.line(
          "correlations = "
              + list(
                  calibration.correlations().get(k), r -> String.format(Locale.ROOT, "%.5f", r)));
    }
    return file.text.toString();
  }

  private void line(String content) {
    text.append(content).append('\n');
  }

  private static String number(double value, int digits) {
    return Figures.significant(value, digits);
  }

  private static String quoted(String words) {
    return "\"" + Toml.tomlEscape(words) + "\"";
  }

  private static <T> String list(List<T> items, Function<T, String> each) {
    return items.stream().map(each).collect(Collectors.joining(", ", "[", "]"));
  }
}
