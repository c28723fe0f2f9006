package io.lambdarig.app.fit;

import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * {@code fit RIG LOG}, with or without {@code --json}. Scripts run this over many logs, and
 * building the option parser would be a quarter of each run, so it goes round the parser.
 */
public final class PlainFit {
  private final Path rigFile;
  private final Path log;
  private final boolean json;

  private PlainFit(Path rigFile, Path log, boolean json) {
    this.rigFile = rigFile;
    this.log = log;
    this.json = json;
  }

  /** Empty for any other command line. */
  public static Optional<PlainFit> of(String... args) {
    if (args.length == 0 || !args[0].equals("fit")) {
      return Optional.empty();
    }
    List<String> words = new ArrayList<>(List.of(args).subList(1, args.length));
    boolean json = words.remove("--json");
    if (words.size() != 2 || words.get(0).startsWith("-") || words.get(1).startsWith("-")) {
      return Optional.empty();
    }
    try {
      Path first = Path.of(words.get(0));
      return Files.isDirectory(first)
          ? Optional.empty() // It may be the first of two runs.
          : Optional.of(new PlainFit(first, Path.of(words.get(1)), json));
    } catch (InvalidPathException e) {
      return Optional.empty(); // The parser explains it.
    }
  }

  /** Returns the exit status. */
  public int run(PrintWriter out, PrintWriter err) {
    Rig rig = RigOptions.withNotes(Rig.read(rigFile, List.of(), List.of(LogKeys::check)), err);
    return Fitted.of(rig, RunSet.of(List.of(rig), List.of(log), err)).print(json, out);
  }
}
