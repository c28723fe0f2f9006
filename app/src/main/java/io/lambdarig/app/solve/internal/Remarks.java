package io.lambdarig.app.solve.internal;

import java.util.function.Consumer;

/** Tells how a file of readings was read, through a problem's stream of progress. */
public record Remarks(Consumer<String> progress) {
  /** A line of progress that begins so becomes one of the result's warnings. */
  public static final String WARNING = "warning: ";

  public void note(String sentence) {
    progress.accept("note: " + sentence);
  }

  public void assume(String sentence) {
    progress.accept(WARNING + sentence);
  }
}
