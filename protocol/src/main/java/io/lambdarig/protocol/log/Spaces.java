package io.lambdarig.protocol.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Cuts lines at runs of spaces, which also occur inside stamps and headings. */
final class Spaces {
  private static final Set<String> TAILS = Set.of("am", "pm", "a.m.", "p.m.", "°c", "°f");

  /** Where a heading such as COMSOL's "Temperature (K), Point Probe 1" begins. */
  private static final String BEFORE_QUANTITY = "\\s(?=\\p{Lu}[\\p{Ll} ]* \\([^()]*\\), )";

  private Spaces() {}

  static List<String> split(String written) {
    // A spreadsheet that took each line for one cell saves it in quotes.
    boolean quoted = written.startsWith("\"") && written.indexOf('"', 1) == written.length() - 1;
    String text =
        quoted && written.length() > 2 ? written.substring(1, written.length() - 1) : written;
    List<String> cells = new ArrayList<>();
    StampPrefix prefix = StampPrefix.of(text);
    String line = prefix == null ? text : prefix.rest();
    if (prefix != null && !(prefix.marked() && line.isBlank())) {
      cells.add(prefix.stamp());
    }
    int at = 0;
    while (at < line.length()) {
      if (line.charAt(at) <= ' ') {
        at++;
        continue;
      }
      int closing = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
      if (closing > 0) {
        cells.add(line.substring(at + 1, closing));
        at = closing + 1;
        continue;
      }
      int from = at;
      while (at < line.length() && line.charAt(at) > ' ') {
        at++;
      }
      String token = line.substring(from, at);
      int last = cells.size() - 1;
      if (last >= 0 && continues(cells.get(last), token)) {
        cells.set(last, cells.get(last) + " " + token);
      } else if (!token.equals("->")) {
        cells.add(token);
      }
    }
    return cells;
  }

  private static boolean continues(String cell, String token) {
    if (token.indexOf(':') > 0) {
      Stamp stamp = Stamp.parse(cell);
      return stamp != null && stamp.clock() == null;
    }
    return token.charAt(0) > '9'
        && !cell.isEmpty()
        && Character.isDigit(cell.charAt(0))
        && TAILS.contains(token.toLowerCase(Locale.ROOT));
  }

  /** The row cut at every single space, for a file that marks an empty cell with two. */
  static Row splitAtEach(Row row) {
    return new Row(row.line(), Arrays.asList(row.text().split(" ", -1)), row.text());
  }

  /** A row of headings cut to the table's width, by the first rule that gets there. */
  static Row headings(Row row, int width) {
    String text =
        Cells.trim(row.text())
            .replace('\u00A0', ' ')
            .replaceFirst("^[#%]\\s*", "")
            .replaceFirst("^\\((\".*\")\\)$", "$1"); // Fluent's ("Time Step" "front")
    String unitsJoined = text.replaceAll("(?<![\\s)\\]])\\s(?=[(\\[°])", "\u00A0");
    String stampJoined = unitsJoined.replaceFirst("(?i)\\b(date)\\s+(time)", "$1\u00A0$2");
    List<List<String>> cuts =
        List.of(
            text.contains("), ")
                ? Arrays.asList(text.split("\\s{2,}|\t|" + BEFORE_QUANTITY, -1))
                : split(text),
            split(text),
            split(unitsJoined),
            Arrays.asList(text.split("\\s{2,}|\t", -1)),
            split(stampJoined),
            Arrays.asList(text.split("\\s{2,}|\t|(?<=[)\\]])\\s", -1)),
            split(stampJoined.replaceAll("(?<=\\p{L}) (?=\\d)", "\u00A0")));
    for (List<String> cells : cuts) {
      if (cells.size() == width) {
        return new Row(
            row.line(), cells.stream().map(c -> c.replace('\u00A0', ' ')).toList(), row.text());
      }
    }
    return new Row(row.line(), List.of(), row.text());
  }
}
