package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.sim.fault.Fault.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A probe that is wired backwards, or not attached, is named as that. */
class ProbeCheckTest {
  @ParameterizedTest
  @ValueSource(strings = {"insulation", "polymer", "steel", "copper"})
  void aReversedProbeOnTheFaceTrips(String material) {
    for (double[] depths : new double[][] {{0}, {0, 0.4, 1}}) {
      Trial trial = Trial.of(material).with(Kind.REVERSED, 0, 0);
      trial.depthShares = depths;
      assertThat(trial.run().orElseThrow().message()).contains("T1 fell by", "is reversed");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"insulation", "polymer", "steel", "copper"})
  void aReversedProbeOnTheBackIsWarnedOf(String material) {
    Trial trial = Trial.of(material).with(Kind.REVERSED, 2, 0);
    trial.run();
    assertThat(trial.warnings).first().asString().contains("T3 fell by", "is reversed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"polymer", "steel", "copper"})
  void anUnattachedProbeOnTheBackIsWarnedOf(String material) {
    Trial trial = Trial.of(material).with(Kind.DETACHED, 2, 0);
    trial.run();
    assertThat(trial.warnings).singleElement().asString().contains("T3 has moved", "not attached");
  }

  @Test
  void soundProbesAreNotSuspected() {
    for (int seed = 0; seed < 200; seed++) {
      Trial trial = seed < 100 ? HonestRunsTest.randomTrial(seed) : RandomStacks.trial(seed);
      trial.stated = true;
      trial.run();
      assertThat(trial.warnings).as("seed %d", seed).isEmpty();
    }
  }
}
