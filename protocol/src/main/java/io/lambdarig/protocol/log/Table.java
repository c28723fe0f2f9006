package io.lambdarig.protocol.log;

import java.nio.file.Path;

/** A file's table, found among whatever else the file holds. */
record Table(Path file, Source source, Layout layout, NumberStyles styles) {
  static Table find(LogFile file, LogOptions options, Cells cells, Notes notes)
      throws LogException {
    Path name = file.name();
    Source source = file.source(options, cells, notes);
    Layout layout = layout(name, source, options, cells);
    Source joined = SplitDecimals.of(name, source, layout, options).orElse(null);
    if (joined != null) {
      source = joined;
      layout = layout(name, source, options, cells);
    }
    return new Table(name, source, layout, new NumberStyles(name, layout, source, options));
  }

  private static Layout layout(Path file, Source source, LogOptions options, Cells cells)
      throws LogException {
    try (Rows rows = source.open()) {
      return new Layout(file, Head.read(rows, cells), source, options);
    }
  }
}
