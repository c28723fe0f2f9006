package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.internal.Encodings;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A text file, with its encoding and delimiter found from its first bytes. */
final class TextSource implements Source {
  /** Enough lines to outweigh a preamble, few enough to try each delimiter quickly. */
  private static final int TRIAL_LINES = 30;

  /** Spaces also occur inside cells, so any other delimiter that does nearly as well wins. */
  private static final double SPACE_WEIGHT = 0.7;

  private final LogFile file;
  private final Charset encoding;
  private final Delimiter delimiter;

  /** Null unless each value has its name beside it. */
  private final LabelledRows.@Nullable Habit labelled;

  TextSource(LogFile file, byte[] head, LogOptions options, Cells cells) throws LogException {
    this.file = file;
    encoding = Encodings.detect(head, options.encoding);
    String text = new String(head, encoding);
    if (isBinary(text)) {
      throw new LogException(
          file.name(),
          "it is not text",
          "Export the log as CSV or .xlsx, or name its encoding with log.encoding");
    }
    List<String> trial = lastLines(text).stream().map(TextRows::uncoloured).toList();
    labelled = LabelledRows.Habit.of(trial).orElse(null);
    Delimiter known = labelled != null ? Delimiter.SPACE : options.delimiter;
    delimiter = known != null ? known : detect(file.name(), String.join("\n", trial) + "\n", cells);
  }

  @Override
  public Rows open() throws LogException {
    try {
      Rows rows =
          new TextRows(
              file.name(),
              new InputStreamReader(Files.newInputStream(file.content()), encoding),
              delimiter);
      return labelled == null ? rows : new LabelledRows(rows, labelled);
    } catch (IOException e) {
      throw LogFile.unreadable(file.name(), e);
    }
  }

  @Override
  public Optional<Delimiter> delimiter() {
    return Optional.of(labelled == null ? delimiter : Delimiter.COMMA);
  }

  @Override
  public String description() {
    String cells = delimiter.name().toLowerCase(Locale.ROOT) + "-separated";
    return encoding.name() + " text, " + (labelled == null ? cells : "labelled values");
  }

  /** Zeros at the end do not count: a power cut leaves them in place of the last lines. */
  private static boolean isBinary(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    int controls = 0;
    for (int i = 0; i < end; i++) {
      controls += text.charAt(i) < '\t' ? 1 : 0;
    }
    return controls > 8 + end / 100 || (end == 0 && !text.isEmpty());
  }

  /** The last lines with digits among those that the layout is learnt from. */
  private static List<String> lastLines(String text) {
    List<String> lines =
        text.lines()
            .limit(Limits.HEAD_LINES)
            .filter(line -> line.chars().anyMatch(Character::isDigit))
            .toList();
    return lines.subList(Math.max(0, lines.size() - TRIAL_LINES), lines.size());
  }

  private static Delimiter detect(Path name, String text, Cells cells) {
    Delimiter best = Delimiter.COMMA;
    double bestScore = 0;
    for (Delimiter candidate : Delimiter.values()) {
      if (text.indexOf(candidate.character) >= 0) {
        double score = score(new TextRows(name, new StringReader(text), candidate), cells);
        score *= candidate == Delimiter.SPACE ? SPACE_WEIGHT : 1;
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private static boolean isScrap(String cell, Cells.Content content) {
    // Cut at its commas, "3,1 479,8" leaves what looks like one thousand four hundred.
    return content == Cells.Content.TEXT
        ? Character.isDigit(cell.charAt(0))
        : content == Cells.Content.NUMBER && cell.indexOf(' ') > 0 && cell.matches("\\d+( \\d+)+");
  }

  /**
   * A wrong delimiter leaves scraps such as "5;21" that hold digits yet are no values. Words are no
   * such sign: a log may have any number of status columns.
   */
  private static double score(Rows rows, Cells cells) {
    double score = 0;
    try (rows) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        int values = 0;
        int scraps = 0;
        for (int i = 0; i < row.width(); i++) {
          Cells.Content content = cells.content(row.cell(i));
          values += content.isValue() ? 1 : 0;
          scraps += isScrap(row.cell(i), content) ? 1 : 0;
        }
        score += values >= 2 ? (double) values / (values + 4 * scraps) : 0;
      }
    } catch (LogException pastALimit) {
      return score + Double.MIN_NORMAL; // If nothing does better, reading reports the limit.
    }
    return score;
  }
}
