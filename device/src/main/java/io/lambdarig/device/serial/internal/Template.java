package io.lambdarig.device.serial.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command or a reply as the rig file spells it: text with placeholders in braces.
 *
 * <pre>
 * {value}             the number
 * {value:05.2f}       five characters wide, filled with zeros, with two decimals
 * {value*100:04d}     the number times 100, as four digits
 * {channel}           the supply's output
 * {} and {:4}         in a reply: text, or four characters, to pass over
 * </pre>
 */
public final class Template {
  private static final Pattern BRACES = Pattern.compile("\\{([^{}]*)}");
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?<value>value(?:\\*(?<factor>\\d{1,7}(?:\\.\\d{1,7})?))?)?"
              + "(?::(?<zero>0)?(?<width>[1-9]\\d?)?(?:\\.(?<decimals>\\d)f|(?<whole>d))?)?");
  private static final int USUAL_DECIMALS = 3;

  /**
   * A placeholder.
   *
   * @param width in characters, or 0 for any
   * @param decimals or -1 if none are stated
   */
  private record Slot(boolean isValue, double factor, boolean zeros, int width, int decimals) {}

  /** The text before each slot, and after the last. */
  private final List<String> texts = new ArrayList<>();

  private final List<Slot> slots = new ArrayList<>();

  /**
   * Reads one whose {channel} is already filled in.
   *
   * @param values how many {value} it must have
   * @throws IllegalArgumentException with what to give instead
   */
  private Template(String text, int values) {
    Matcher braces = BRACES.matcher(text);
    int from = 0;
    for (; braces.find(); from = braces.end()) {
      texts.add(text.substring(from, braces.start()));
      slots.add(slot(braces.group(1)));
    }
    texts.add(text.substring(from));
    require(text.chars().allMatch(c -> c > 0 && c < 256), "characters of Latin-1 only");
    require(
        slots.stream().filter(Slot::isValue).count() == values,
        values == 0
            ? "text with no {value} in it"
            : "text with one {value} where the number stands");
  }

  private static Slot slot(String inside) {
    Matcher parts = PLACEHOLDER.matcher(inside);
    require(
        parts.matches(),
        "placeholders such as {value}, {value:.2f} or {value*10:03d}, not {" + inside + "}");
    double factor = Double.parseDouble(Objects.requireNonNullElse(parts.group("factor"), "1"));
    require(factor > 0, "a factor above zero");
    String otherwise = parts.group("whole") == null ? "-1" : "0";
    return new Slot(
        parts.group("value") != null,
        factor,
        parts.group("zero") != null,
        Integer.parseInt(Objects.requireNonNullElse(parts.group("width"), "0")),
        Integer.parseInt(Objects.requireNonNullElse(parts.group("decimals"), otherwise)));
  }

  private static void require(boolean holds, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(wanted);
    }
  }

  /** A command that carries a number, or one that does not. */
  public static Template command(String text, boolean withValue) {
    Template command = new Template(text, withValue ? 1 : 0);
    require(!text.isBlank(), "a command that is not empty");
    require(command.slots.stream().allMatch(Slot::isValue), "a command with no {} in it");
    return command;
  }

  /** The command with this number in it. */
  public String with(double value) {
    if (slots.isEmpty()) {
      return texts.get(0);
    }
    Slot slot = slots.get(0);
    String format =
        "%"
            + (slot.width == 0 ? "" : (slot.zeros ? "0" : "") + slot.width)
            + "."
            + (slot.decimals < 0 ? USUAL_DECIMALS : slot.decimals)
            + "f";
    return texts.get(0) + String.format(Locale.ROOT, format, value * slot.factor) + texts.get(1);
  }

  /** The form of a reply. */
  public record Reply(Pattern pattern, double factor) {
    public boolean matches(String reply) {
      return pattern.matcher(reply.strip()).matches();
    }

    /** The number in a reply, if the reply has this form. */
    public OptionalDouble value(String reply) {
      Matcher parts = pattern.matcher(reply.strip());
      return parts.matches() && parts.group(1).strip().matches(Framing.NUMBER)
          ? OptionalDouble.of(Double.parseDouble(parts.group(1)) / factor)
          : OptionalDouble.empty();
    }
  }

  /**
   * A reply with one number in it.
   *
   * @param unit a pattern of the symbol that may follow the number unannounced
   */
  public static Reply reply(String text, String unit) {
    return new Template(text.strip(), 1).asReply(unit);
  }

  /** A reply with no number in it. */
  public static Reply acknowledgement(String text) {
    return new Template(text.strip(), 0).asReply("");
  }

  private Reply asReply(String unit) {
    StringBuilder pattern = new StringBuilder(literal(texts.get(0)));
    double factor = 1;
    for (int index = 0; index < slots.size(); index++) {
      Slot slot = slots.get(index);
      String next = texts.get(index + 1);
      require(
          slot.width > 0 || !next.isEmpty() || index == slots.size() - 1,
          "a width, as in {:4}, to a placeholder that another follows directly");
      factor = slot.isValue ? slot.factor : factor;
      pattern.append(slot.isValue ? number(slot, unit) : passedOver(slot, next));
      pattern.append(literal(next));
    }
    return new Reply(Pattern.compile(pattern.toString(), Pattern.CASE_INSENSITIVE), factor);
  }

  private static String number(Slot slot, String unit) {
    if (slot.width == 0) {
      return " *((?>" + Framing.NUMBER + "))(?: ?(?:" + unit + "))?";
    }
    String point = slot.decimals > 0 ? "(?=[-+ \\d]{1," + (slot.width - 1) + "}\\.\\d)" : "";
    return point + "([-+ .\\d]{" + slot.width + "})";
  }

  /** Up to the first of the next character, so that no reply can make the match take long. */
  private static String passedOver(Slot slot, String next) {
    if (slot.width > 0) {
      return ".{" + slot.width + "}";
    }
    return next.isEmpty() ? ".*" : String.format("[^\\x%02x]*+", (int) next.charAt(0));
  }

  private static String literal(String text) {
    return Stream.of(text.split(" +", -1)).map(Pattern::quote).collect(Collectors.joining(" +"));
  }
}
