package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers from a board that are not one probe's temperature. Here "/" ends a line. */
class FirstValuesTest {
  private final LineSurvey survey =
      new LineSurvey(List.of(new LineChannel.Celsius(1)), List.of("T1"), false);

  /** How many lines it takes to find the readings, or 0 if they are not found. */
  private int linesNeeded(String printed) {
    String[] lines = printed.split("/", -1);
    for (int i = 0; i < lines.length; i++) {
      if (survey.add(BoardLine.of(lines[i], i == 0 ? "" : lines[i - 1], i)).isPresent()) {
        return i + 1;
      }
    }
    return 0;
  }

  @ParameterizedTest
  @CsvSource({
    "20.01/23.02/19.98/22.97/20.03/23.00/23.00/23.00",
    "Temp: 20/Temp: 23/Temp: 20/Temp: 23/Temp: 20/Temp: 23",
    "20/23/23/20/23/23"
  })
  void probesThatTakeTurnsAreRefused(String printed) {
    assertThat(linesNeeded(printed)).isZero();
    assertThat(survey.hopeless()).isTrue();
    assertThat(survey.problem().orElseThrow()).contains("20.0, 23.0", "take turns", "T1: 21.5");
  }

  @ParameterizedTest
  @CsvSource({
    "20.01/19.98, 2",
    "20/21/20/21/20/21, 2",
    "90/80/72/66/61/57, 6",
    "85/20/20/20/20/20, 6",
    "20/23/21/19/24/22, 6"
  })
  void oneProbeMayFlickerCoolOrBeNoisy(String printed, int lines) {
    assertThat(linesNeeded(printed)).isEqualTo(lines);
  }

  @Test
  void minus127IsATemperatureOnlyForAProbeThatWasNearIt() {
    AbsentProbes probes = new AbsentProbes();
    Reading code = new Reading.Temperature(-127, 0);
    assertThat(probes.sift(0, code)).isInstanceOf(Reading.Fault.class);
    probes.sift(0, new Reading.Temperature(20, 0));
    probes.sift(1, new Reading.Temperature(-126.75, 0));
    for (int repeat = 0; repeat < 3; repeat++) {
      assertThat(probes.sift(0, code)).isInstanceOf(Reading.Fault.class);
      assertThat(probes.sift(1, code)).isEqualTo(code);
    }
  }
}
