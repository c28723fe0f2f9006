package io.lambdarig.app.live;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Output;
import io.lambdarig.device.run.RunListener;
import io.lambdarig.protocol.message.Curve;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Shows the estimate converging: a table that gains a row for each tenth of the run, and on a
 * terminal the latest sample below it.
 */
final class Progress implements RunListener {
  private static final int ROWS = 10;

  private final Terminal terminal;
  private OptionalDouble durationSeconds = OptionalDouble.empty();
  private final Queue<Sample> awaitingEstimate = new ArrayDeque<>();
  private double firstSeconds;
  private double nextRowSeconds;
  private @Nullable Findings latest;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void publish(Message message) {
    if (message instanceof Info info) {
      durationSeconds = info.durationSeconds();
    } else if (message instanceof Sample sample) {
      sample(sample);
    } else if (message instanceof LiveEstimate estimate) {
      latest = estimate.findings();
      Sample due = awaitingEstimate.peek();
      if (due != null && due.stamp().sequence() == estimate.stamp().sequence()) {
        terminal.line(row(awaitingEstimate.remove(), latest));
      }
    } else if (message instanceof Event event && event.level() == Event.Level.WARNING) {
      terminal.line("warning: " + Output.printable(event.message()));
    } else if (message instanceof Event event && event.level() == Event.Level.ALARM) {
      terminal.line("error: " + Output.printable(event.message()));
    } else if (message instanceof Event event && !event.kind().equals("start")) {
      terminal.line(Output.printable(event.message()));
    } else if (message instanceof Result) {
      terminal.status(() -> "");
    }
  }

  private void sample(Sample sample) {
    if (sample.stamp().sequence() == 0) {
      firstSeconds = sample.stamp().seconds();
      nextRowSeconds = 0;
      latest = null;
      awaitingEstimate.clear();
      terminal.line("");
      terminal.line(columns("time", "hottest", "λ ± U95, coolest", "λ ± U95, hottest", "verdict"));
    }
    double seconds = sample.stamp().seconds() - firstSeconds;
    if (seconds >= nextRowSeconds) {
      awaitingEstimate.add(sample);
      // Without an end in sight the rows thin out, as the estimate changes ever more slowly.
      double step = durationSeconds.orElse(0) / ROWS;
      nextRowSeconds =
          step > 0
              ? step * (Math.floor(seconds / step + 1e-6) + 1 - 1e-6)
              : Math.max(10, 1.5 * seconds);
    }
    Findings findings = latest;
    terminal.status(() -> row(sample, findings));
  }

  private static String row(Sample sample, @Nullable Findings findings) {
    OptionalDouble hottest =
        sample.channels().stream().flatMapToDouble(channel -> channel.celsius().stream()).max();
    List<Curve.Point> points =
        Optional.ofNullable(findings).flatMap(Findings::curve).map(Curve::points).orElse(List.of());
    double seconds = sample.stamp().seconds();
    return columns(
        String.format(Locale.ROOT, Math.abs(seconds) < 1000 ? "%.1f s" : "%.0f s", seconds),
        hottest.isEmpty() ? "" : String.format(Locale.ROOT, "%.1f °C", hottest.getAsDouble()),
        points.isEmpty() ? "" : point(points.get(0)),
        points.isEmpty() ? "" : point(points.get(points.size() - 1)),
        findings == null ? "collecting" : findings.verdict());
  }

  private static String point(Curve.Point point) {
    return Figures.plusMinus(point.wattsPerMK(), point.u95WattsPerMK())
        + " at "
        + Math.round(point.celsius())
        + " °C";
  }

  private static String columns(
      String time, String celsius, String coolest, String hottest, String verdict) {
    return String.format(
        Locale.ROOT, "%7s %9s  %-24s %-25s %s", time, celsius, coolest, hottest, verdict);
  }
}
