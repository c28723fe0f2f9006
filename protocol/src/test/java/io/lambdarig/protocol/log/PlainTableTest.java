package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlainTableTest {
  @TempDir Path folder;

  @Test
  void aSensorWithoutAReadingIsARowButAClosingRemarkIsNot() throws Exception {
    String text = "name,temperature_c\nTop left,\nT2,20\nEnd of file,\nThank you\n";
    PlainTable table = new PlainTable(Files.writeString(folder.resolve("readings.csv"), text));
    assertThat(IntStream.range(0, table.rows()).mapToObj(row -> table.text(row, 0)))
        .containsExactly("Top left", "T2");
    assertThat(table.number(0, 1)).isNaN();
  }
}
