package io.lambdarig.protocol.log;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells what a cell holds. */
final class Cells {
  enum Content {
    EMPTY,
    NUMBER,
    STAMP,
    /** A logger's or a spreadsheet's word for no reading. */
    MISSING,
    TEXT;

    boolean isValue() {
      return this == NUMBER || this == STAMP;
    }
  }

  /** SCPI meters send ±9.9E+37 for an overload, and some loggers the largest float. */
  private static final double OVERLOAD = 1e30;

  private static final int LONGEST_QUOTE = 40;
  private static final Set<String> MISSING_WORDS =
      Set.of(
          ("nan na n/a n.a. null none nil missing unavailable unknown invalid nodata inf infinity ∞"
               + " ovf ovl ovld ol o.l 0.l over under overload overflow underflow overrange"
               + " underrange outofrange open opentc tcopen burnout fault err error fail failed nc"
               + " #n/a #nv #value! #wert! #div/0! #num! #ref! #name? #null! 1.#inf 1.#ind 1.#qnan"
               + " nan(ind)")
              .split(" ", -1));

  private final Set<String> ownWords = new HashSet<>();
  private final double[] ownNumbers;

  /** Takes the user's own words and numbers for a missing reading. */
  Cells(List<String> missing) {
    ownNumbers = new double[missing.size()];
    for (int i = 0; i < ownNumbers.length; i++) {
      ownWords.add(key(missing.get(i)));
      ownNumbers[i] = Numeral.plain(trim(missing.get(i)).replace(',', '.'), '.');
    }
  }

  Content content(String cell) {
    if (cell.isEmpty()) {
      return Content.EMPTY;
    }
    if (!Double.isNaN(Numeral.plain(cell, '.')) || !Double.isNaN(Numeral.plain(cell, ','))) {
      return Content.NUMBER;
    }
    if (isMissingWord(cell)) {
      return Content.MISSING;
    }
    if (Stamp.parse(cell) != null) {
      return Content.STAMP;
    }
    return Numeral.parse(cell) != null ? Content.NUMBER : Content.TEXT;
  }

  boolean isMissingWord(String cell) {
    String key = key(cell);
    // Also an empty cell and any run of dashes, stars or the like, which leave an empty key.
    return key.isEmpty() || MISSING_WORDS.contains(key) || ownWords.contains(key);
  }

  /** One of the words for no reading that need no setting. */
  static boolean isMark(String cell) {
    return MISSING_WORDS.contains(key(cell));
  }

  boolean isMissingNumber(double value) {
    for (double own : ownNumbers) {
      if (value == own) {
        return true;
      }
    }
    return Math.abs(value) >= OVERLOAD;
  }

  private static String key(String cell) {
    StringBuilder key = new StringBuilder();
    for (char c : cell.toLowerCase(Locale.ROOT).toCharArray()) {
      if ("+-–—*?_<> ".indexOf(c) < 0 || (c == '?' && key.length() > 0)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** Strips spaces of every kind, stray byte-order marks and DOS's end-of-file mark. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  /** The cell as a message shows it. */
  static String quote(String cell) {
    String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "…" : cell;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
