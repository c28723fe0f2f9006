package io.lambdarig.app.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A case file of {@code solve}: TOML that is read, overridden and checked as a rig file is. */
public final class CaseFile {
  private final String source;
  private final Table table;
  private final Section top;

  private CaseFile(Path file, String source) {
    this.source = source;
    table = RigText.parse(file, source);
    top = new Section(file, "", table);
  }

  /** Reads the file, then applies each {@code key=value}. */
  public static CaseFile read(Path file, List<String> overrides) {
    CaseFile read = new CaseFile(file, RigText.read(file, "case file"));
    overrides.forEach(override -> Overrides.apply(read.table, override));
    return read;
  }

  public Section top() {
    return top;
  }

  /** Refuses any other key, with its line and the nearest of these. */
  public void refuseOtherThan(List<Keys> keys) {
    KnownKeys.check(keys, top, "", new ArrayList<>());
  }

  /** The case as it is in effect, overrides included. */
  public String toml() {
    return TomlWriter.write(table, source);
  }
}
