package io.lambdarig.app.rig;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tomlj.Toml;

/** Writes a rig back as TOML, with the comments of its source and without its credentials. */
final class TomlWriter {
  private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");
  private static final Pattern USER_IN_URL = Pattern.compile("(?<=://)\\S*@");
  private static final Pattern ENDS_IN_COMMENT =
      Pattern.compile("(?:[^\"'#]|\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+')*+(#.*)");

  private final List<String> source;
  private final StringBuilder text = new StringBuilder();
  private final boolean[] copied;

  private TomlWriter(List<String> source) {
    this.source = source;
    copied = new boolean[source.size() + 1];
  }

  static String write(Table root, String source) {
    TomlWriter writer = new TomlWriter(source.lines().toList());
    writer.table(root, "");
    return writer.text.toString().stripLeading();
  }

  private void table(Table table, String prefix) {
    for (Map.Entry<String, Table.Entry> entry : table.entries.entrySet()) {
      Object value = entry.getValue().value();
      if (Table.tablesOf(value).isEmpty() && !KnownKeys.isSecret(entry.getKey())) {
        line(key(entry.getKey()) + " = " + value(value), entry.getValue().line());
      }
    }
    for (Map.Entry<String, Table.Entry> entry : table.entries.entrySet()) {
      Object value = entry.getValue().value();
      String path = prefix + key(entry.getKey());
      for (Table inner : Table.tablesOf(value)) {
        text.append('\n');
        line(value instanceof Table ? "[" + path + "]" : "[[" + path + "]]", inner.line);
        table(inner, path + ".");
      }
    }
  }

  /** Adds a line, with the comments that stood above and beside its original. */
  private void line(String content, int original) {
    String beside = "";
    if (original > 0 && original <= source.size() && !copied[original]) {
      copied[original] = true;
      int first = original - 1;
      while (first > 0 && (source.get(first - 1).strip() + "#").startsWith("#")) {
        first--;
      }
      for (String above : source.subList(first, original - 1)) {
        if (!above.isBlank() && !mayHoldSecret(above)) {
          text.append(above.strip()).append('\n');
        }
      }
      var comment = ENDS_IN_COMMENT.matcher(source.get(original - 1));
      if (comment.matches() && !mayHoldSecret(comment.group(1))) {
        beside = "  " + comment.group(1);
      }
    }
    text.append(content).append(beside).append('\n');
  }

  /** Whether a line of the file, perhaps commented out or mistyped, could show a credential. */
  static boolean mayHoldSecret(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    return lower.contains("passw")
        || lower.contains("token")
        || lower.contains("secret")
        || lower.contains("username")
        || USER_IN_URL.matcher(line).find();
  }

  private static String key(String key) {
    return BARE_KEY.matcher(key).matches() ? key : "\"" + Toml.tomlEscape(key) + "\"";
  }

  static String value(Object value) {
    if (value instanceof String string) {
      return "\"" + Toml.tomlEscape(USER_IN_URL.matcher(string).replaceAll("")) + "\"";
    }
    if (value instanceof List<?> items) {
      StringJoiner list = new StringJoiner(", ", "[", "]");
      items.forEach(item -> list.add(value(item)));
      return list.toString();
    }
    if (value instanceof Table) {
      return "a table";
    }
    return value instanceof Double number ? number(number) : value.toString();
  }

  /** The shortest usual spelling that reads back as the same number. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6)
        ? decimal.toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }
}
