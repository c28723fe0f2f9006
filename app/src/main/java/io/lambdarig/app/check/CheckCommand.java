package io.lambdarig.app.check;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Message;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code check RIG}. */
@Command(
    name = "check",
    header = "Read every instrument, without heating.",
    description = {
      "",
      "Switches the heater off, compares its power with the schedule, takes a few readings from"
          + " each sensor and tries the guard. Every fault is listed with its remedy, and the exit"
          + " status is then 4.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig check bench.toml",
      "  lambdarig check examples/pi-acrylic.toml --set simulator.chips=true --json"
    })
public final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rigFile = Path.of("");

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws InterruptedException {
    rigOptions.alsoCheck(BenchChecks.ALL);
    Checkup checkup = new Checkup(rigOptions.read(rigFile));
    PrintWriter text = output.json() ? output.err() : output.out();
    List<Finding> findings = new ArrayList<>();
    HeaterState heater =
        checkup.perform(
            finding -> {
              findings.add(finding);
              text.print(Output.printable(lines(finding)));
              text.flush();
            });
    List<String> warnings = checkup.warnings();
    List<String> problems =
        findings.stream().flatMap(each -> each.problems().stream()).distinct().toList();
    text.println();
    checkup.bugs().forEach(bug -> bug.printStackTrace(output.err()));
    warnings.forEach(warning -> output.err().println("warning: " + Output.printable(warning)));
    problems.forEach(problem -> output.err().println("error: " + Output.printable(problem)));
    text.println(
        (problems.isEmpty() ? "Ready" : "Not ready")
            + " to run. "
            + (heater.isOff() ? heater.words() : "The heater is not known to be off."));
    if (output.json()) {
      output.out().print(json(findings, warnings, problems.isEmpty()));
    }
    return problems.isEmpty() ? ExitStatus.OK : ExitStatus.FAULT;
  }

  private static String lines(Finding finding) {
    StringBuilder lines = new StringBuilder(finding.problems().isEmpty() ? "ok     " : "FAULT  ");
    lines.append(finding.part()).append(finding.state().isEmpty() ? "" : ": " + finding.state());
    int width = finding.channels().stream().mapToInt(each -> each.name().length()).max().orElse(0);
    for (Finding.Channel channel : finding.channels()) {
      lines.append("\n         ").append(channel.name());
      lines.append(" ".repeat(width - channel.name().length()));
      if (channel.problem().isPresent() || channel.readings() == 0) {
        lines.append("  FAULT");
        continue;
      }
      channel.celsius().ifPresent(mean -> lines.append(format(" %7.2f °C", mean)));
      channel.scatterKelvin().ifPresent(sd -> lines.append(format(", scatter %.2f K", sd)));
    }
    return lines.append('\n').toString();
  }

  private static String json(List<Finding> findings, List<String> warnings, boolean ready) {
    return JsonWriter.indented(
        json ->
            json.integer("schema", Message.SCHEMA)
                .flag("ready", ready)
                .objects("instruments", findings, CheckCommand::json)
                .texts("warnings", warnings));
  }

  private static void json(Finding finding, JsonWriter json) {
    json.text("name", finding.part())
        .flag("ok", finding.problems().isEmpty())
        .text("problem", finding.problem())
        .objects(
            "sensors",
            finding.channels(),
            (channel, keys) ->
                keys.text("name", channel.name())
                    .integer("readings", channel.readings())
                    .number("t_c", channel.celsius())
                    .number("scatter_k", channel.scatterKelvin())
                    .text("problem", channel.problem()));
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
