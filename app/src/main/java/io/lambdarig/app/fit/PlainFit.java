package io.lambdarig.app.fit;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/**
 * {@code fit RIG LOG}, with or without {@code --json}, forwarded to {@link FitCommand}.
 *
 * @deprecated Use {@code io.lambdarig.api.Experiment}, or {@code Main.run} for a command line.
 */
@Deprecated
public final class PlainFit {
  private final String[] arguments;

  private PlainFit(List<String> arguments) {
    this.arguments = arguments.toArray(String[]::new);
  }

  /** Empty for any other command line. */
  public static Optional<PlainFit> of(String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    words.remove("--json");
    try {
      boolean plain =
          words.size() == 3
              && args[0].equals("fit")
              && words.stream().noneMatch(word -> word.startsWith("-"))
              && !Files.isDirectory(Path.of(words.get(1)));
      return plain
          ? Optional.of(new PlainFit(List.of(args).subList(1, args.length)))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns the exit status. */
  public int run(PrintWriter out, PrintWriter err) {
    FitCommand command = new FitCommand();
    new CommandLine(command).setOut(out).setErr(err).setExpandAtFiles(false).parseArgs(arguments);
    return command.call();
  }
}
