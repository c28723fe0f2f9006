package io.lambdarig.protocol.log;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date, a clock time or both, before it is known which field is the day. */
record Stamp(@Nullable Day day, @Nullable Clock clock) {
  /**
   * Three fields, and the orders that their spelling allows.
   *
   * @param dotted whether points separate them, as they mostly do where the day comes first
   */
  record Day(List<Integer> fields, Set<DateOrder> orders, boolean dotted) {
    static final long INVALID = Long.MIN_VALUE;

    /** Days since 1970, or {@link #INVALID} if there is no such day. */
    long epochDay(DateOrder order) {
      DateOrder used = orders.size() == 1 ? orders.iterator().next() : order;
      int year = fields.get(used.yearField);
      try {
        return orders.contains(used)
            ? LocalDate.of(
                    year < 100 ? 2000 + year : year,
                    fields.get(used.monthField),
                    fields.get(used.dayField))
                .toEpochDay()
            : INVALID;
      } catch (DateTimeException e) {
        return INVALID;
      }
    }
  }

  /** How much a clock time says. */
  enum Form {
    FULL,
    /** 29:13.2, as spreadsheets shorten stamps. */
    MINUTES_AND_SECONDS,
    /** 12:30, held as hours and minutes. */
    TWO_FIELDS
  }

  /** Seconds since midnight, less the zone's offset where one is written. */
  record Clock(long seconds, int nanos, Form form) {}

  private static final int LONGEST = 64;

  /** How Python and pandas begin an elapsed time. */
  private static final Pattern DAYS_AND_HOURS = Pattern.compile("(\\d\\d?) days?,? (\\d\\d?)(?=:)");

  /** Chinese, Japanese and Korean put the half of the day before the clock time. */
  private static final Pattern LEADING_HALF =
      Pattern.compile("(?:(上午|午前|오전|am)|下午|午後|오후|pm) ?(\\d[\\d:.]+)$");

  /** A system log's stamp has no year, so its clock time is all that counts. */
  private static final Pattern MONTH_AND_DAY = Pattern.compile("([a-z]{3}) +\\d\\d?");

  private static final Pattern COMPACT = Pattern.compile("(\\d{8})[t_ -](\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<!\\d)(?<hours>\\d{1,4}):(?<minutes>\\d\\d?)(?::(?<seconds>\\d\\d?))?"
              + "(?:(?<mark>[.,:])(?<fraction>\\d+))?(?!\\d)"
              + "(?:\\h*(?<half>[ap])\\.? ?m\\.?)?"
              + "(?: ?(?:z|utc|gmt|[a-z]{1,2}[ds]t|[cew]et)(?![a-z]))?"
              + "(?: ?(?<zoneSign>[+-])(?<zoneHours>\\d\\d?):?(?<zoneMinutes>\\d\\d)?)?");
  private static final Pattern DAY =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?"
              + "(\\d{1,4}|[a-z]{3,9})([-/.年]|\\.? +)(\\d\\d?|[a-z]{3,9})([-/.月]|[.,]? +)"
              + "(\\d{1,4})[.日]?");
  private static final Pattern COMPACT_DAY = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** Null if the text is no stamp. */
  static @Nullable Stamp parse(String text) {
    if (text.length() > LONGEST || text.chars().noneMatch(Character::isDigit)) {
      return null;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.startsWith("[") && lower.endsWith("]")) {
      lower = lower.substring(1, lower.length() - 1);
    }
    lower = withHalfOfDayLast(lower);
    Matcher span = DAYS_AND_HOURS.matcher(lower);
    if (span.lookingAt()) {
      int hours = 24 * Integer.parseInt(span.group(1)) + Integer.parseInt(span.group(2));
      lower = hours + lower.substring(span.end());
    }
    if (lower.indexOf(':') < 0) {
      lower = COMPACT.matcher(lower).replaceFirst("$1 $2:$3:$4");
    }
    Matcher time = CLOCK.matcher(lower);
    if (!time.find()) {
      Day day = day(lower);
      return day == null ? null : new Stamp(day, null);
    }
    String before = lower.substring(0, time.start()).strip();
    if (!before.isEmpty() && "t_,-".indexOf(before.charAt(before.length() - 1)) >= 0) {
      before = before.substring(0, before.length() - 1);
    }
    String rest = (before + " " + lower.substring(time.end()).strip()).strip();
    boolean yearless =
        rest.length() <= 6
            && MONTH_AND_DAY.matcher(rest).matches()
            && MONTHS.contains(rest.substring(0, 3));
    if (rest.isEmpty() || yearless) {
      Clock clock = time.start() == 0 || yearless ? clock(time, yearless) : null;
      return clock == null ? null : new Stamp(null, clock);
    }
    Day day = day(rest.length() == 8 ? COMPACT_DAY.matcher(rest).replaceFirst("$1-$2-$3") : rest);
    Clock clock = clock(time, true);
    return day == null || clock == null ? null : new Stamp(day, clock);
  }

  private static String withHalfOfDayLast(String text) {
    if (text.chars().noneMatch(c -> c == 'm' || c > 'z')) {
      return text; // Spares most stamps the search.
    }
    Matcher half = LEADING_HALF.matcher(text);
    return half.find()
        ? half.replaceFirst(half.group(1) != null ? " $2 am" : " $2 pm").strip()
        : text;
  }

  private static @Nullable Clock clock(Matcher time, boolean dated) {
    int hours = Integer.parseInt(time.group("hours"));
    int minutes = Integer.parseInt(time.group("minutes"));
    String third = time.group("seconds");
    int seconds = third == null ? 0 : Integer.parseInt(third);
    String half = time.group("half");
    if (minutes > 59 || seconds > 60 || (half != null && hours > 12) || (dated && hours > 24)) {
      return null;
    }
    String fraction = time.group("fraction");
    int nanos = 0;
    if (fraction != null) {
      // After a colon, the field counts milliseconds and may lack its leading zeros.
      int padding = ":".equals(time.group("mark")) ? Math.max(0, 3 - fraction.length()) : 0;
      nanos = Integer.parseInt(("0".repeat(padding) + fraction + "00000000").substring(0, 9));
      if (third == null) {
        return dated ? null : new Clock(hours * 60L + minutes, nanos, Form.MINUTES_AND_SECONDS);
      }
    }
    if (half != null) {
      hours = hours % 12 + (half.equals("p") ? 12 : 0);
    }
    long total = hours * 3600L + minutes * 60L + seconds;
    if (time.group("zoneSign") != null) {
      String offsetMinutes = time.group("zoneMinutes");
      long offset =
          Integer.parseInt(time.group("zoneHours")) * 3600L
              + (offsetMinutes == null ? 0 : Integer.parseInt(offsetMinutes) * 60L);
      total += time.group("zoneSign").equals("-") ? offset : -offset;
    }
    return new Clock(
        total, nanos, third == null && half == null && !dated ? Form.TWO_FIELDS : Form.FULL);
  }

  private static @Nullable Day day(String text) {
    Matcher parts = DAY.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
    List<Integer> fields = new ArrayList<>();
    boolean named = false;
    for (int field = 0; field < 3; field++) {
      String token = parts.group(1 + 2 * field);
      int place = field;
      if (Character.isLetter(token.charAt(0))) {
        named = true;
        fields.add(MONTHS.indexOf(token.substring(0, 3)) + 1);
        orders.removeIf(order -> order.monthField != place);
      } else {
        fields.add(Integer.valueOf(token));
        orders.removeIf(
            order ->
                order.yearField == place
                    ? token.length() != 2 && token.length() != 4
                    : token.length() > 2);
      }
    }
    if (named && orders.contains(DateOrder.DMY)) {
      orders.remove(DateOrder.YMD); // 05-Jan-24
    }
    boolean separated =
        named || parts.group(2).equals("年") || isSameMark(parts.group(2), parts.group(4));
    return orders.isEmpty() || !separated || (named && fields.contains(0))
        ? null
        : new Day(fields, orders, !named && parts.group(2).startsWith("."));
  }

  private static boolean isSameMark(String first, String second) {
    return first.equals(second) && !first.isBlank();
  }
}
