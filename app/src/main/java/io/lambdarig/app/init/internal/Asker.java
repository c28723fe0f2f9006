package io.lambdarig.app.init.internal;

import io.lambdarig.app.cli.BadInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gets each answer from its flag, or else from the keyboard, or else from its default. */
final class Asker {
  /** The default of a question that has none. */
  static final String REQUIRED = "";

  private final Map<String, String> flags;
  private final @Nullable BufferedReader keyboard;
  private final PrintWriter screen;
  private final Map<String, String> answers = new LinkedHashMap<>();
  private boolean prompted;

  /** Without a keyboard, nothing is asked. */
  Asker(Map<String, String> flags, @Nullable BufferedReader keyboard, PrintWriter screen) {
    this.flags = flags;
    this.keyboard = keyboard;
    this.screen = screen;
  }

  boolean isGiven(String flag) {
    return flags.containsKey(flag);
  }

  /** The flag's value, for what is too rare to ask about. */
  <T> Optional<T> given(String flag, Function<String, T> reader) {
    return Optional.ofNullable(flags.get(flag)).map(text -> fromFlag(flag, text, reader));
  }

  <T> T ask(String flag, String question, String usual, Function<String, T> reader) {
    String given = flags.get(flag);
    if (given != null) {
      return fromFlag(flag, given, reader);
    }
    if (keyboard != null) {
      return fromKeyboard(keyboard, flag, question, usual, reader);
    }
    if (usual.equals(REQUIRED)) {
      throw new BadInput(
          flag + " is missing. " + question + "? Give it, or run init on a terminal to be asked.");
    }
    return fromFlag(flag, usual, reader);
  }

  /** Shows help for a question that is about to be put. */
  void explain(String flag, String text) {
    if (keyboard != null && !isGiven(flag)) {
      screen.println(text);
    }
  }

  /** The flags that no question took. */
  List<String> unusedFlags() {
    List<String> unused = new ArrayList<>(flags.keySet());
    unused.removeAll(answers.keySet());
    return unused;
  }

  /** The flags that repeat these answers, if any was typed. */
  Optional<String> typedAsFlags() {
    return Optional.of(
            answers.entrySet().stream()
                .map(answer -> answer.getKey() + " " + shellWord(answer.getValue()))
                .collect(Collectors.joining(" ")))
        .filter(unused -> prompted);
  }

  static String shellWord(String text) {
    return text.matches("[\\w./:,+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  private <T> T fromFlag(String flag, String text, Function<String, T> reader) {
    try {
      return accept(flag, text, reader);
    } catch (BadInput refusal) {
      throw new BadInput(flag + " is \"" + text + "\". " + refusal.getMessage(), refusal);
    }
  }

  private <T> T fromKeyboard(
      BufferedReader keys, String flag, String question, String usual, Function<String, T> reader) {
    prompted = true;
    while (true) {
      screen.print(question + (usual.equals(REQUIRED) ? "" : " [" + usual + "]") + ": ");
      screen.flush();
      String line = nextLine(keys);
      String text = line.isBlank() ? usual : line;
      try {
        if (text.equals(REQUIRED)) {
          throw new BadInput("This one has no default.");
        }
        return accept(flag, text, reader);
      } catch (BadInput refusal) {
        screen.println("  " + refusal.getMessage());
      }
    }
  }

  private String nextLine(BufferedReader keys) {
    try {
      String line = keys.readLine();
      if (line != null) {
        return line;
      }
    } catch (IOException e) {
      throw new BadInput("The terminal cannot be read. Give the answers as flags.", e);
    }
    screen.println();
    throw new BadInput("The answers ended early, so no file was written.");
  }

  private <T> T accept(String flag, String text, Function<String, T> reader) {
    T value = reader.apply(text.strip());
    answers.put(flag, text.strip());
    return value;
  }
}
