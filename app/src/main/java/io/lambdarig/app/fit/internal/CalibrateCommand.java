package io.lambdarig.app.fit.internal;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.identify.Calibration;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds a bench's constants from runs on a material of known λ. */
@Command(
    name = "calibrate",
    header = "Find the bench's constants from a run on a material of known λ.",
    description = {
      "",
      "Takes specimen.conductivity_w_mk as known, to within \"specimen.conductivity_scale\" under"
          + " [uncertainty]. A rig file that names the result as `calibration` then has a narrower"
          + " band.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig calibrate reference.toml log.csv --out bench.cal.toml",
      "  lambdarig calibrate runs/FOLDER runs/OTHER --out bench.cal.toml"
    })
public final class CalibrateCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "RIG",
      description = "The rig file that describes the reference, or a run folder.")
  private Path rigFile = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "LOG",
      description = "Its logs or run folders. Leave them out if RIG is the one folder.")
  private List<Path> logs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to save the calibration. It replaces an earlier one, and nothing else.")
  private Path file = Path.of("");

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    OutputFile destination = OutputFile.opening("--out", file, CalibrationText.OPENING);
    rigOptions.ignoreCalibration();
    rigOptions.alsoCheck(List.of(LogKeys::check));
    Rig rig = rigOptions.read(rigFile);
    Calibrated.known(rig); // A wrong reference is refused before any log is read.
    noteAnExactReference(rig);
    RunSet runs = RunSet.read("calibrate", rig, rigFile, logs, rigOptions, output.err());
    Calibrated found = Calibrated.of(rig, runs, runs.names());
    found.text().ifPresent(destination::write);
    Estimate estimate = found.estimate();
    Calibration calibration = found.calibration();
    output
        .out()
        .print(output.json() ? json(estimate, calibration) : text(rig, estimate, calibration));
    output.out().flush();
    return found.text().isPresent() ? ExitStatus.OK : ExitStatus.NO_RESULT;
  }

  private void noteAnExactReference(Rig rig) {
    String key = Quantity.CONDUCTIVITY_SCALE.key();
    if (!rig.section("uncertainty").has(key)) {
      output
          .err()
          .println(
              "note: the reference's λ is taken as exact, so later bands will lack its error. Give"
                  + " one sigma of it under [uncertainty], such as \""
                  + key
                  + "\" = 0.01.");
    }
  }

  private String text(Rig rig, Estimate estimate, Calibration calibration) {
    ResultText text = new ResultText();
    text.paragraph("Verdict: " + estimate.verdict().name().toLowerCase(Locale.ROOT));
    if (calibration.constants().isEmpty()) {
      text.paragraph(estimate.message());
      estimate.warnings().forEach(warning -> text.paragraph("Warning: " + warning));
      text.table(ResultTables.runs(estimate));
      text.paragraph(
          "No calibration was saved: it needs a run that is ok, on a bench with constants to"
              + " find.");
      return text.toString();
    }
    estimate.warnings().forEach(warning -> text.paragraph("Warning: " + warning));
    text.table(ResultTables.runs(estimate));
    List<List<String>> rows = new ArrayList<>();
    for (Calibration.Constant constant : calibration.constants()) {
      rows.add(
          List.of(
              constant.quantity().key(),
              Figures.significant(constant.quantity().valueIn(rig.slab(), 0), 4),
              Figures.plusMinus(constant.value(), constant.sigma())));
    }
    text.table(new ResultTables.Table(List.of("Constant", "stated", "calibrated ± σ"), rows));
    text.line("");
    text.paragraph(
        "Saved as "
            + file
            + ". Name it as `calibration` at the top of a rig file, by its path from that file's"
            + " folder, and leave the stated values as they are.");
    return text.toString();
  }

  private String json(Estimate estimate, Calibration calibration) {
    return JsonWriter.indented(
        json -> {
          json.word("verdict", estimate.verdict()).text("message", estimate.message());
          json.texts("warnings", estimate.warnings());
          if (!calibration.constants().isEmpty()) {
            json.text("file", file.toString());
          }
          json.objects(
              "constants",
              calibration.constants(),
              (constant, row) ->
                  row.text("name", constant.quantity().key())
                      .number("value", constant.value())
                      .number("sigma", constant.sigma()));
        });
  }
}
