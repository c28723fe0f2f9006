package io.lambdarig.app.rig;

import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.Optional;

/** The free texts of a rig file. They change no figure, and go with its results. */
@Internal
public final class Labels {
  static final List<Keys> KEYS =
      List.of(Keys.table("specimen", "name"), Keys.table("run", "operator", "notes"));

  public static final int MOST_NAME_CHARS = 100;
  public static final int MOST_NOTES_CHARS = 1000;

  private Labels() {}

  public static About about(Rig rig) {
    return About.labelled(
        text(rig.section("specimen"), "name", MOST_NAME_CHARS),
        text(rig.section("run"), "operator", MOST_NAME_CHARS),
        text(rig.section("run"), "notes", MOST_NOTES_CHARS));
  }

  private static Optional<String> text(Section table, String key, int mostChars) {
    String text = table.text(key, "").strip();
    if (text.length() > mostChars) {
      throw table.error(key, "is too long. Shorten it to " + mostChars + " characters.");
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
