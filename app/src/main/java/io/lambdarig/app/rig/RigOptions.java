package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Output;
import io.lambdarig.solver.internal.Internal;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --set} option, as a picocli mixin that reads the rig and prints its notes. */
public final class RigOptions {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Override a key of the rig file; may be repeated.%nSuch as heater.gain=0.95 or"
              + " sensor.T2.depth_m=0.011.")
  private List<String> overrides = new ArrayList<>();

  private final List<Consumer<Rig>> checks = new ArrayList<>();

  /** From now on, lists the errors that these readers find with a rig's others. */
  @Internal
  public void alsoCheck(List<Consumer<Rig>> readers) {
    checks.addAll(readers);
  }

  /** Reads a rig file, or the rig.toml of a folder. */
  public Rig read(Path path) {
    return withNotes(Rig.read(path, overrides, checks));
  }

  /** The same without its notes. */
  @Internal
  public Rig readQuietly(Path path) {
    return Rig.read(path, overrides, checks);
  }

  /** From now on, reads rigs as if they named no calibration. */
  @Internal
  public void ignoreCalibration() {
    overrides.add(CalibrationFile.KEY + "=false");
  }

  /** Reads the heater alone, as a {@link HeaterRig}. */
  public Rig readHeater(Path path) {
    return HeaterRig.read(path, overrides);
  }

  /** Reads a built-in rig; {@code file} is what messages call it. */
  public Rig parse(Path file, String text) {
    return withNotes(Rig.parse(file, text, overrides, checks));
  }

  /** The top table of the overrides alone, for a command that needs no rig file. */
  public Section withoutFile() {
    Table table = new Table(Table.NOWHERE);
    for (String override : overrides) {
      Overrides.apply(table, override);
    }
    Section top = new Section(Path.of("command line"), "", table);
    KnownKeys.check(top, "", new ArrayList<>());
    return top;
  }

  private Rig withNotes(Rig rig) {
    return withNotes(rig, command.commandLine().getErr());
  }

  /** Prints a rig's notes, and returns it. */
  public static Rig withNotes(Rig rig, PrintWriter err) {
    for (String note : rig.notes()) {
      err.println("note: " + Output.printable(note));
    }
    return rig;
  }
}
