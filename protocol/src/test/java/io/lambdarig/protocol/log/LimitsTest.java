package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  private static final String TABLE = "time_s,T1\n0,20\n1,21\n";

  @TempDir Path folder;

  @Test
  void aFileOverAGibibyteIsRefusedUnread() throws Exception {
    Path file = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }
    assertThatThrownBy(() -> ReadLog.of(file, new LogOptions())).hasMessageContaining("1 GiB");
  }

  static Stream<Arguments> oversized() {
    return Stream.of(
        arguments(TABLE, "9", 70_000, "line 4: it is longer than the limit of 65,536 characters"),
        arguments("", "1,", 2_000_000, "65,536 characters"),
        arguments(TABLE + "2", ",1", 1024, "1,024 columns"),
        arguments("", "1;".repeat(1500) + "\n", 3, "1,024 columns"),
        arguments(TABLE, "\n", 2_000_000, "2,000,000 lines"),
        arguments(TABLE + "2,\"", "text\n", 100_000, "line 4: a quote opens"),
        arguments("", "title\n", 2000, "first 1,000 lines"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("oversized")
  void eachLimitIsNamed(String start, String repeated, int times, String message) {
    assertThatThrownBy(() -> ReadLog.of(folder, start + repeated.repeat(times)))
        .isInstanceOf(LogException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theWidestTableIsRead() throws Exception {
    String text = "0" + ",20.5".repeat(1023) + "\n1" + ",21.5".repeat(1023) + "\n";
    assertThat(ReadLog.of(folder, text).channels()).hasSize(1023);
  }
}
