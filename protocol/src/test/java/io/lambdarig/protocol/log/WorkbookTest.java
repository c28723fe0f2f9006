package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  @TempDir Path folder;

  private Path workbook(Consumer<Workbook> content) throws IOException {
    Path file = folder.resolve("log.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
    return file;
  }

  private static void table(Worksheet sheet, double offset) {
    sheet.value(0, 0, "Steel plate");
    sheet.value(2, 1, "Time (s)");
    sheet.value(2, 2, "T1 (°C)");
    sheet.value(2, 3, "T2 (°C)");
    for (int row = 0; row < 4; row++) {
      sheet.value(3 + row, 1, row);
      sheet.value(3 + row, 2, offset + 1.125 + row);
      sheet.style(3 + row, 2).format("0.0\" deg\"").set();
      if (row != 2) {
        sheet.value(3 + row, 3, "2" + row + ",5");
      }
    }
  }

  @Test
  void theTableIsFoundBehindACoverSheetWithItsNumbersInFull() throws Exception {
    Path file =
        workbook(
            book -> {
              book.newWorksheet("Cover").value(0, 0, "Run 7");
              table(book.newWorksheet("Data"), 0);
              table(book.newWorksheet("Repeat"), 100);
            });
    ReadLog log = ReadLog.of(file, new LogOptions());
    assertThat(log.field(0)).containsExactly(0.0, 1.0, 2.0, 3.0);
    assertThat(log.field(log.labels().indexOf("T1") + 1))
        .containsExactly(1.125, 2.125, 3.125, 4.125);
    assertThat(log.field(log.labels().indexOf("T2") + 1))
        .containsExactly(20.5, 21.5, Double.NaN, 23.5);
    assertThat(log.notes()).contains("\"Data\"", "log.sheet");
    assertThat(ReadLog.of(file, new LogOptions().sheet("repeat")).rows().get(0)).contains(101.125);
    assertThatThrownBy(() -> ReadLog.of(file, new LogOptions().sheet("Other")))
        .hasMessageContainingAll("log.sheet", "\"Repeat\"");
  }

  @ParameterizedTest
  @CsvSource({"dd/mm/yyyy hh:mm, 45000", "mm:ss.0, 45000", "[h]:mm:ss, 0", "h:mm:ss AM/PM, 0"})
  void stampsKeepWhatTheirFormatHides(String format, int day) throws Exception {
    Path file =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Data");
              for (int row = 0; row < 4; row++) {
                sheet.value(row, 0, day + (86_399 + 0.5 * row) / 86_400);
                sheet.style(row, 0).format(format).set();
                sheet.value(row, 1, 20 + row);
              }
            });
    assertThat(ReadLog.of(file, new LogOptions()).field(0)).containsExactly(0.0, 0.5, 1.0, 1.5);
  }

  @Test
  void aZipBombIsRefused() throws Exception {
    Path file = folder.resolve("bomb.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i < 24; i++) {
        zip.write(megabyte);
      }
    }
    assertThatThrownBy(() -> ReadLog.of(file, new LogOptions()))
        .hasMessageContainingAll("limit", "CSV");
  }

  @Test
  void aDamagedWorkbookGivesATableOrAnError() throws Exception {
    Path whole = workbook(book -> table(book.newWorksheet("Data"), 0));
    SplittableRandom random = new SplittableRandom(3);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      Path file = folder.resolve("damaged.xlsx");
      try (ZipFile in = new ZipFile(whole.toFile());
          ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
        for (ZipEntry entry : Collections.list(in.entries())) {
          byte[] part = in.getInputStream(entry).readAllBytes();
          if (random.nextInt(4) == 0) {
            part[random.nextInt(part.length)] = (byte) "09AZ<\"-e".charAt(random.nextInt(8));
          }
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(part);
        }
      }
      try {
        assertThat(ReadLog.of(file, new LogOptions()).field(0)).isNotEmpty().isSorted();
      } catch (LogException e) {
        assertThat(e).hasMessageContaining("damaged.xlsx");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 99);
  }
}
