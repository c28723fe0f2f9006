package io.lambdarig.solver.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.internal.diagnosis.Refits;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Information adds: shared unknowns gain from every experiment, and each keeps its own start. */
class SeveralExperimentsTest {
  private final Slab slab = Cases.steelPlate(0, 0.01, 0.02);
  private final Identification sought = Cases.find(slab, Form.QUADRATIC, Cases.PAPERS_START);

  @Test
  void fourLikeExperimentsHalveTheSigma() {
    Estimate one = fit(sought, 1);
    Estimate four = fit(sought, 4);
    assertThat(Cases.lambda(four, 500)).isCloseTo(Cases.lambda(one, 500), withinPercentage(0.01));
    assertThat(four.conductivity().orElseThrow().sigma(0))
        .isCloseTo(one.conductivity().orElseThrow().sigma(0) / 2, withinPercentage(3));
  }

  @Test
  void onARealBenchTheFluxIsSharedAndTheStartIsNot() {
    assertThat(fit(sought.withBench(Identification.Bench.REAL), 2).also())
        .map(Estimate.Measured::key)
        .containsOnlyOnce(
            "heater.gain",
            "run.1.specimen.initial_temperature_c",
            "run.2.specimen.initial_temperature_c");
  }

  private Estimate fit(Identification identification, int copies) {
    Recording log = Cases.steelLog("log.csv", 3);
    List<Experiment> experiments =
        Stream.generate(
                () -> new Experiment(slab, log, log.size(), Scheme.SPECTRAL_ELEMENTS, Window.ALL))
            .limit(copies)
            .toList();
    return Refits.estimate(new Evidence(identification.question(), experiments));
  }
}
