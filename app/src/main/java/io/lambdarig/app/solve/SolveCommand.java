package io.lambdarig.app.solve;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.rig.CaseFile;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.solve.internal.Remarks;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves a problem in two or three dimensions. */
@Command(
    name = "solve",
    header = "Solve a 2-D or 3-D problem on your own geometry and readings.",
    description = {
      "",
      "The case file's first key, problem, says which kind it is. docs/solve.md describes them.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig solve examples/mould-flux.toml --report mould.html",
      "  lambdarig solve examples/curved-section.toml --json --vtk section.vtk",
      "  lambdarig solve case.toml --set readings.file=tuesday.csv"
    })
public final class SolveCommand implements Callable<Integer> {
  private static final String PROBLEM = "problem";

  @Parameters(index = "0", paramLabel = "CASE", description = "The case file.")
  private Path caseFile = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override a key of the case file; may be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a report with a picture of the field.")
  private @Nullable Path reportPath;

  @Option(
      names = "--vtk",
      paramLabel = "FILE.vtk",
      description = "Write the field for ParaView, as .vtk or .vtu.")
  private @Nullable Path vtkPath;

  @Option(
      names = "--csv",
      paramLabel = "FILE.csv",
      description = "Write what was found, λ(T) or the fluxes, as a table.")
  private @Nullable Path csvPath;

  @Mixin private Output output = new Output();

  /** Every kind of problem. */
  private static List<ProblemKind> kinds() {
    return List.of(
        new EdgeFluxKind(), new InnerPointsKind(), new BodyFittedKind(), new TransientBlockKind());
  }

  @Override
  public Integer call() {
    refuseOneFileForTwo();
    OutputFile report = reportPath == null ? null : OutputFile.report(reportPath);
    Vtk vtk = vtkPath == null ? null : new Vtk(vtkPath);
    CaseFile file = CaseFile.read(caseFile, overrides);
    ProblemKind kind = kindOf(file);
    OutputFile csv = csvPath == null ? null : kind.csvFile(csvPath);
    try (Progress progress = new Progress(this::tell, System::nanoTime)) {
      List<String> warnings = new ArrayList<>();
      Solved solved = kind.solve(file.top(), line -> hear(line, warnings, progress));
      warnings.addAll(solved.warnings());
      return deliver(file, kind, solved, warnings, report, vtk, csv);
    }
  }

  private void refuseOneFileForTwo() {
    List<Path> places =
        Stream.of(reportPath, vtkPath, csvPath)
            .filter(Objects::nonNull)
            .map(path -> path.toAbsolutePath().normalize())
            .toList();
    if (places.stream().distinct().count() < places.size()) {
      throw new BadInput("Two options name the same file. Give each a file of its own.");
    }
  }

  private int deliver(
      CaseFile file,
      ProblemKind kind,
      Solved solved,
      List<String> warnings,
      @Nullable OutputFile report,
      @Nullable Vtk vtk,
      @Nullable OutputFile csv) {
    Account account =
        new Account(
            String.valueOf(caseFile.getFileName()),
            "Problem: " + kind.name(),
            solved,
            warnings,
            report != null);
    output.out().print(output.json() ? json(kind, solved, warnings) : account.text().toString());
    output.out().flush();
    if (report != null) {
      report.write(account.page().heading("The case").listing(file.toml()).html());
      tell("Wrote " + reportPath + ".");
    }
    if (vtk != null) {
      Optional<FieldMesh> field = solved.field();
      field.ifPresent(vtk::write);
      tell(field.isPresent() ? "Wrote " + vtkPath + "." : "There is no field to write as VTK.");
    }
    if (csv != null) {
      Optional<String> table = solved.csv();
      table.ifPresent(csv::write);
      tell(table.isPresent() ? "Wrote " + csvPath + "." : "There is no result to write as CSV.");
    }
    return ExitStatus.of(solved.verdict());
  }

  private static ProblemKind kindOf(CaseFile file) {
    Section top = file.top();
    if (!top.has(PROBLEM) && top.has("specimen") && top.has("heater")) {
      throw top.error(PROBLEM, "is missing, and this looks like a rig file. Use `fit` or `run`.");
    }
    List<ProblemKind> kinds = kinds();
    List<String> names = kinds.stream().map(ProblemKind::name).toList();
    ProblemKind kind = kinds.get(names.indexOf(top.choice(PROBLEM, names)));
    List<Keys> keys = new ArrayList<>(kind.keys());
    keys.add(Keys.table("", PROBLEM));
    file.refuseOtherThan(keys);
    return kind;
  }

  private static void hear(String line, List<String> warnings, Progress progress) {
    if (line.startsWith(Remarks.WARNING)) {
      warnings.add(Output.printable(line.substring(Remarks.WARNING.length())));
    } else {
      progress.accept(line);
    }
  }

  private void tell(String line) {
    output.err().println(Output.printable(line));
  }

  private static String json(ProblemKind kind, Solved solved, List<String> warnings) {
    return JsonWriter.indented(
        json -> {
          json.integer("schema", Message.SCHEMA)
              .word("verdict", solved.verdict())
              .text("message", solved.message())
              .text(PROBLEM, kind.name())
              .text("version", Version.current())
              .texts("warnings", warnings);
          solved.writeTo(json);
          Estimates.toFindings(solved.summary()).writeTakenAsExact(json);
        });
  }
}
