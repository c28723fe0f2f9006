package io.lambdarig.app.report;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.internal.PlainLabels;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity.Kind;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** What a result rests on, in the certificate's words. */
final class Conditions {
  private static final int MOST_NAMED_SOURCES = 4;

  private final Rig rig;
  private final Identification asked;
  private final Slab slab;
  private final Estimate estimate;

  Conditions(Rig rig, Estimate estimate) {
    this.rig = rig;
    this.estimate = estimate;
    asked = rig.identification();
    slab = rig.slab();
  }

  String thickness() {
    Shape shape = slab.stack().shape();
    String stated = millimetres(slab.thicknessMetres()) + ifEstimated(Kind.THICKNESS);
    return shape.isFlat()
        ? stated
        : stated
            + (shape.heatedFromOutside() ? ", inwards" : ", outwards")
            + " from a radius of "
            + millimetres(shape.frontRadiusMetres());
  }

  String heatCapacity() {
    double celsius =
        estimate
            .conductivity()
            .map(found -> (double) Math.round(found.range().at(0.5)))
            .orElse(slab.initialCelsius().orElse(Simulation.ROOM_CELSIUS));
    double joules = slab.heatCapacity().at(celsius);
    return (joules < 1e5
            ? Figures.significant(joules / 1e3, 4) + " kJ/(m³·K)"
            : Figures.significant(joules / 1e6, 4) + " MJ/(m³·K)")
        + (slab.heatCapacity().size() > 1 ? " at " + Figures.significant(celsius, 4) + " °C" : "")
        + ", assumed"
        + ifEstimated(Kind.HEAT_CAPACITY, Kind.HEAT_CAPACITY_SCALE, Kind.HEAT_CAPACITY_ROW);
  }

  /** The calibration that was used, or else what the band covers without one. */
  String calibration() {
    String file = rig.attachments().get("calibration.toml");
    return file == null ? "None. " + coverage() : calibration(Toml.parse(file));
  }

  String method() {
    long sensors = IntStream.range(0, slab.sensors().size()).filter(slab::predicts).count();
    int layers = slab.stack().layers().size();
    return "A model of transient conduction in a "
        + slab.stack().shape().kind().name().toLowerCase(Locale.ROOT)
        + (layers == 0 ? "" : " and " + count(layers, "known layer"))
        + switch (asked.form()) {
          case CONSTANT -> ", with a constant λ";
          case LINEAR -> ", with λ linear in temperature";
          case QUADRATIC -> ", with λ quadratic in temperature";
          case TABLE -> ", with λ as a table against temperature";
        }
        + ", fitted by least squares to the readings of "
        + count(sensors, "sensor")
        + (asked.window().equals(Window.ALL) ? "." : " within a window of the run.");
  }

  /** A person may have edited the file, and only its constants are required. */
  private static String calibration(TomlTable file) {
    StringBuilder words = new StringBuilder("Made");
    words.append(
        file.get("date") instanceof OffsetDateTime date
            ? " on " + date.toLocalDate()
            : " on an unknown date");
    if (file.get("reference") instanceof TomlTable reference
        && reference.get("conductivity_w_mk") instanceof Number lambda
        && reference.get("t_c") instanceof Number celsius
        && reference.get("relative_sigma") instanceof Number sigma
        && Double.isFinite(lambda.doubleValue() + celsius.doubleValue() + sigma.doubleValue())) {
      words.append(" against a reference of λ = ");
      words.append(Figures.significant(lambda.doubleValue(), 4)).append(" W/(m·K) at ");
      words.append(Figures.significant(celsius.doubleValue(), 3)).append(" °C, ");
      words.append(
          sigma.doubleValue() > 0
              ? "known to " + Figures.percent(sigma.doubleValue()) + " (one σ)"
              : "taken as exact");
    }
    return words.append(". U95 includes the calibration's uncertainty.").toString();
  }

  private String coverage() {
    if (asked.realBench()) {
      return "U95 covers the noise and the ordinary flaws of a bench, such as errors in the flux,"
          + " the heat capacity and the depths, at the sizes that the budget lists.";
    }
    List<String> stated =
        asked.uncertainties().entrySet().stream()
            .filter(entry -> entry.getValue() > 0)
            .map(Map.Entry::getKey)
            .map(quantity -> PlainLabels.withoutUnit(quantity.key()))
            .map(label -> Character.toLowerCase(label.charAt(0)) + label.substring(1))
            .toList();
    if (stated.isEmpty()) {
      return "U95 covers the fit alone. Errors in the flux, the heat capacity or the depths would"
          + " add to it.";
    }
    int named = Math.min(stated.size(), MOST_NAMED_SOURCES);
    return "U95 covers the fit and the stated uncertainty of: "
        + String.join(", ", stated.subList(0, named))
        + (named < stated.size() ? " and " + (stated.size() - named) + " more" : "")
        + ". All else is taken as exact.";
  }

  private String ifEstimated(Kind... kinds) {
    boolean freed = asked.also().stream().anyMatch(one -> List.of(kinds).contains(one.kind()));
    return freed ? " at first, then fitted" : "";
  }

  private static String millimetres(double metres) {
    return Figures.significant(1000 * metres, 5) + " mm";
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
