package io.lambdarig.app;

import io.lambdarig.app.bench.serial.EmulateCommand;
import io.lambdarig.app.check.CheckCommand;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Spelling;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.fit.FitCommand;
import io.lambdarig.app.fit.internal.CalibrateCommand;
import io.lambdarig.app.guard.OffCommand;
import io.lambdarig.app.init.internal.InitCommand;
import io.lambdarig.app.live.DemoCommand;
import io.lambdarig.app.live.ReplayCommand;
import io.lambdarig.app.live.RunCommand;
import io.lambdarig.app.live.ServeCommand;
import io.lambdarig.app.log.InspectCommand;
import io.lambdarig.app.plan.PlanCommand;
import io.lambdarig.app.simulate.SimulateCommand;
import io.lambdarig.app.solve.SolveCommand;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands, their help, and the errors of a command line. */
@Command(
    name = "lambdarig",
    synopsisSubcommandLabel = "COMMAND",
    description = "Measures thermal conductivity against temperature, λ(T), from one heating run.",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Start with `lambdarig demo`, or `init` and `serve`. `lambdarig COMMAND --help` has"
          + " examples.",
      "Exit status: 0 a result, 2 bad input, 3 no usable result, 4 an interlock or instrument"
          + " fault."
    })
final class Commands {
  private static final int HELP_WIDTH = 100;

  private Commands() {}

  /** Every command, in the order of the help. Only the one that is invoked gets built. */
  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("init", InitCommand.class);

    // Live runs.
    commands.put("serve", ServeCommand.class);
    commands.put("demo", DemoCommand.class);
    commands.put("run", RunCommand.class);
    commands.put("replay", ReplayCommand.class);

    // Recorded logs.
    commands.put("fit", FitCommand.class);
    commands.put("calibrate", CalibrateCommand.class);
    commands.put("inspect", InspectCommand.class);

    // Simulation.
    commands.put("simulate", SimulateCommand.class);
    commands.put("emulate", EmulateCommand.class);

    // The bench.
    commands.put("plan", PlanCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("off", OffCommand.class);

    // Two and three dimensions.
    commands.put("solve", SolveCommand.class);

    return commands;
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    // Spares picocli the search for classes that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    if (args.length > 0 && args[0].equals("help")) {
      return args.length > 1 ? execute(out, err, args[1], "--help") : execute(out, err, "--help");
    }
    if (args.length > 0 && args[0].equals("--")) {
      return execute(out, err, Arrays.copyOfRange(args, 1, args.length));
    }
    CommandLine line = commandLine(args.length == 0 ? "--help" : args[0]);
    line.setOut(out).setErr(err).setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH);
    line.setUsageHelpLongOptionsMaxWidth(24).setOverwrittenOptionsAllowed(true);
    line.setParameterExceptionHandler((e, unused) -> Main.refuse(explain(e), err));
    line.setExecutionExceptionHandler((e, command, parsed) -> Main.report(e, err));
    if (args.length == 0) {
      line.usage(err);
      return ExitStatus.BAD_INPUT;
    }
    return line.execute(args);
  }

  private static CommandLine commandLine(String first) {
    Map<String, Class<?>> commands = commands();
    if (!first.startsWith("-") && !commands.containsKey(first)) {
      throw new BadInput(
          "There is no command \"" + first + "\". " + Spelling.advice(first, commands.keySet()));
    }
    CommandLine root = withHelp(new CommandLine(new Commands()));
    root.getCommandSpec()
        .version("LambdaRig " + Version.current())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    for (Map.Entry<String, Class<?>> command : commands.entrySet()) {
      if (first.startsWith("-") || first.equals(command.getKey())) {
        root.addSubcommand(command.getKey(), withHelp(new CommandLine(command.getValue())));
      }
    }
    return root;
  }

  private static CommandLine withHelp(CommandLine line) {
    // A synopsis of more options wraps, and breaks their words.
    line.getCommandSpec()
        .usageMessage()
        .abbreviateSynopsis(line.getCommandSpec().options().size() > 3);
    if (line.getCommandSpec().findOption("--help") == null) {
      line.getCommandSpec()
          .addOption(
              OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Show this help.")
                  .build());
    }
    return line;
  }

  private static BadInput explain(ParameterException e) {
    if (e.getCause() instanceof BadInput cause) {
      return cause;
    }
    String advice = "";
    if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      advice =
          Spelling.advice(
                  unmatched.getUnmatched().get(0).replaceFirst("=.*", ""),
                  e.getCommandLine().getCommandSpec().options().stream()
                      .filter(option -> !option.hidden())
                      .map(OptionSpec::longestName)
                      .toList())
              + " ";
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    String problem = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
    return new BadInput(problem + ". " + advice + "See `" + command + " --help`.");
  }
}
