package io.lambdarig.protocol.log;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line as a serial terminal saves it: the terminal's stamp, then what the board printed.
 *
 * @param marked whether brackets or an arrow set the stamp off, rather than a space alone
 */
record StampPrefix(String stamp, String rest, boolean marked) {
  private static final Pattern BRACKETED =
      Pattern.compile("\\h*+[\\[(<]\\h*+([^\\])>]{3,48})[\\])>]\\h*+(?:(?:->|[>:]|-(?= ))\\h*+)?");
  private static final Pattern BARE =
      Pattern.compile(
          "\\h*+([^:;\\t]{0,32}\\d:\\d\\d(?::\\d\\d)?+(?:[.,:]\\d++)?+(?: ?[AaPp][Mm](?!\\w))?+"
              + "(?:Z|[+-]\\d\\d:?\\d\\d)?+)(?:\\h*+(->|[>→]|:(?= )|-(?= ))\\h*+|\\h++)");

  /** Seconds since the terminal or the board started, as in [ 12.345]. */
  private static final Pattern UPTIME = Pattern.compile("\\d+\\.\\d{3,}");

  /** Tera Term's elapsed time begins with its whole days. */
  private static final Pattern DAYS = Pattern.compile("^(\\d) (?=\\d\\d:)");

  /** What a program's logging puts after the stamp. */
  private static final Pattern LEVEL = Pattern.compile("^\\[?(?:INFO|DEBUG)\\]?(?: - |: ?| +)");

  StampPrefix {
    rest = LEVEL.matcher(rest).replaceFirst("");
  }

  /** Null if the text does not begin so. */
  static @Nullable StampPrefix of(String text) {
    if (text.indexOf(':') < 0 && !text.startsWith("[")) {
      return null;
    }
    Matcher bracketed = BRACKETED.matcher(text);
    if (bracketed.lookingAt()) {
      String stamp = DAYS.matcher(bracketed.group(1).strip()).replaceFirst("$1 days ");
      return Stamp.parse(stamp) != null || UPTIME.matcher(stamp).matches()
          ? new StampPrefix(stamp, text.substring(bracketed.end()), true)
          : null;
    }
    Matcher bare = BARE.matcher(text);
    return bare.lookingAt() && Stamp.parse(text) == null && Stamp.parse(bare.group(1)) != null
        ? new StampPrefix(bare.group(1), text.substring(bare.end()), bare.group(2) != null)
        : null;
  }
}
