package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.lambdarig.protocol.log.Column.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The run of {@link Warming} as particular loggers, terminals and programs write it. */
class FormsTest {
  private static final LocalDateTime START = LocalDateTime.of(2025, 3, 6, 23, 58);
  private static final Pattern PLACEHOLDER = Pattern.compile("<([^<>]+)>");
  private static final List<String> PROBES = List.of("Front", "Back");

  @TempDir Path folder;

  /**
   * Writes the head, then the template for each row. In it, {@code <C0>} is the first probe in °C,
   * {@code <F1>} the second in °F, {@code <n>} a counter, {@code <s>} and {@code <min>} the time,
   * and anything else a stamp's pattern.
   */
  private Path write(String head, String template) throws IOException {
    StringBuilder text = new StringBuilder(head.isEmpty() ? "" : head + "\n");
    for (int i = 0; i < Warming.ROWS; i++) {
      int row = i;
      text.append(PLACEHOLDER.matcher(template).replaceAll(found -> cell(found.group(1), row)));
      text.append('\n');
    }
    return Files.writeString(folder.resolve("log"), text);
  }

  private static String cell(String name, int row) {
    int seconds = row * Warming.PERIOD_SECONDS;
    if (name.matches("[CFK][01],?")) {
      Unit unit = Unit.parse(name.substring(0, 1)).orElseThrow();
      String reading = Warming.reading(name.charAt(1) - '0', row, unit);
      return name.endsWith(",") ? reading.replace('.', ',') : reading;
    }
    return switch (name) {
      case "n" -> "" + (row + 1);
      case "s" -> "" + seconds;
      case "min" -> "" + seconds / 60.0;
      case "unix" -> "" + (1_741_256_100 + seconds);
      case "turn" -> "" + (1 + row % 2);
      case "loop" -> "" + row * 337 % 1000;
      case "relay" -> row % 2 == 0 ? "ON" : "OFF";
      default -> DateTimeFormatter.ofPattern(name, Locale.US).format(START.plusSeconds(seconds));
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time,Front,Back\n°F,°F",
        "t,Front,Back\nF,F",
        "Time,Front,Back\nUnits,s,°F,°F",
        "Time,Front,Back\nUnits: F",
        "Time,Front,Back\nElapsed,Temperature (°F),Temperature (°F)",
        "Time,Front,Back\n# all values in F",
        "s,F,F\nTime,Front,Back",
        "Units,s,°F,°F\nNames,Time,Front,Back",
        "Unit,°F\nTime,Front,Back",
        "Name:,Front,Back\nUnit:,°F,°F\nType:,K,K",
        "Voltage unit: V\nTemperature unit: F\nTime,Front,Back",
        "Unit of measurement for all channels: F\nTime,Front,Back",
        "Units: imperial (F)\nTime,Front,Back",
        "All temps F\nTime,Front,Back",
        "Front and Back in °F\nTime,Front,Back",
        "Date: 06.03.2025 Unit: F\nTime,Front,Back",
        "Ambient temperature (°C)\nTemperatures in °F\nTime,Front,Back",
        "TempScale=F\nTime,Front,Back",
        "# units: s, degF, degF\nTime,Front,Back",
        "All temperatures in degrees Fahrenheit\nTime,Front,Back",
        ",Temperature (°F),\nTime,Front,Back",
        "Channel,Type,Unit\nFront,K,F\nBack,K,F\n\nTime,Front,Back",
        "Time,Front (Avg; degF),Back Fahrenheit"
      })
  void aUnitIsUsedWhereverItStands(String head) throws Exception {
    Warming.assertIsIn(write(head, "<s>,<F0>,<F1>"), new LogOptions(), PROBES, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Operator: Kelvin",
        "Thermocouple (K)",
        "Copyright (C) Acme",
        "Accuracy: 0.5 K",
        "Conductivity in W/(m K), or Btu/(h ft °F)",
        "Unit D",
        "Specimen,Thickness (mm),Ambient temperature (°F)\nglass,20,68\n",
        "Specimen,Time (min)\nglass,20\n",
        "Cold junction temperature in K",
        "Ambient,Unit,F",
        "Oven dial is in Fahrenheit",
        "Temperatures in °F for the oven",
        "Temperature: K type thermocouples",
        "Temperature log, thermocouple type (K)",
        "Time (h:m:s),10:15:00",
        "Time: hh:mm:ss",
        "Heating time (min)",
        "Sampling interval unit: min",
        "Test time (min): 6"
      })
  void otherWordsAboveTheTableAreNoUnit(String remark) throws Exception {
    Path file = write(remark + "\nTime,Front,Back", "<s>,<C0>,<C1>");
    Warming.assertIsIn(file, new LogOptions(), PROBES, 0);
  }

  static Stream<Arguments> forms() {
    return Stream.of(
        arguments("Time,Front,Unit,Back,Unit", "<s>,<F0>,DEGREE F,<C1>,DEGREE C"),
        arguments("Time,Front,Unit,Back,Unit", "<s>,<F0>,T1 K-Temp F,<F1>,T2 K-Temp F"),
        arguments("Time in minutes\nTime,Front,Back", "<min>,<C0>,<C1>"),
        arguments("Sample time unit: min\nTime,Front,Back", "<min>,<C0>,<C1>"),
        arguments("Time base: minutes\nTime,Front,Back", "<min>,<C0>,<C1>"),
        arguments("Time since start in minutes\nTime,Front,Back", "<min>,<C0>,<C1>"),
        arguments("Time,Front,Back,Unit", "<s>,<F0>,<F1>,F"),
        arguments("Time,Front,Back,Temp unit,Fan,Fan unit", "<s>,<F0>,<F1>,F,5,V"),
        arguments("Time,Front,Back,channel", "<s>,<C0>,<C1>,<turn>"),
        arguments("Time,Front,Back,ms", "<s>,<C0>,<C1>,<loop>"),
        arguments("timestep,Front,Back", "<s>,<C0>,<C1>"),
        arguments("time,sensor,value,unit", "<s>,Front,<F0>,F\n<s>,Back,<C1>,"),
        arguments("time,sensor,value", "<s>,Front,<F0> °F\n<s>,Back,<C1>"),
        arguments("No,Time,Front,Back\nmin,°C,°C", "<n>,<min>,<C0>,<C1>"),
        arguments("Time,Front (Min),Back (Max)", "<HH:mm:ss>,<C0>,<C1>"),
        arguments("Time,Front,Back,Relay", "<s>,<C0>,<C1>,<relay>"),
        arguments("Time,Front,Back", "<s>,<C0,>,<C1,>"),
        arguments("Day,Hour,Minute,Second,Front,Back", "<d>,<H>,<m>,<ss>,<C0>,<C1>"),
        arguments("Date,Time,Half,Front,Back", "<MM/dd/uuuu>,<hh:mm:ss>,<a>,<C0>,<C1>"),
        arguments("Time,Front,Back", "<uuuu. M. d. HH:mm:ss>,<C0>,<C1>"),
        arguments(
            "Number,Date&Time,ms,Front,Back,AlarmOut\nNO.,Time,ms,degF,degF,A1234",
            "<n>,<uuuu/MM/dd HH:mm:ss>,0,+ <F0>,+ <F1>,LLLL"),
        // Serial terminals.
        arguments("", "<HH:mm:ss> Front <F0> F Back <F1> F"),
        arguments("", "<HH:mm:ss>: RH: 40.0%  Front: <C0> *C | Back = <F1> deg F"),
        arguments("", "<uuuu-MM-dd HH:mm:ss>,123 - INFO - Front=<C0> Back=<C1>"),
        arguments("", "[<HH:mm:ss>] Front: <C0> C\n[<HH:mm:ss>] Back: <C1> C"),
        arguments("", "{\"time\": <s>, \"t\": {\"Front\": <F0>, \"Back\": <F1>}, \"unit\": \"F\"}"),
        arguments("", "rig,host=pi Front=<C0>,Back=<C1> <unix>000000000"),
        arguments("[23:57:59] Front,Back", "[<HH:mm:ss>] <C0>,<C1>\n[<HH:mm:ss>.5] heater on"),
        arguments("", "[<HH:mm:ss>] Front: <C0>C / <F0>F\n[<HH:mm:ss>] Back: <C1>C / <F1>F"),
        // A row for each reading.
        arguments(
            "",
            "temp,sensor=front,unit=F value=<F0> <unix>000000000\n"
                + "temp,sensor=back,unit=F value=<F1> <unix>000000000"),
        arguments("", "<MMM dd HH:mm:ss> rig/front <C0>\n<MMM dd HH:mm:ss> rig/back <C1>"),
        arguments("time,sensor,humidity,temperature", "<s>,Front,40,<C0>\n<s>,Back,41,<C1>"),
        arguments("Reading,Unit,Channel,Time", "<F0>,F,Front,<s>\n<C1>,C,Back,<s>"),
        arguments(
            "entity_id,state,last_changed",
            "sensor.front,<C0>,<unix>\nswitch.fan,<relay>,<unix>\nsensor.back,<C1>,<unix>"),
        arguments(
            ",result,table,_start,_time,_value,_field,_measurement,entity_id",
            ",,0,2025-03-06T10:00:00Z,<uuuu-MM-dd'T'HH:mm:ss>Z,<F0>,value,°F,front\n"
                + ",,1,2025-03-06T10:00:00Z,<uuuu-MM-dd'T'HH:mm:ss>Z,<F1>,value,°F,back"),
        // Simulation programs.
        arguments("CPU time (s),t (s),Front,Back", "<min>,<s>,<C0>,<C1>"),
        arguments("Time,\"Temperature (K), front\",\"Temp, °F (LBL: back)\"", "<s>,<K0>,<F1>"),
        arguments("(\"Time Step\" \"Front\" \"Back\" \"flow-time\")", "<n> <C0> <C1> <s>"),
        arguments("% Time (min) Front (K) Back (K)", "<min>  <K0>  <K1>"),
        arguments("\tTime [s]\tFront [°F]\tBack [°F]", "<n>\t<s>.\t<F0>\t<F1>"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormGivesTheRun(String head, String row) throws Exception {
    Warming.assertIsIn(write(head, row), new LogOptions(), PROBES, 0);
  }

  @Test
  void numberedProbesGoByTheirNumbers() throws Exception {
    Path foam =
        write("# Probe 0 (0.001 0 0)\n# Probe 1 (0.01 0 0)\n# Probe 0 1\n# Time", "<s> <C0> <C1>");
    Warming.assertIsIn(foam, new LogOptions(), List.of("0", "1"), 0);
    Path comsol = write("% Time (min)  T (K), Point 1 T (K), Point 2", "<min>  <K0>  <K1>");
    Warming.assertIsIn(comsol, new LogOptions(), List.of("Point 1", "Point 2"), 0);
    Path scanner = write("Time (s),Channel,Reading", "<s>,101,<C0>\n<s>.5,102,<C1>");
    Warming.assertIsIn(scanner, new LogOptions(), List.of("101", "102"), 0.5);
  }

  static Stream<Arguments> advice() {
    String fahrenheit = "<s>,<F0>,<F1>";
    LogOptions unit = new LogOptions().temperatureUnit(Unit.FAHRENHEIT);
    LogOptions period = new LogOptions().samplePeriodSeconds(Warming.PERIOD_SECONDS);
    return Stream.of(
        arguments("Unit: C\nUnit: F\nTime,Front,Back", fahrenheit, "line 2 gives °F", unit),
        arguments("Alarm: 185 °F\nTime,Front,Back", fahrenheit, "line 1 mentions °F", unit),
        arguments("Test unit F, bench 2\nTime,Front,Back", fahrenheit, "mentions °F", unit),
        arguments("Units on the Acme: F\nTime,Front,Back", fahrenheit, "mentions °F", unit),
        arguments("Oven temperatures in °F\nTime,Front,Back", fahrenheit, "mentions °F", unit),
        arguments("time,sensor,value,unit", "<s>,Front,<F0>,F\n<s>,Back,<F1>,", "is in °F", unit),
        arguments(
            "Time,Front,Back,Ambient,Unit",
            "<s>,<C0>,<C1>,70,F",
            "in column 5",
            new LogOptions().temperatureUnit(Unit.CELSIUS)),
        arguments(
            "Run time (min)\nTime,Front,Back",
            "<s>,<C0>,<C1>",
            "line 1 mentions min",
            new LogOptions().timeUnit(Unit.SECOND)),
        arguments(
            "Time unit: 10 ms\nTime,Front,Back",
            "<s>,<C0>,<C1>",
            "mentions ms",
            new LogOptions().timeUnit(Unit.SECOND)),
        arguments("Time,Front (°F),Back", fahrenheit, "starts like column 2", unit),
        arguments("Time,Front (°C),Back (°C)\ns,°F,°F", fahrenheit, "row of units gives °F", unit),
        arguments("Time (x30 s),Front,Back", "<n>,<C0>,<C1>", "no plain unit", period),
        arguments("Time (min.sec),Front,Back", "<m.ss>,<C0>,<C1>", "no plain unit", period),
        arguments("Time Step,Front,Back", "<n>,<C0>,<C1>", "seems to count steps", period),
        arguments("Time,Front,Back", "<uuuu-dd-MM HH:mm:ss>,<C0>,<C1>", "by 29 days", period),
        arguments("Time,Front,Back", "<uuuu-MM-dd HH:mm>,<C0>,<C1>", "too coarse", period),
        arguments("", "Front: <C0>\nBack: <C1>", "no column of times", period),
        arguments(
            "Time,sensor,value",
            "<uuuu-MM-dd HH:mm>,Front,<C0>\n<uuuu-MM-dd HH:mm>,Back,<C1>",
            "another reading",
            period));
  }

  @ParameterizedTest
  @MethodSource("advice")
  void aRefusalNamesItsCauseAndItsAdviceGivesTheRun(
      String head, String row, String cause, LogOptions advised) throws Exception {
    Path file = write(head, row);
    assertThatThrownBy(() -> Warming.assertIsIn(file, new LogOptions(), PROBES, 0))
        .hasMessageContainingAll(
            cause,
            advised.temperatureUnit != null
                ? "log.temperature_unit"
                : advised.timeUnit != null ? "log.time_unit" : "log.sample_period_s");
    Warming.assertIsIn(file, advised, PROBES, 0);
  }

  @Test
  void aUnitFromAboveTheTableIsNotedAndTheOwnFormatHeedsNoMention() throws Exception {
    Path file = write("Unit: F\nTime in minutes\nTime,Front,Back", "<min>,<F0>,<F1>");
    try (LogReader log = LogReader.open(file, new LogOptions())) {
      assertThat(log.notes().sentences().toString()).contains("1 gives °F", "2 gives min");
    }
    file = write("# Pyrometer in °F\ntime_s,flux_w_m2,Front", "<s>,500,<C0>");
    try (LogReader log = LogReader.open(file, new LogOptions())) {
      Column front = log.columns().find("Front", "sensor.column");
      assertThat(front.unit()).isEmpty();
      assertThat(log.unitDoubt(front)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"Output,OFF,ON", "relay,0,1"})
  void aReadingThatRipplesWithASwitchIsOneSensor(String name, String off, String on)
      throws Exception {
    StringBuilder text = new StringBuilder("time,T1," + name + "\n");
    for (int row = 0; row < 12; row++) {
      text.append(row).append(row % 2 == 0 ? ",20.1," + off : ",20.6," + on).append('\n');
    }
    assertThat(ReadLog.of(folder, text.toString()).field(1)).hasSize(12).startsWith(20.1, 20.6);
  }

  @Test
  void timesThatDisagreeAreAskedAbout() throws Exception {
    Path file = write("CPU time (s),Model time (s),Front,Back", "<min>,<s>,<C0>,<C1>");
    assertThatThrownBy(() -> ReadLog.of(file, new LogOptions()))
        .hasMessageContainingAll("disagree", "log.time_column");
    Warming.assertIsIn(file, new LogOptions().timeColumn("2"), PROBES, 0);
  }

  @Test
  void aStatedPeriodKeepsTheOrderOfALogThatIsNewestFirst() throws Exception {
    List<String> lines =
        Files.readAllLines(write("Time,Front,Back", "<uuuu-MM-dd HH:mm>,<C0>,<C1>"));
    Collections.reverse(lines.subList(1, lines.size()));
    LogOptions period = new LogOptions().samplePeriodSeconds(Warming.PERIOD_SECONDS);
    Warming.assertIsIn(Files.write(folder.resolve("log"), lines), period, PROBES, 0);
  }

  @Test
  void decimalCommasBetweenCommasAreAskedAboutWhereNoHeaderCountsTheColumns() throws Exception {
    Path file = write("", "<HH:mm:ss>,<C0,>,<C1,>");
    assertThatThrownBy(() -> ReadLog.of(file, new LogOptions()))
        .hasMessageContaining("log.decimal");
    Warming.assertIsIn(file, new LogOptions().decimalMark(','), List.of("2", "3"), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s,A,B > 0,20,21 > 1,22,21 > time_s,B,A > 2,21,24    | line 4: a second table
          time_s,A (°C) > 0,20 > 1,22 > time_s,A (°F) > 2,75       | line 4: a second table
          time_s,A > 0,20 > 9,22 > Run 2 > time_s,A > 0,20 > 9,23  | line 6: a second table
          time_s,A > 0,20 > 9,22 > 18,23 > 0,20 > 9,23             | Keep one run
          t,sensor,T > 0,A,20 > 0,B,20 > 5,A,21 > 5,B,20 > 9,A,22 > 9,B,21 > 12,A,23 > 1,A,20 | repeats itself
          time_s,A,Unit > 0,20,C > 1,21,C > 2,71,F                 | line 4: the unit changes
          time_s,A > 0,20,21 > 1,22,21 > 2,24,22                   | a name in the header
          X,T (K) @ t=0,T (K) @ t=9 > 0,293,300 > 1,293,295        | a column for each time
          """)
  void whatNoKeyCanMendIsRefusedWithoutOne(String lines, String cause) {
    assertThatThrownBy(() -> ReadLog.of(folder, lines.replace(" > ", "\n") + "\n"))
        .hasMessageContaining(cause)
        .hasMessageNotContaining(" log.");
  }

  @Test
  void aTimeThatRunsAtAnotherPaceThanTheStampsIsAnAssumption() throws Exception {
    Path file = write("Clock,Time (s),Front,Back", "<HH:mm:ss>,<min>,<C0>,<C1>");
    try (LogReader log = LogReader.open(file, new LogOptions())) {
      assertThat(log.notes().assumptions())
          .singleElement()
          .asString()
          .contains("330 s by column 1");
    }
    try (LogReader log = LogReader.open(file, new LogOptions().timeUnit(Unit.MINUTE))) {
      assertThat(log.notes().assumptions()).isEmpty();
    }
  }

  @Test
  void aSensorIsOneSeriesHoweverItIsSpeltAndBesideAnyNumberOfSwitches() throws Exception {
    String text =
        "entity_id,state,last_changed\n"
            + "switch.fan,off,10:00:00\n".repeat(12)
            + "A1,20,10:00:00\na1,21,10:00:05\nA1.,22,10:00:10\n";
    assertThat(ReadLog.of(folder, text).field(1)).containsExactly(20.0, 21.0, 22.0);
  }

  @Test
  void theHeaterInLongFormatChangesAtItsOwnTime() throws Exception {
    ReadLog log =
        ReadLog.of(
            folder,
            """
            time_s,name,value,unit
            0,A,20,C
            9,heater,15,W
            10,A,21,C
            20,A,25,C
            21,heater,0,W
            30,A,26,C
            """);
    assertThat(log.channels()).extracting(Column::role).containsExactly(Role.CHANNEL, Role.FLUX);
    assertThat(log.rows().stream().filter(row -> !row.get(2).isNaN()).map(row -> row.get(0)))
        .containsExactly(9.0, 21.0);
  }
}
