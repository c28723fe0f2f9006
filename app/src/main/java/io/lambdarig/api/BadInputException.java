package io.lambdarig.api;

import io.lambdarig.app.cli.BadInput;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mistake in an experiment, a log or a sample. The message names the key, or the file and line,
 * and gives the remedy. It is written for people, so show it as it is.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }

  private BadInputException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }

  /** Does a piece of the command's work, and restates its refusal as the library's. */
  static <T> T from(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput e) {
      throw new BadInputException(e.getMessage(), e);
    }
  }
}
