package io.lambdarig.app.init.internal;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Readers of what is typed. Each refuses with a sentence that says what to type instead. */
final class Replies {
  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
  private static final int MOST_SENSORS = 8;

  private Replies() {}

  /** One of the words, in any case. */
  static Function<String, String> oneOf(List<String> words) {
    return text ->
        words.stream()
            .filter(text::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> new BadInput(Spelling.advice(text, words)));
  }

  /** A number in this range, with or without its unit. */
  static Function<String, Double> number(double least, double most, String unit, String hint) {
    return text -> {
      String digits = withoutUnit(text, unit);
      if (digits.matches("\\d+,\\d+")) {
        throw new BadInput("Write a decimal point, and no comma between thousands.");
      }
      double value = digits.matches(NUMBER) ? Double.parseDouble(digits) : Double.NaN;
      if (!(value >= least && value <= most)) {
        throw new BadInput(
            "Give a number from %s to %s, in %s%s."
                .formatted(Figures.plain(least), Figures.plain(most), unit, hint));
      }
      return value;
    };
  }

  private static String withoutUnit(String text, String unit) {
    for (String spelling :
        List.of(unit, unit.replace("°", "").replace("³", "3").replace("Ω", "ohm"))) {
      int start = text.length() - spelling.length();
      if (start > 0 && text.regionMatches(true, start, spelling, 0, spelling.length())) {
        return text.substring(0, start).strip();
      }
    }
    return text;
  }

  /** "100x80" for a rectangle, or "d50" for a disc. */
  static Setup.Size size(String text) {
    String plain = withoutUnit(text, "mm").toLowerCase(Locale.ROOT).replaceAll("\\s|mm", "");
    Function<String, Double> length = number(3, 1000, "mm", ", for each length");
    String[] sides = plain.split("[x×*]", -1);
    if (sides.length == 2) {
      double width = length.apply(sides[0]);
      double height = length.apply(sides[1]);
      return new Setup.Size(width * height, Math.min(width, height));
    }
    if (plain.matches("[dø⌀].*")) {
      double diameter = length.apply(plain.substring(1));
      return new Setup.Size(Math.PI * diameter * diameter / 4, diameter);
    }
    throw new BadInput("Give both sides, as in 100x80, or a disc's diameter, as in d50.");
  }

  /** Depths in mm, or the words front, middle and back; returned rising. */
  static Function<String, List<Double>> depths(double thicknessMm) {
    return text -> {
      List<Double> depths = new ArrayList<>();
      for (String word :
          text.toLowerCase(Locale.ROOT).replace("mm", " ").strip().split("[,;\\s]+", -1)) {
        double depth =
            switch (word) {
              case "front" -> 0;
              case "middle" -> thicknessMm / 2;
              case "back" -> thicknessMm;
              default ->
                  number(0, thicknessMm, "mm", ", or front, middle or back, for each sensor")
                      .apply(word);
            };
        if (depths.contains(depth)) {
          throw new BadInput("Give each sensor a depth of its own.");
        }
        depths.add(depth);
      }
      if (depths.size() > MOST_SENSORS) {
        throw new BadInput("Give up to " + MOST_SENSORS + " here, and add others to the file.");
      }
      return depths.stream().sorted().toList();
    };
  }

  static String port(String text) {
    if (!text.matches("[\\p{Graph}&&[^\"\\\\@]]+") || !text.matches("(?i).*[/:].*|COM\\d+")) {
      throw new BadInput(
          "Give a device such as /dev/ttyUSB0, or an address such as tcp://HOST:5025.");
    }
    return text;
  }
}
