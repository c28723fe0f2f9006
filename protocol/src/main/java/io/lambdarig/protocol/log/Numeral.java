package io.lambdarig.protocol.log;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, before it is known which mark is the decimal one.
 *
 * @param digits with their marks, such as "1.234,5"
 * @param unit as typed after the number
 */
record Numeral(String sign, String digits, String exponent, @Nullable Unit unit) {
  /** Stands for a decimal mark that the digits do not reveal. */
  static final char UNKNOWN_MARK = 0;

  private static final int LONGEST = 80;
  private static final int EXACT_DIGITS = 15;
  private static final Pattern SHAPE =
      Pattern.compile("([+-]?) ?([.,]?\\d(?:[\\d.,' ]*\\d)?[.,]?)([eE][+-]?\\d+)? ?(\\D.*)?");

  /** A spreadsheet's (1.5) or 1.5-. Without decimals it might be a heading, as in (1), (2). */
  private static final Pattern NEGATIVE =
      Pattern.compile("\\((\\d[\\d.,' ]*[.,]\\d+)\\)|(\\d[\\d.,' ]*[.,]\\d+)-");

  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*");

  /** Reads sign, digits, mark and exponent alone, without allocating; NaN for anything else. */
  static double plain(String text, char mark) {
    int length = text.length();
    int at = length > 0 && (text.charAt(0) == '-' || text.charAt(0) == '+') ? 1 : 0;
    long mantissa = 0;
    long scale = 1;
    int count = 0;
    boolean marked = false;
    for (; at < length; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        mantissa = mantissa * 10 + (c - '0');
        scale *= marked ? 10 : 1;
        count++;
      } else if (c == mark && !marked) {
        marked = true;
      } else {
        break;
      }
    }
    if (count == 0 || length > LONGEST || (at < length && !isExponent(text, at))) {
      return Double.NaN;
    }
    if (at < length || count > EXACT_DIGITS) {
      return Double.parseDouble(text.replace(mark, '.'));
    }
    // Both are exact doubles, so their quotient is rounded correctly.
    double value = (double) mantissa / scale;
    return text.charAt(0) == '-' ? -value : value;
  }

  private static boolean isExponent(String text, int from) {
    int at = from + 1;
    if (at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+')) {
      at++;
    }
    int firstDigit = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return (text.charAt(from) | 0x20) == 'e' && at > firstDigit && at == text.length();
  }

  /** Null unless the text is a number under one decimal mark or the other. */
  static @Nullable Numeral parse(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    String ascii =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replace('−', '-')
            .replace('–', '-')
            .replace('’', '\'');
    Matcher negative = NEGATIVE.matcher(ascii);
    Matcher parts = SHAPE.matcher(negative.matches() ? negative.replaceFirst("-$1$2") : ascii);
    if (!parts.matches()) {
      return null;
    }
    String suffix = parts.group(4);
    Unit unit = suffix == null ? null : Unit.parse(suffix).orElse(null);
    if (suffix != null && (unit == null || "([_-/,;|\t".indexOf(suffix.charAt(0)) >= 0)) {
      return null; // "101 (C)" is a channel's heading.
    }
    String exponent = parts.group(3);
    Numeral numeral =
        new Numeral(parts.group(1), parts.group(2), exponent == null ? "" : exponent, unit);
    return numeral.canonical('.') == null && numeral.canonical(',') == null ? null : numeral;
  }

  /** As Java writes numbers, or null if the digits make no sense with this decimal mark. */
  @Nullable String canonical(char mark) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (!isDigits(fraction)) {
      return null;
    }
    if (!isDigits(whole)) {
      Matcher groups = GROUPED.matcher(whole);
      if (!groups.matches()) {
        return null;
      }
      whole = whole.replace(groups.group(1), "");
    }
    return sign + whole + (fraction.isEmpty() ? "" : "." + fraction) + exponent;
  }

  /** The decimal mark if only one makes sense, as in 12,5 or 1,234,567 but not in 1,234. */
  char impliedMark() {
    boolean point = canonical('.') != null;
    boolean comma = canonical(',') != null;
    if (point && comma) {
      return exponent.isEmpty() ? UNKNOWN_MARK : writtenMark();
    }
    return point ? '.' : ',';
  }

  /** The point or comma among the digits, whatever it means. */
  char writtenMark() {
    return digits.indexOf('.') >= 0 ? '.' : digits.indexOf(',') >= 0 ? ',' : UNKNOWN_MARK;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
