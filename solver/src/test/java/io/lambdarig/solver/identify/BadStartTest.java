package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Window;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which readings are taken for the start, and so for the room. */
class BadStartTest {
  /** The sensors' offsets are within this. */
  private static final double OFFSET_KELVIN = 0.5;

  @ParameterizedTest
  @ValueSource(doubles = {16, 100})
  void aSensorThatIsStuckBeforeTheWindowIsPassedOver(double opensSeconds) {
    assertStartsAtTheRoom((seconds, celsius) -> seconds < 15 ? 85 : celsius, opensSeconds);
  }

  @Test
  void soIsOneThatCoolsFromTheHandThatPlacedIt() {
    assertStartsAtTheRoom((seconds, celsius) -> celsius + 10 * Math.exp(-seconds / 2), 14);
  }

  @Test
  void soIsOneThatBeginsToReadLongAfterTheHeat() {
    assertStartsAtTheRoom((seconds, celsius) -> seconds < 200 ? Double.NaN : celsius, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 200})
  void aSoundLogStartsFromItsFirstRowWhateverTheWindow(double opensSeconds) {
    Recording log = Sheet.log(true, 300);
    assertThat(startCelsius(log, opensSeconds)).isEqualTo(startCelsius(log, 0));
  }

  private static void assertStartsAtTheRoom(DoubleBinaryOperator spoilFront, double opensSeconds) {
    Recording sound = Sheet.log(false, 300);
    Recording log = new Recording(2);
    for (int row = 0; row < sound.size(); row++) {
      double front = spoilFront.applyAsDouble(sound.seconds(row), sound.celsius(row, 0));
      log.add(
          sound.seconds(row),
          sound.fluxWattsPerM2(row),
          new double[] {front, sound.celsius(row, 1)});
    }
    assertThat(startCelsius(log, opensSeconds))
        .isCloseTo(Sheet.ROOM_CELSIUS, within(OFFSET_KELVIN));
  }

  private static double startCelsius(Recording log, double opensSeconds) {
    Window window = Window.of(opensSeconds, 300);
    return new Experiment(
            Sheet.described().slab(), log, log.size(), Scheme.SPECTRAL_ELEMENTS, window)
        .initialCelsius();
  }
}
