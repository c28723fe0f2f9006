package io.lambdarig.sim.serial;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;

/** What SCPI instruments share: lines of commands, long and short words, and the error queue. */
abstract class ScpiInstrument implements Instrument {
  static final String UNDEFINED_HEADER = "-113,\"Undefined header\"";
  static final String OUT_OF_RANGE = "-222,\"Data out of range\"";
  private static final int QUEUE_SIZE = 10;

  private final String model;
  private final String lineEnd;
  private final Queue<String> errors = new ArrayDeque<>();

  /** Whether the front panel is locked. */
  private boolean remote;

  ScpiInstrument(String model, String lineEnd) {
    this.model = model;
    this.lineEnd = lineEnd;
  }

  /**
   * Obeys one command.
   *
   * @param header in short words and upper case, such as "MEAS:VOLT?"
   * @return its reply, which is empty for a setting and for a bad query
   */
  abstract String execute(String header, String arguments);

  /** Returns to the power-on settings. */
  abstract void reset();

  /** Queues an error, and returns the empty reply that goes with it. */
  final String refuse(String error) {
    if (errors.size() < QUEUE_SIZE) {
      errors.add(errors.size() < QUEUE_SIZE - 1 ? error : "-350,\"Queue overflow\"");
    }
    return "";
  }

  static boolean isOn(String word) {
    return word.equals("ON") || word.equals("1");
  }

  @Override
  public final int commandLength(CharSequence bytes) {
    return bytes.toString().indexOf('\n') + 1;
  }

  @Override
  public final String respond(String line) {
    List<String> replies = new ArrayList<>();
    for (String command : line.toUpperCase(Locale.ROOT).split(";", -1)) {
      String[] parts = command.strip().split("\\s+", 2);
      if (!parts[0].isEmpty()) {
        replies.add(dispatch(shorten(parts[0]), parts.length > 1 ? parts[1].replace(" ", "") : ""));
      }
    }
    replies.removeIf(String::isEmpty);
    return replies.isEmpty() ? "" : String.join(";", replies) + lineEnd;
  }

  private String dispatch(String header, String arguments) {
    return switch (header) {
      case "*IDN?" -> "LambdaRig," + model + ",0,1";
      case "*OPC?" -> "1";
      case "*WAI", "*OPC" -> "";
      case "SYST:ERR?" -> errors.isEmpty() ? "+0,\"No error\"" : errors.remove();
      case "SYST:REM", "SYST:LOC" -> {
        remote = header.equals("SYST:REM");
        yield "";
      }
      case "SYST:COMM:RLST?" -> remote ? "REM" : "LOC";
      case "*CLS" -> {
        errors.clear();
        yield "";
      }
      case "*RST" -> {
        reset();
        yield "";
      }
      default -> execute(header, arguments);
    };
  }

  /** A long word's short form is its first four letters, or three if the fourth is a vowel. */
  private static String shorten(String header) {
    return header
        .replaceFirst("^:", "")
        .replaceAll("\\b([A-Z]{3})(?:[AEIOU]|([A-Z]))[A-Z]+\\b", "$1$2");
  }

  @Override
  public final String restart() {
    errors.clear();
    remote = false;
    reset();
    return "";
  }
}
