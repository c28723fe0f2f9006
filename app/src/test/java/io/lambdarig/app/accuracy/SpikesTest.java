package io.lambdarig.app.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.SensorFit;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One reading in a hundred is off by 50σ. */
class SpikesTest {
  private static final double NOISE_KELVIN = 0.2;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lambdaMovesByLessThanOneSigmaLiveAndInBatch(boolean noiseStated) {
    List<Double> moves = Study.over(6, seed -> sigmasMoved(seed, noiseStated));
    Study.report(
        "spikes, noise %s, %d runs: λ moves by %.2f σ at most",
        noiseStated ? "stated" : "estimated", moves.size(), Study.worst(moves));
    assertThat(Study.worst(moves)).isLessThan(1);
  }

  /** These seeds put a spike on the last reading, and three and five into a few readings. */
  @ParameterizedTest
  @ValueSource(longs = {110, 378, 525})
  void spikesAtTheEndAndInClustersAreFoundToo(long seed) {
    assertThat(sigmasMoved(seed, true)).isLessThan(1);
  }

  private static double sigmasMoved(long seed, boolean noiseStated) {
    Experiment experiment =
        RandomSpecimen.of(seed).experiment().with("simulator.noise_k", NOISE_KELVIN);
    experiment = noiseStated ? experiment.withNoiseStated(NOISE_KELVIN) : experiment;
    Random random = new Random(RandomSpecimen.of(seed).seed());
    AtomicInteger spikes = new AtomicInteger();
    Recording spiked =
        experiment.record(
            celsius -> {
              boolean spike = random.nextInt(100) == 0;
              spikes.addAndGet(spike ? 1 : 0);
              return spike ? celsius + (random.nextBoolean() ? 50 : -50) * NOISE_KELVIN : celsius;
            });
    Estimate clean = experiment.fit();
    Estimate batch = experiment.fit(spiked);
    Estimate live = experiment.live(spiked);
    assertThat(batch.verdict()).as("seed %d", seed).isEqualTo(Verdict.OK);
    assertThat(batch.sensors().stream().mapToInt(SensorFit::spikes).sum())
        .as("spikes counted, seed %d", seed)
        .isBetween(spikes.get(), spikes.get() + 1); // A short run may take its noise for less.
    return Math.max(
        Study.worstSigmas(clean, Study.curve(batch)), Study.worstSigmas(clean, Study.curve(live)));
  }
}
