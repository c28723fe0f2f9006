package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
  @TempDir Path folder;

  /** The heading, then a time for each row, with semicolons between columns. */
  private ReadLog read(String heading, String times, LogOptions options) throws Exception {
    StringBuilder text = new StringBuilder(heading + ";T1\n");
    int row = 0;
    for (String time : times.split(" > ", -1)) {
      text.append(time).append(';').append(20 + row++).append(".5\n");
    }
    return ReadLog.of(folder, text.toString(), options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s     | 5 > 6.5                                                  | 5   | 6.5
          Time (ms)  | 100 > 300                                                | 0.1 | 0.3
          t [min]    | 0 > 0,5                                                  | 0   | 30
          Hours      | 1 > 1.5                                                  | 3600 | 5400
          timestamp  | 1700000000.000001 > 1700000000.100002                    | 0   | 0.100001
          timestamp  | 1700000000000 > 1700000000250                            | 0   | 0.25
          time       | 1700000000000000000 > 1700000000000000100                | 0   | 1e-7
          Date       | 45000.5 > 45000.75                                       | 0   | 21600
          Time       | 0 days 23:59:59.5 > 1 days 00:00:01                      | 0   | 1.5
          Date (d)   | 45000.5 > 45000.75                                       | 0   | 21600
          Time       | 23:59:59.5 > 00:00:00.25                                 | 0   | 0.75
          Time       | 23:59:59,5 > 0:00:01,0                                   | 0   | 1.5
          Time       | 11:59:59 PM > 12:00:01 AM                                | 0   | 2
          Time       | 12:59:59 > 01:00:01                                      | 0   | 2
          Time       | 23:59:59 > 24:00:01                                      | 0   | 2
          Time       | 59:59.5 > 00:00.5                                        | 0   | 1
          Time (mm:ss) | 00:58 > 01:02                                          | 0   | 4
          Time (hh:mm) | 00:58 > 01:02                                          | 0   | 240
          Time       | 13:06:29:5 > 13:06:29:213                                | 0   | 0.208
          Time       | 2023-12-31T23:59:59Z > 2024-01-01T00:00:01Z              | 0   | 2
          Time       | 2024-10-27T02:59:59+02:00 > 2024-10-27T02:00:00+01:00    | 0   | 1
          Time       | 2024/02/28 12:00 > 2024/03/01 12:00                      | 0   | 172800
          Time       | 20240105_235959 > 20240106_000001                        | 0   | 2
          Time       | 01.02.2024 10:00:00 > 02.02.2024 10:00:00                | 0   | 86400
          Time       | 01/02/2024 10:00:00 > 01/02/2024 10:00:05                | 0   | 5
          Time       | 01/02/2024 23:59:59 > 02/02/2024 00:00:01                | 0   | 2
          Time       | 01/02/2024 23:59:59 > 01/03/2024 00:00:01                | 0   | 2
          Time       | 01/02/24 23:59:59 > 02/02/24                             | 0   | 1
          Time       | 01/02/2024 9:00 > 02/02/2024 9:00 > 13/02/2024 9:00      | 0   | 86400
          Time       | 31-Jan-24 23:59:59 > 01-Feb-24 00:00:01                  | 0   | 2
          Time       | Jan 5, 2024 1:00:00 PM > Jan 6, 2024 1:00:00 AM          | 0   | 43200
          Time       | Fri Jan  5 23:59:59 2024 > Sat Jan  6 00:00:01 2024      | 0   | 2
          Time       | 2024年1月5日 23:59:59 > 2024年1月6日 00:00:01             | 0   | 2
          Date;Time  | 05.01.2024;10:00:00 > 06.01.2024;10:00:01                | 0   | 86401
          Time;Date  | 10:00:00;2024-01-05 > 10:00:01;2024-01-06                | 0   | 86401
          Time;ms    | 2024/01/05 10:00:00;200 > 2024/01/05 10:00:00;700        | 0   | 0.5
          Time;Elapsed (s) | 10:00:00;0.25 > 10:00:00;0.75                      | 0.25 | 0.75
          """)
  void timesBecomeSeconds(String heading, String times, double first, double second)
      throws Exception {
    assertThat(read(heading, times, new LogOptions()).field(0)).startsWith(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          01/02/2024 09:00 > 02/02/2024 09:00 > 03/02/2024 09:00 | log.date_order
          13/02/2024 09:00 > 02/14/2024 09:00                    | log.date_order
          12:30 > 12:31                                          | log.time_unit
          0 > 1000 > 2001                                        | log.time_unit
          45000.50001 > 45000.50002                              | log.time_unit
          10:00:05 > 10:00:04                                    | goes back
          2024-10-27 02:58 > 2024-10-27 02:59 > 2024-10-27 02:00 | log.sample_period_s
          2024-01-05 10:00 > 2024-01-05 10:00                    | log.sample_period_s
          """)
  void doubtfulTimesNameTheKeyThatSettlesThem(String times, String key) {
    assertThatThrownBy(() -> read("Time", times, new LogOptions()))
        .isInstanceOf(LogException.class)
        .hasMessageContaining(key);
  }

  @Test
  void theKeysSettleThem() throws Exception {
    String dates = "01/02/2024 09:00 > 02/02/2024 09:00";
    assertThat(read("Time", dates, new LogOptions().dateOrder(DateOrder.DMY)).field(0))
        .endsWith(86_400.0);
    assertThat(read("Time", dates, new LogOptions().dateOrder(DateOrder.MDY)).field(0))
        .endsWith(31 * 86_400.0);
    assertThat(read("Time", "12:30 > 12:31", new LogOptions().timeUnit(Unit.MINUTE)).field(0))
        .endsWith(1.0);
    assertThat(read("Time", "0 > 1000", new LogOptions().timeUnit(Unit.MILLISECOND)).field(0))
        .endsWith(1.0);
    assertThat(
            read("Time", "10:00 > 10:00 > 10:01", new LogOptions().samplePeriodSeconds(30))
                .field(0))
        .containsExactly(0.0, 30.0, 60.0);
  }

  @Test
  void aSingleColumnIsReadAtTheStatedPeriod() throws Exception {
    assertThat(
            ReadLog.of(folder, "T1\n20.5\nnan\n22\n", new LogOptions().samplePeriodSeconds(2))
                .rows())
        .containsExactly(List.of(0.0, 20.5), List.of(2.0, Double.NaN), List.of(4.0, 22.0));
  }

  @Test
  void aJumpOfAnHourIsNoted() throws Exception {
    assertThat(read("Time", "01:59:58 > 01:59:59 > 03:00:00", new LogOptions()).notes())
        .contains("line 4", "an hour");
  }
}
