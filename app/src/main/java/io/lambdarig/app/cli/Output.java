package io.lambdarig.app.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's two streams and its {@code --json} option, as a picocli mixin. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Option(names = "--json", description = "Print the result alone, as JSON, on standard output.")
  private boolean json;

  public boolean json() {
    return json;
  }

  /** For the result. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** For progress and notes. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** The text without control characters, with which a file could take over the terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      char c = safe.charAt(i);
      if (Character.isISOControl(c) && c != '\n' && c != '\t') {
        safe.setCharAt(i, '?');
      }
    }
    return safe.toString();
  }
}
