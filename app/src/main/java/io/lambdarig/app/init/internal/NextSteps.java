package io.lambdarig.app.init.internal;

import io.lambdarig.app.cli.Figures;
import java.nio.file.Path;
import java.util.Locale;

/** What is said once the file is written. */
final class NextSteps {
  /** A simulated run is offered at the speed that makes it about this long. */
  private static final double WATCHED_SECONDS = 30;

  private NextSteps() {}

  static String after(Setup setup, Design design, Path file) {
    Heating heating = design.heating();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "Wrote %s: %s mm of %s, on %s bench, with sensors at %s mm.%nA run takes %s. It"
                    + " heats with %s W to about %.0f °C, under the limit of %s °C, and gives λ to"
                    + " ± %s.%n%n",
                file,
                Figures.plain(setup.specimen().thicknessMm()),
                setup.specimen().material().map(one -> one.name()).orElse("your material"),
                setup.isSimulated() ? "a simulated" : "a real",
                String.join(", ", setup.depthsMm().stream().map(Figures::plain).toList()),
                duration(heating.endSeconds()),
                Figures.plain(heating.watts()),
                design.forecast().prediction().peakCelsius(),
                Figures.plain(setup.limitCelsius()),
                Figures.percent(design.u95Share())));
    String name = Asker.shellWord(file.toString());
    if (setup.isSimulated()) {
      long speed = Math.round(heating.endSeconds() / WATCHED_SECONDS);
      text.append("Next:\n");
      step(
          text,
          "serve " + name + (speed > 1 ? " --speed " + speed : ""),
          "measure from the browser");
      step(text, "plan " + name, "see what a change to the file would do");
    } else {
      text.append(
          "Fit a thermal fuse (docs/safety.md), compare the file with your wiring, and then:\n");
      step(text, "check " + name, "read every instrument, without heat");
      step(text, "plan " + name, "see what limits the precision");
      step(text, "serve " + name, "measure from the browser");
    }
    return text.toString();
  }

  private static String duration(double seconds) {
    return seconds < 120 ? Math.round(seconds) + " s" : Math.round(seconds / 60) + " minutes";
  }

  private static void step(StringBuilder text, String command, String purpose) {
    text.append(String.format(Locale.ROOT, "  lambdarig %-28s  # %s%n", command, purpose));
  }
}
