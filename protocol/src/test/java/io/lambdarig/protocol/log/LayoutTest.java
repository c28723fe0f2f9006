package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  private static final List<List<Double>> TABLE =
      List.of(List.of(0.0, 20.5, 21.0), List.of(1.0, 22.25, 21.5), List.of(2.0, 1024.5, 23.0));
  private static final String ROWS = "0,20.5,21\n1,22.25,21.5\n2,1024.5,23\n";
  private static final String SPACED = ROWS.replace(",", "   ");

  @TempDir Path folder;

  static Stream<String> namedTables() {
    return Stream.of(
        "time_s,T1,T2\n" + ROWS,
        "sep=,\nRun 7, steel\n\nOperator,A. N.\nRate,1\ntime_s,T1,T2\n" + ROWS,
        "3,100\n7,8,9\ntime_s,T1,T2\n" + ROWS,
        "2\" sample\ntime_s,T1,T2\n" + ROWS,
        ",Front,Back\ntime_s,T1,T2\n" + ROWS,
        "Clock,Probes,Probes\ntime_s,T1,T2\n" + ROWS,
        "Time,Temperatures,\n,T1,T2\ns,°C,°C\n" + ROWS,
        "Time,T1,T2\nSEC,Deg C,Deg C\n,Smp,Smp\n" + ROWS,
        "Time,T1,T2\nsecs,degC,degC\nclock,Avg,Avg\n" + ROWS,
        "\"Time\n(s)\",\"T1\n(°C)\",\"T2\r\n(°C)\"\n" + ROWS,
        "# time_s,T1,T2\n" + ROWS,
        "time_s, \"T1\", \"T2\"\n" + ROWS,
        "time_s,T1,T2\r\r\n" + ROWS.replace("\n", "\r\r\n") + "\u001a",
        "time_s,T1,T2\n0,20.5,21\ntime_s,T1,T2\n1,22.25,21.5\n# lid on, 3, 4\n2,1024.5,23\n",
        "time_s,T1,T2\n" + ROWS + "\nMean,355.75,21.8\n,1067.25,65.5\nEnd of file\n",
        "time_s,T1,T2\n0,20.5,21\n0,20.5,21\n1,22.25,21.5,lid on\n2,1024.5,23\n",
        ",time_s,T1,T2\n0,0,20.5,21\n1,1,22.25,21.5\n2,2,1024.5,23\n",
        """
        Scan,Time (s),T1,Alarm 1,T2,Note
        7,0,20.5,0,21,a
        8,1,22.25,1,21.5,b c
        9,2,1024.5,0,23,
        """,
        "time_s;T1;T2\n0;20,5;21\n1;22,25;21,5\n2;1.024,5;23\n",
        "time_s;T1;T2\n0.0;20,5;21\n1.0;22,25;21,5\n2.0;1 024,5;23\n",
        "time_s;T1;T2\n0;20.5;21\n1;22.25;21.5\n2;1’024.5;23\n",
        "time_s,T1,T2\n0,\"20,5\",21\n1,\"22,25\",\"21,5\"\n2,\"1024,5\",23\n",
        "time_s\tT1\tT2\n0\t20,500\t21,000\n1\t22,250\t21,500\n2\t1024,500\t23,000\n",
        "time_s T1 T2\n0 20,5 21\n1 22,25 21,5\n2 1024,5 23\n",
        "| time_s | T1 | T2 |\n|---|---|---|\n|0|20.5|21|\n|1|22.25|21.5|\n|2|1024.5|23|\n",
        "Steel run\n# time_s T1 T2\n" + SPACED,
        "Time (s) T1 (°C) T2 (°C)\n" + SPACED,
        "Elapsed time (s)   T1   T2\n" + SPACED,
        "Time T1 T2\n[s] [C] [C]\n" + SPACED,
        """
        Date Time T1 T2
        2024-01-05 11:59:59 AM 20.5 21
        2024-01-05 12:00:00 PM 22.25 21.5
        2024-01-05 12:00:01 PM 1024.5 23
        """,
        """
        09:00:00.0 -> T1,T2
        09:00:00.5 -> 20.5,21
        09:00:01.5 -> 22.25,21.5
        09:00:02.5 -> 1024.5,23
        """,
        "\"time_s,T1,T2\"\n" + ROWS.replaceAll("(.+)", "\"$1\""),
        "time_s,T1,T2\n" + ROWS.replaceAll("([^,\n]+)", "=\"$1\""),
        "Ready\n" + ROWS.replaceAll("(.+),(.+),(.+)", "t:$1, T1: $2, T2: $3"),
        ROWS.replaceAll("(.+),(.+),(.+)", "t=$1 T1=$2 T2=$3"),
        ROWS.replaceAll("(.+),(.+),(.+)", "09:00:0$1.5 -> T1:$2,T2:$3"),
        "t,T1,T2\n0 s,20.5 °C,21°C\n1 s,22.25 °C,21.5°C\n2 s,1024.5 °C,23°C\n");
  }

  @ParameterizedTest
  @MethodSource("namedTables")
  void everyLayoutGivesTheSameTable(String text) throws Exception {
    ReadLog log = ReadLog.of(folder, text);
    List<Integer> named =
        IntStream.range(0, log.channels().size())
            .filter(i -> !log.labels().get(i).isEmpty())
            .boxed()
            .toList();
    assertThat(named.stream().map(log.labels()::get)).containsExactly("T1", "T2");
    assertThat(
            log.rows().stream()
                .map(r -> List.of(r.get(0), r.get(named.get(0) + 1), r.get(named.get(1) + 1))))
        .containsExactlyElementsOf(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Booting\n",
        "5,21\n",
        "MAX31856 ready, 2 probes found, starting now, please wait\n"
      })
  void aCaptureNeedsNoHeader(String start) throws Exception {
    assertThat(ReadLog.of(folder, start + ROWS).rows()).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(0.25)", "0.25-", "−0.25", "-.25"})
  void everyWayOfWritingANegativeNumberIsRead(String number) throws Exception {
    assertThat(ReadLog.of(folder, "time_s,T1\n0," + number + "\n1,2.5\n").field(1))
        .containsExactly(-0.25, 2.5);
  }

  @Test
  void aLineWithItsLabelsInAnotherOrderIsNotReadIntoTheWrongColumns() throws Exception {
    ReadLog log = ReadLog.of(folder, "t:0,A:1,B:2\nt:1,B:8,A:9\nt:2,A:3,B:4\nt:3,A:5,B:6\n");
    assertThat(log.field(1)).containsExactly(1.0, 3.0, 5.0);
    assertThat(log.notes()).contains("line 2");
  }

  @Test
  void aLoneQuotedDecimalCommaIsNoDelimiter() throws Exception {
    LogOptions period = new LogOptions().samplePeriodSeconds(1);
    assertThat(ReadLog.of(folder, "T1\n\"20,5\"\n\"21,5\"\n", period).field(1))
        .containsExactly(20.5, 21.5);
  }

  @Test
  void channelsMayBeNamedByNumbers() throws Exception {
    ReadLog log = ReadLog.of(folder, "Time,101,102\n" + ROWS);
    assertThat(log.labels()).containsExactly("101", "102");
    assertThat(log.rows()).isEqualTo(TABLE);
  }

  @Test
  void theUserMayPlaceTheHeaderAndTheFirstRow() throws Exception {
    String text = "time_s,T1,T2\nDepth (mm),0,5\n" + ROWS;
    assertThatThrownBy(() -> ReadLog.of(folder, text))
        .hasMessageContainingAll("line 2", "log.first_line");
    ReadLog log = ReadLog.of(folder, text, new LogOptions().headerLine(1).firstLine(3));
    assertThat(log.labels()).containsExactly("T1", "T2");
    assertThat(log.rows()).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252",
        "windows-1251",
        "IBM437",
        "x-MacRoman",
        "Shift_JIS",
        "GBK"
      })
  void theDegreeSignSurvivesEveryEncoding(String encoding) throws Exception {
    byte[] bytes = ("Time (s),T1 (°F),T2 (°C)\n" + ROWS).getBytes(Charset.forName(encoding));
    ReadLog log = ReadLog.of(Files.write(folder.resolve("log"), bytes), new LogOptions());
    assertThat(log.channels()).extracting(Column::name).containsExactly("T1 (°F)", "T2 (°C)");
    assertThat(log.rows()).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T1 (°C)          | T1        | CELSIUS
          T1 [deg F]       | T1        | FAHRENHEIT
          T1/K             | T1        | KELVIN
          T1_degC          | T1        | CELSIUS
          T1 in ℃          | T1        | CELSIUS
          T1 (Â°C)         | T1        | CELSIUS
          TempF            | Temp      | FAHRENHEIT
          T1 (mV, type K)  | T1        | MILLIVOLT
          T1_mV_K          | T1        | MILLIVOLT
          T1 (Type K)      | T1        |
          T1 K-type        | T1        |
          T_s              | T_s       |
          T_w              | T_w       |
          T_min            | T_min     |
          q (kW m-2)       | q         | KILOWATT_PER_M2
          q [MW/m²]        | q         | MEGAWATT_PER_M2
          heater_w         | heater    | WATT
          Power (mW)       | Power     | MILLIWATT
          time_ms          | time      | MILLISECOND
          t/µs             | t         | MICROSECOND
          millis()         | millis    | MILLISECOND
          """)
  void aHeadingGivesItsUnit(String text, String label, Unit unit) {
    assertThat(Heading.of(text).label()).isEqualTo(label);
    assertThat(Heading.of(text).unit()).isEqualTo(unit);
  }

  @Test
  void letteredProbesAreNotInFahrenheit() throws Exception {
    assertThat(ReadLog.of(folder, "time_s,Probe E,Probe F\n" + ROWS).channels())
        .allMatch(column -> column.unit().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "nan",
        "NaN",
        "-9.9E+37",
        "+9.90000000E+37",
        "OPEN",
        "+OVER",
        "#N/A",
        "#NAME?",
        "----",
        "-inf",
        "-127.00",
        "Bruch"
      })
  void overloadsAndErrorMarksAreMissingReadings(String cell) throws Exception {
    LogOptions options = new LogOptions().missing(List.of("-127", "bruch"));
    assertThat(
            ReadLog.of(folder, "time_s,T1,T2\n0,1,2\n1," + cell + ",3\n2,4,5\n", options).field(1))
        .containsExactly(1.0, Double.NaN, 4.0);
  }

  static Stream<Arguments> refusals() {
    String header = "time_s,T1,T2\n";
    return Stream.of(
        arguments("", "empty", "Export"),
        arguments(header, "no rows", "log.delimiter"),
        arguments("\0\1\2\3".repeat(99), "not text", "log.encoding"),
        arguments(header + "0,abc,1\n1,2,3\n2,3,4\n", "line 2", "log.missing"),
        arguments(header + "abc,1,1\n1,2,3\n2,3,4\n", "line 2", "not a time"),
        arguments(header + ROWS + "3,12.3.4,5\n", "line 5", "not a number"),
        arguments(header + ROWS + "3,0x1F,5\n", "line 5", "not a number"),
        arguments(header + ROWS + "3,1f,5\n", "line 5", "T1"),
        arguments(header + ROWS + "3,1\0\0002,5\n", "line 5", "not a number"),
        arguments(header + ROWS + ",7,5\n4,5,6\n", "line 5", "no time"),
        arguments(header + ROWS + "1.5,7,5\n", "line 5", "goes back"),
        arguments(header + ROWS + "2,7,5\n", "line 5", "log.sample_period_s"),
        arguments(header + ROWS + "3,7\n4,5,6\n", "line 5", "2 cells"),
        arguments(header + ROWS + "3,7,5,6\n", "line 5", "4 cells"),
        arguments(header + ROWS + "3,7,5,\"lid\n4,5,6\n5,6,7\n", "line 5", "quote"),
        arguments(header + ROWS + "3,\"7,5\",6\n", "line 5", "log.decimal"),
        arguments(header + "0,0,20,5,21,5\n1,0,22,5,23,5\n", "line 2", "decimal commas"),
        arguments("time_s T1 T2\n" + SPACED + "3   7\n4   5   6\n", "line 5", "nan"),
        arguments("time_s;q;T1\n0;920.000;20\n1;920.000;25\n", "thousands", "log.decimal"),
        arguments("t,T1\n0,20 °C\n1,70 °F\n", "line 3", "one unit"),
        arguments("T1,T2\n20,21\n29,22\n31,24\n32,29\n", "log.time_column", "log.sample_period_s"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotBeReadIsRefusedWithItsPlaceAndRemedy(String text, String first, String second) {
    assertThatThrownBy(() -> ReadLog.of(folder, text))
        .isInstanceOf(LogException.class)
        .hasMessageContainingAll("log.csv", first, second);
  }

  @Test
  void theDecimalKeySettlesThousands() throws Exception {
    String text = "time_s;q;T1\n0;920.000;20\n1;920.000;25\n";
    assertThat(ReadLog.of(folder, text, new LogOptions().decimalMark(',')).field(1))
        .containsOnly(920_000.0);
    assertThat(ReadLog.of(folder, text, new LogOptions().decimalMark('.')).field(1))
        .containsOnly(920.0);
  }
}
