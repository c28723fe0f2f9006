package io.lambdarig.app.init.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.cli.internal.Descriptors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a first rig file. */
@Command(
    name = "init",
    header = "Write a rig file from a few answers.",
    description = {
      "",
      "On a terminal it asks for whatever the options leave open. It chooses a heating that stays"
          + " under the limit and tells λ, and never overwrites a file. With no terminal and no"
          + " options, the bench is a simulated 10 mm of acrylic with a sensor on each face.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig init",
      "  lambdarig init oak.toml --yes --material hardwood --density 720 --thickness-mm 12",
      "  lambdarig init bench.toml --yes --bench pi --material pmma --thickness-mm 8 \\",
      "      --heater-mm 100x100 --behind twin --resistance-ohm 7.2 --supply-v 12"
    },
    sortOptions = false,
    modelTransformer = InitCommand.Answers.class)
public final class InitCommand implements Callable<Integer> {
  /** Heat stays one-dimensional under a heater this many thicknesses wide. */
  private static final double LEAST_WIDTH_IN_THICKNESSES = 4;

  private record Flag(String name, String label, String description) {}

  private static final List<Flag> FLAGS =
      List.of(
          new Flag("--bench", "KIND", "simulated (the default), pi or serial."),
          new Flag(
              "--material", "NAME", "Such as pmma, mdf, glass or steel; see docs/materials.md."),
          new Flag("--density", "KG_M3", "In kg/m³, in place of the material's."),
          new Flag("--specific-heat", "J_KGK", "In J/(kg·K), in place of the material's."),
          new Flag("--conductivity", "W_MK", "A rough λ in W/(m·K), in place of the material's."),
          new Flag("--thickness-mm", "MM", "The specimen's thickness."),
          new Flag(
              "--sensors",
              "DEPTHS",
              "In mm from the heated face, or front, middle and back. The default is front,back."),
          new Flag("--heater-mm", "SIZE", "Such as 100x100, or d50 for a disc."),
          new Flag("--behind", "WHAT", "What lies behind the heater: twin (a like piece) or foam."),
          new Flag("--resistance-ohm", "OHM", "The heater's resistance."),
          new Flag(
              "--power-w",
              "W",
              "The most that the heater may take. On a Pi the default is its full power."),
          new Flag(
              "--limit-c", "C", "The most that specimen and heater may reach. The default is 60."),
          new Flag("--supply-v", "V", "pi: the voltage of the heater's supply."),
          new Flag("--chip", "NAME", "pi: max31856, max31855, mcp9600 or mcp9601."),
          new Flag("--meter", "NAME", "pi: ina260 or none."),
          new Flag("--supply", "KIND", "serial: scpi or korad."),
          new Flag("--supply-port", "PORT", "serial: the supply's port."),
          new Flag(
              "--board-port", "PORT", "serial: the port of the board that prints temperatures."));

  /** Adds an option for each question. All are text, since they are read as typed answers are. */
  static final class Answers implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (Flag flag : FLAGS) {
        command.addOption(
            OptionSpec.builder(flag.name)
                .type(String.class)
                .paramLabel(flag.label)
                .description(flag.description)
                .build());
      }
      return command;
    }
  }

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The default is rig.toml.")
  private Path target = Path.of("rig.toml");

  @Option(
      names = {"-y", "--yes"},
      description = "Ask nothing, and take the defaults.")
  private boolean yes;

  @Override
  public Integer call() {
    Path file = Files.isDirectory(target) ? target.resolve("rig.toml") : target;
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInput(
          file + " exists, and init never overwrites. Name a new file: lambdarig init FILE.");
    }
    PrintWriter err = command.commandLine().getErr();
    boolean asks = !yes && Descriptors.isTerminal(0) && Descriptors.isTerminal(2);
    Asker asker =
        new Asker(
            flags(),
            asks
                ? new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                : null,
            err);
    Setup setup = Interview.with(asker);
    for (String flag : asker.unusedFlags()) {
      err.println("note: " + flag + " is ignored; it is for another --bench.");
    }
    Design design;
    try {
      design = Design.of(setup, file);
      save(file, design.text());
    } catch (BadInput refusal) {
      String again =
          "\nTo change an answer: lambdarig init " + Asker.shellWord(file.toString()) + " ";
      throw new BadInput(
          refusal.getMessage()
              + " No file was written."
              + asker.typedAsFlags().map(flags -> again + flags).orElse(""),
          refusal);
    }
    if (!setup.isSimulated()
        && setup.film().size().narrowestMm()
            < LEAST_WIDTH_IN_THICKNESSES * setup.specimen().thicknessMm()) {
      err.println(
          "note: The heater is under four thicknesses wide, so heat that leaves sideways will make"
              + " λ too high. Trim the specimen to the heater and insulate its edges.");
    }
    command.commandLine().getOut().print(Output.printable(NextSteps.after(setup, design, file)));
    return ExitStatus.OK;
  }

  private Map<String, String> flags() {
    Map<String, String> given = new LinkedHashMap<>();
    for (Flag flag : FLAGS) {
      String value = command.findOption(flag.name).getValue();
      if (value != null) {
        given.put(flag.name, value);
      }
    }
    return given;
  }

  private static void save(Path file, String text) {
    try {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw BadInput.file("write", file, e);
    }
  }
}
