package io.lambdarig.app.internal.runs;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Estimate;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** A run's result.json, read back, so that its report shows what the run found without a refit. */
public final class ResultFile {
  private static final int MOST_BYTES = 1 << 20;

  private final JsonNode root;
  private final Estimate estimate;

  private ResultFile(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      root = SavedEstimate.JSON.readTree(in.readNBytes(MOST_BYTES));
      estimate = SavedEstimate.in(root);
    } catch (JacksonException | IllegalArgumentException e) {
      throw new BadInput(
          file + " is damaged. `lambdarig fit` on its folder gives the result again.", e);
    } catch (IOException e) {
      throw BadInput.file("read", file, e);
    }
  }

  /**
   * Empty while the folder's run is going, or if it was cut off. A damaged one is a {@link
   * BadInput}.
   */
  public static Optional<ResultFile> in(Path folder) {
    Path file = folder.resolve("result.json");
    return Files.exists(file) ? Optional.of(new ResultFile(file)) : Optional.empty();
  }

  /** The result of the run whose folder or samples this log is, if it has an undamaged one. */
  public static Optional<ResultFile> beside(Path log) {
    try {
      return in(SampleFiles.folderOf(log));
    } catch (BadInput damaged) {
      return Optional.empty();
    }
  }

  /** Whether a log is a run's folder or its samples, and that run tripped or may have. */
  public static boolean mayHaveTripped(Path log) {
    try {
      return in(SampleFiles.folderOf(log)).flatMap(ResultFile::trip).isPresent();
    } catch (BadInput damaged) {
      return true; // Not an error, because a fit is the remedy for a damaged result.
    }
  }

  /** Why the run tripped; empty if it did not. */
  public Optional<String> trip() {
    return run()
        .filter(run -> run.ending() == Result.Ending.TRIPPED)
        .map(run -> run.reason().orElse(""));
  }

  public Estimate estimate() {
    return estimate;
  }

  /** A key of the top level that holds text, such as "ended". */
  public Optional<String> text(String key) {
    return Optional.ofNullable(root.path(key).textValue());
  }

  /** A key of the top level that holds a number, such as "duration_s". */
  public OptionalDouble number(String key) {
    return SavedEstimate.optional(root, key);
  }

  public About about() {
    return new About(
        text("specimen"),
        text("operator"),
        text("notes"),
        number("simulated").stream().mapToObj(flag -> flag == 1).findFirst(),
        text("settings_sha256"),
        word("kind", About.Kind.values()),
        SavedEstimate.each(root.path("sources"), JsonNode::asText));
  }

  /** Empty for the result of {@code fit}, which someone has saved in the folder. */
  public Optional<Result.Run> run() {
    return word("ended", Result.Ending.values())
        .map(
            ending ->
                new Result.Run(
                    text("run").orElse(""),
                    (long) number("ts").orElse(0),
                    number("duration_s").orElse(0),
                    ending,
                    text("end_reason")));
  }

  private <T extends Enum<T>> Optional<T> word(String key, T[] words) {
    String given = text(key).orElse("");
    return Arrays.stream(words).filter(word -> word.name().equalsIgnoreCase(given)).findFirst();
  }
}
