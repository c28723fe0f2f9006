package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Reading;
import io.lambdarig.device.serial.internal.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sketches that print more than one line a round. Here "/" ends a line and "+" parts sensors. */
class LabelledBoardTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private volatile String printed = "";

  private static List<LineChannel> channels(List<String> names) {
    return IntStream.rangeClosed(1, names.size())
        .<LineChannel>mapToObj(LineChannel.Celsius::new)
        .toList();
  }

  /** Every reading of eight rounds, or why there is none, when the port opens at this line. */
  private static String survey(String round, int start, String sensors, boolean byLabel) {
    List<String> names = List.of(sensors.split("\\+"));
    String[] lines = round.split("/", -1);
    LineSurvey survey = new LineSurvey(channels(names), names, byLabel);
    Optional<LineSurvey.Found> found = Optional.empty();
    Map<Integer, String> seen = new TreeMap<>();
    for (int i = start; i < 8 * lines.length; i++) {
      String before = i == start ? "" : lines[(i - 1) % lines.length];
      BoardLine line = BoardLine.of(lines[i % lines.length], before, i);
      found = found.or(() -> survey.add(line));
      found.ifPresent(
          f ->
              f.layout()
                  .read(line, 0)
                  .forEach((c, r) -> seen.merge(c, text(r), (a, b) -> a.equals(b) ? a : "mixed")));
    }
    return found.isPresent() ? String.join("+", seen.values()) : survey.problem().orElse("");
  }

  private static String text(Reading reading) {
    return reading instanceof Reading.Temperature t ? "" + t.celsius() : reading.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          T1: 21.5/T2: 80.25                                       ! T2+T1          ! false ! 80.25+21.5
          T1: 21.5/T2: 80.25                                       ! t2             ! false ! 80.25
          T1 21.5/T2 80.25                                         ! T1+T2          ! false ! 21.5+80.25
          T1,21.5/T2,80.25                                         ! T2             ! false ! 80.25
          1200 T1=21.5 C/1201 T2=80.25 C                           ! T1+T2          ! false ! 21.5+80.25
          T1: 21,5/T2: 80,25                                       ! T1+T2          ! false ! 21.5+80.25
          C = 21.50/F = 70.70                                      ! front          ! false ! 21.5
          Internal Temp = 23.0/C = 21.50/F = 70.70                 ! front          ! false ! 21.5
          C = 21.50/F = 70.70                                      ! C              ! true  ! 21.5
          Temp: 21.5 C/Temp: 70.7 F                                ! Temp           ! true  ! 21.5
          Temp: 21.5 C/Temp: 70.7 F                                ! front          ! false ! 21.5
          Reading.../Sensor 1: 21.5/Sensor 2: 80.25                ! sensor 2       ! true  ! 80.25
          Probe 10: 21.5/Probe 11: 80.25                           ! Probe 11       ! true  ! 80.25
          Cold Junction Temp: 23/Thermocouple Temp: 21.5           ! Thermocouple Temp ! true ! 21.5
          Sensor 0/Temp C: 21.5 Temp F: 70.7/Sensor 1/Temp C: 80.25 Temp F: 176.45 ! Sensor 1 Temp C ! true ! 80.25
          {"id":1,"t":21.5}/{"id":2,"t":80.25}                     ! id 2 t+id 1 t  ! true  ! 80.25+21.5
          T1:21.5,T2:80.25/T2:80.25,T1:21.5                        ! T1+T2          ! false ! 21.5+80.25
          A:21.5,F:80.25                                           ! front+back     ! false ! 21.5+80.25
          T2:21.5,T1:80.25                                         ! T1+T2          ! false ! 21.5+80.25
          21.5,80.25/heap: 1234                                    ! T1+T2          ! false ! 21.5+80.25
          T1: 21.5 degC, T2: 80.25 deg C                           ! front+back     ! false ! 21.5+80.25
          T1: 21.5 *C T2: 80.25 degrees Celsius                    ! T2+T1          ! true  ! 80.25+21.5
          Temp: 21.5 *C/Temp: 70.7 *F                              ! front          ! false ! 21.5
          Temp: 21.5 degC/Temp: 70.7 degF                          ! Temp           ! true  ! 21.5
          21.5 *C 70.7 *F                                          ! front          ! false ! 21.5
          T1: 21.5 *C T2: 80.25 *C                                 ! T1+C T2        ! true  ! 21.5+80.25
          T1: 21.5 degrees C T2: 80.25                             ! degrees C T2   ! true  ! 80.25
          T: 21.5 *C T: 80.25 *C                                   ! T+C T          ! true  ! 21.5+80.25
          Celsius temp: 21.5 Fahrenheit temp: 70.7                 ! Celsius temp   ! true  ! 21.5
          21.5,F                                                   ! front          ! false ! 21.5
          """)
  void readingsGoByLabel(String round, String sensors, boolean byLabel, String readings) {
    for (int start = 0; start < round.split("/", -1).length; start++) {
      assertThat(survey(round, start, sensors, byLabel)).as("from %d", start).isEqualTo(readings);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          T1: 21.5/T2: 80.25                           ! front      ! false ! Give each sensor its label
          T1: 21.5/T2: 80.25                           ! front+back ! false ! Give each sensor its label
          front 21.5/back 80.25                        ! T1         ! false ! Give each sensor its label
          T1: 21.5/Probe two: 80.25                    ! front      ! false ! "Probe two"
          Sensor 0/C = 21.5/Sensor 1/C = 80.25         ! front      ! false ! "Sensor 1 C"
          T1: 21.5/T2: 80.25                           ! T3         ! true  ! labelled "T3". Its labels are
          21.5,80.25                                   ! T1         ! true  ! It prints no labels
          F = 70.70                                    ! front      ! false ! which is in °F
          C = 21.5 F = 70.7                            ! front+back ! false ! which is in °F
          T: 21.5 *C, T: 80.25 *C                      ! T          ! true  ! one value labelled "T"
          Celsius temp: 21.5 Fahrenheit temp: 70.7     ! Fahrenheit temp ! true ! which is in °F
          TempF: 70.7                                  ! front      ! false ! which is in °F
          C = 21.50/F = 70.70                          ! F          ! true  ! which is in °F
          """)
  void unsettledLabelsAreRefused(String round, String sensors, boolean byLabel, String message) {
    for (int start = 0; start < round.split("/", -1).length; start++) {
      assertThat(survey(round, start, sensors, byLabel)).as("from %d", start).contains(message);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"F", "°F", "*F", "'F", "degF", "Deg F", "degrees F", "Fahrenheit"})
  void fahrenheitIsNeverTakenForCelsius(String unit) {
    assertThat(
            List.of(
                survey("70.7 " + unit, 0, "T1", false),
                survey("70.7 " + unit + " 80.1 " + unit, 0, "T1", false),
                survey("T1: 70.7 " + unit, 0, "T1", false),
                survey("T1: 70.7 " + unit, 0, "T1", true)))
        .allMatch(problem -> problem.contains("which is in °F"));
  }

  @Test
  void anFThatNamesTheNextNumberIsNoUnit() {
    BoardLine line = BoardLine.of("C 21.5 F 70.7", "", 0);
    assertThat(line.inFahrenheitFor(List.of(new LineChannel.Celsius(2)))).isFalse();
  }

  @Test
  void aScaleThatOpensTheNextLabelIsNoUnit() {
    BoardLine line = BoardLine.of("Celsius temp: 21.5 Fahrenheit temp: 70.7", "", 0);
    assertThat(line.inFahrenheitFor(List.of(new LineChannel.Celsius(2)))).isFalse();
    assertThat(line.inFahrenheitFor(List.of(new LineChannel.Celsius(4)))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          Temp: 21 C, Room temp: 70 F ! Temp: 70 C, Room temp: 70 F ! 1 ! 1
          21,Room: 70 F               ! 70,Room: 70 F               ! 1 ! 1
          C,21.5                      ! F,70.7                      ! 2 ! 0
          21.5 *C                     ! 70.7 *F                     ! 1 ! 0
          """)
  void aLaterLineIsPassedOverOnlyIfTheSensorsOwnValueIsInFahrenheit(
      String example, String later, int field, int readings) {
    LineLayout layout =
        new LineLayout.ByField(
            List.of(new LineChannel.Celsius(field)), BoardLine.of(example, "", 0));
    assertThat(layout.read(BoardLine.of(later, "", 0), 0)).hasSize(readings);
  }

  private LineBoard open(String round, String... names) throws Exception {
    printed = round;
    LineBoard board =
        new LineBoard(
            far.plugLines(folder, line -> ""),
            channels(List.of(names)),
            List.of(names),
            false,
            Optional.of(Duration.ofSeconds(3)),
            Clock.SYSTEM);
    Thread printer =
        new Thread(
            () -> {
              for (; !printed.isEmpty(); FarEnd.pause(50)) {
                far.send(printed.replace("/", "\r\n") + "\r\n");
              }
            });
    far.serve(
        () -> {
          printed = "";
          printer.join();
          board.close();
        });
    printer.start();
    board.open();
    return board;
  }

  private static void readForEver(LineBoard board, String never) throws Exception {
    for (Deadline end = Deadline.in(Duration.ofSeconds(30)); !end.passed(); FarEnd.pause(10)) {
      assertThat(board.read().toString()).doesNotContain(never);
    }
  }

  @Test
  @OnPort
  void aProbeThatFailsOrFallsSilentIsNotReplacedByAnother() throws Exception {
    LineBoard board = open("T1: 21.5/T2: 80.25", "T1", "T2");
    printed = "T1: 21.5/T2: nan";
    Deadline end = Deadline.in(Duration.ofSeconds(30));
    while (!text(board.read().get(1)).contains("\"nan\" after T2")) {
      assertThat(end.passed()).as("the wait for the fault is over").isFalse();
      FarEnd.pause(10);
    }
    printed = "T1: 21.5";
    assertThatThrownBy(() -> readForEver(board, "80.25"))
        .hasMessageContaining("no value labelled \"T2\"");
  }

  @Test
  @OnPort
  void aSecondLabelThatAppearsLaterIsNeverRead() throws Exception {
    LineBoard board = open("T1: 21.5", "front");
    printed = "T1: 21.5/T2: 80.25";
    assertThatThrownBy(() -> readForEver(board, "celsius=80.25"))
        .hasMessageContainingAll("now prints \"T2\"", "label = ");
  }

  @Test
  @OnPort
  void openingRefusesLabelsThatNoSensorHas() {
    assertThatThrownBy(() -> open("T1: 21.5/T2: 80.25", "front"))
        .hasMessageContainingAll("The board on", "different labels");
  }
}
