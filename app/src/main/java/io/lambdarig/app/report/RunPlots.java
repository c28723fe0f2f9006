package io.lambdarig.app.report;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.report.Envelope.Span;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Sensor;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The plots of a fit or a run. */
public final class RunPlots {
  /** A residual is drawn no further out than this many times the largest misfit. */
  static final int RESIDUAL_REACH = 6;

  private static final String TEMPERATURE = "Temperature (°C)";

  private final List<Sensor> sensors;
  private final List<Span> readings;
  private final List<Span> model;
  private final String timeLabel;
  private final double unitSeconds;

  RunPlots(List<Sensor> sensors, Traces traces) {
    this.sensors = sensors;
    readings = traces.readings().spansFrom(0);
    model = traces.model().spansFrom(0);
    double seconds = readings.stream().mapToDouble(Span::lastSeconds).max().orElse(0);
    boolean hours = seconds > 10_000;
    timeLabel = hours ? "Time (h)" : "Time (s)";
    unitSeconds = hours ? 3600 : 1;
  }

  public static Plot conductivity(Conductivity found) {
    double[] celsius = each(found, Conductivity.Point::celsius);
    return new Plot(TEMPERATURE, "λ (W/(m·K))")
        .line("λ(T)", 0, celsius, each(found, Conductivity.Point::wattsPerMK))
        .band(
            "95 % interval",
            0,
            celsius,
            each(found, point -> point.wattsPerMK() - point.u95WattsPerMK()),
            each(found, point -> point.wattsPerMK() + point.u95WattsPerMK()));
  }

  /** The band with the curve taken away, which shows one too narrow to see around it. */
  static Plot precision(Conductivity found) {
    double[] celsius = each(found, Conductivity.Point::celsius);
    return new Plot(TEMPERATURE, "± % of λ")
        .height(150)
        .fromZero()
        .line(
            "U95", 0, celsius, each(found, p -> 100 * p.u95WattsPerMK() / Math.abs(p.wattsPerMK())))
        .dashed(
            "σ of the fit",
            0,
            celsius,
            each(found, p -> 100 * p.sigmaWattsPerMK() / Math.abs(p.wattsPerMK())));
  }

  Plot temperatures() {
    Plot plot = new Plot(timeLabel, TEMPERATURE);
    for (int sensor = 0; sensor < sensors.size(); sensor++) {
      dots(plot, sensor, readings, sensor, value -> value);
    }
    String name = "model";
    for (int sensor = 0; sensor < sensors.size(); sensor++) {
      double[] celsius = extremes(model, sensor);
      if (DoubleStream.of(celsius).anyMatch(Double::isFinite)) {
        plot.line(name, Plot.INK, ends(model), celsius);
        name = "";
      }
    }
    return plot;
  }

  Plot residuals(Estimate estimate) {
    double reach =
        RESIDUAL_REACH
            * estimate.sensors().stream()
                .mapToDouble(Estimate.SensorFit::rmsKelvin)
                .max()
                .orElse(0);
    Plot plot = new Plot(timeLabel, "Reading − model (K)").height(220).fromZero();
    for (int sensor = 0; sensor < sensors.size(); sensor++) {
      dots(
          plot,
          sensor,
          model,
          sensors.size() + sensor,
          kelvin -> Math.max(-reach, Math.min(reach, kelvin)));
    }
    return plot;
  }

  /** Steps, because a row's flux holds until the next row. Empty if nothing was heated. */
  Plot flux() {
    double[] times = ends(readings);
    double[] fluxes = extremes(readings, sensors.size());
    double most = DoubleStream.of(fluxes).map(Math::abs).max().orElse(0);
    boolean kilo = most >= 10_000;
    double[] x = new double[Math.max(0, 2 * times.length - 1)];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = times[(i + 1) / 2];
      y[i] = fluxes[i / 2] / (kilo ? 1000 : 1);
    }
    Plot plot = new Plot(timeLabel, kilo ? "Flux (kW/m²)" : "Flux (W/m²)").height(150).fromZero();
    return most == 0 ? plot : plot.line("", 1, x, y);
  }

  private void dots(
      Plot plot, int sensor, List<Span> spans, int column, DoubleUnaryOperator shown) {
    Sensor one = sensors.get(sensor);
    plot.dots(
        one.name()
            + (one.isInAir()
                ? " in the air"
                : one.isOnHeater()
                    ? " on the heater"
                    : " at " + Figures.significant(1000 * one.depthMetres(), 4) + " mm"),
        sensor,
        spans.stream()
            .mapToDouble(s -> (s.firstSeconds() + s.lastSeconds()) / 2 / unitSeconds)
            .toArray(),
        spans.stream().mapToDouble(span -> span.earlier(column)).map(shown).toArray(),
        spans.stream().mapToDouble(span -> span.later(column)).map(shown).toArray());
  }

  private double[] ends(List<Span> spans) {
    return spans.stream()
        .flatMapToDouble(span -> DoubleStream.of(span.firstSeconds(), span.lastSeconds()))
        .map(seconds -> seconds / unitSeconds)
        .toArray();
  }

  private static double[] extremes(List<Span> spans, int column) {
    return spans.stream()
        .flatMapToDouble(span -> DoubleStream.of(span.earlier(column), span.later(column)))
        .toArray();
  }

  private static double[] each(Conductivity found, ToDoubleFunction<Conductivity.Point> value) {
    return found.points().stream().mapToDouble(value).toArray();
  }
}
