package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A whole log in memory: each row is its time, then its flux and channels in the file's order. */
record ReadLog(List<Column> channels, List<List<Double>> rows, String notes) {
  static ReadLog of(Path file, LogOptions options) throws LogException {
    try (LogReader log = LogReader.open(file, options)) {
      List<Column> channels =
          log.columns().all().stream()
              .filter(column -> column.role() == Role.CHANNEL || column.role() == Role.FLUX)
              .toList();
      List<List<Double>> rows = new ArrayList<>();
      while (log.next()) {
        List<Double> row = new ArrayList<>(List.of(log.seconds()));
        for (Column channel : channels) {
          row.add(log.value(channel));
        }
        rows.add(row);
      }
      return new ReadLog(channels, rows, String.join("\n", log.notes().sentences()));
    }
  }

  static ReadLog of(Path folder, String text, LogOptions options) throws IOException, LogException {
    return of(Files.writeString(folder.resolve("log.csv"), text), options);
  }

  static ReadLog of(Path folder, String text) throws IOException, LogException {
    return of(folder, text, new LogOptions());
  }

  /** Field 0 is the time. */
  List<Double> field(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }

  List<String> labels() {
    return channels.stream().map(Column::label).toList();
  }
}
