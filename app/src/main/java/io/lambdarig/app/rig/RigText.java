package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.protocol.log.internal.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** From a rig file's bytes, however an editor saved them, to its tables. */
final class RigText {
  static final int MAX_BYTES = 256 * 1024;

  /** Tables and lists within each other. Whatever walks them takes a frame of stack for each. */
  static final int DEEPEST = 32;

  /**
   * A text or a comment, which stays as it is, or a typographic space or minus sign outside them.
   */
  private static final Pattern TYPOGRAPHY =
      Pattern.compile(
          "\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'|#.*"
              + "|([\\p{Zs}\\u200B&&[^ ]])|([−–])");

  private RigText() {}

  static String read(Path file) {
    return read(file, "rig file");
  }

  /** {@code kind} is what messages call the file. */
  static String read(Path file, String kind) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw BadInput.file("read the " + kind, file, e);
    }
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(
          file
              + " is over 256 KiB, too large for a "
              + kind
              + ". Name the "
              + kind
              + " before the log.");
    }
    String text = new String(bytes, Encodings.detect(bytes, null)).replace("\uFEFF", "");
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(file + " is not a text file. Save the " + kind + " as plain text (TOML).");
    }
    return plain(text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  /** Undoes what a copy from a web page or a PDF does to spaces and minus signs. */
  private static String plain(String text) {
    return TYPOGRAPHY
        .matcher(text)
        .replaceAll(found -> found.group(1) != null ? " " : found.group(2) != null ? "-" : "$0");
  }

  static Table parse(Path file, String text) {
    TomlParseResult parsed = tryToParse(text);
    if (parsed == null) {
      List<String> lines = text.lines().toList();
      int culprit = 0;
      while (culprit < lines.size() && tryToParse(lines.get(culprit) + "\n") != null) {
        culprit++;
      }
      String place = culprit < lines.size() ? ", line " + (culprit + 1) : "";
      throw new BadInput(
          file + place + ": this is not valid TOML. Check its quotes, backslashes and brackets.");
    }
    if (parsed.hasErrors()) {
      throw syntaxError(file, text, parsed.errors().get(0));
    }
    for (String key : parsed.keySet()) {
      if (isTooDeep(parsed.get(List.of(key)), 1)) {
        TomlPosition position = parsed.inputPositionOf(List.of(key));
        throw new BadInput(
            "%s%s: a key has over %d dotted parts, or tables or lists within each other. Check its dots and brackets."
                .formatted(file, position == null ? "" : ", line " + position.line(), DEEPEST));
      }
    }
    return Table.of(parsed, Table.NOWHERE);
  }

  static boolean isTooDeep(@Nullable Object value, int depth) {
    Stream<Object> inner =
        value instanceof TomlTable table
            ? table.entrySet().stream().map(Map.Entry::getValue)
            : value instanceof TomlArray array ? array.toList().stream() : Stream.of();
    return depth > DEEPEST || inner.anyMatch(item -> isTooDeep(item, depth + 1));
  }

  /** Null where tomlj throws instead of listing the error: some escapes, and deep nesting. */
  static @Nullable TomlParseResult tryToParse(String text) {
    try {
      return Toml.parse(text);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return null;
    }
  }

  private static BadInput syntaxError(Path file, String text, TomlParseError error) {
    List<String> lines = text.lines().toList();
    int number = Math.max(1, Math.min(error.position().line(), lines.size()));
    String line = lines.isEmpty() ? "" : lines.get(number - 1).strip();
    String problem = String.valueOf(error.getMessage());
    String found =
        TomlWriter.mayHoldSecret(line) || line.length() > 120 || problem.length() > 200
            ? "this is not valid TOML"
            : "`" + line + "` is not valid TOML (" + problem + ")";
    return new BadInput(file + ", line " + number + ": " + found + ". " + remedy(line, problem));
  }

  private static String remedy(String line, String problem) {
    String code = line.replaceFirst("#.*", "").strip();
    if (problem.contains("previously defined")) {
      return "Give each key and table once; each sensor starts with [[sensor]].";
    }
    if (code.matches(".*[“”„‘’].*")) {
      return "Use straight quotes: \"like this\".";
    }
    if (code.startsWith("```")) {
      return "Delete the lines of backticks, which a Markdown page puts around the file.";
    }
    if (problem.contains("escape")) {
      return "Put text that has a backslash in single quotes.";
    }
    if (!code.contains("=") && code.matches("[^\\[\\]]*[,;\\t].*")) {
      return "If this is a log, name the rig file first and the log second.";
    }
    if (code.matches("[^=]*=\\s*[-+]?\\d+,\\d.*")) {
      return "Write a decimal point, as in 0.05.";
    }
    if (code.matches("[^=]*=\\s*[-+.\\d].*")) {
      return "Write a number like 0.05 or 4e6, without a unit: the key names the unit.";
    }
    return "Write key = value, with text in quotes and every bracket closed.";
  }
}
