package io.lambdarig.api;

import static io.lambdarig.api.HeatedSheet.LAMBDA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveFitTest {
  private final Experiment experiment = HeatedSheet.described().idealBench().build();

  @Test
  void estimatesReachTheTruthWheneverTheyAreAskedFor(@TempDir Path folder) throws IOException {
    LiveFit eager = new LiveFit(experiment);
    LiveFit lazy = new LiveFit(experiment);
    assertThat(eager.estimate().verdict()).isEqualTo(Verdict.COLLECTING);
    for (double[] row : HeatedSheet.rows(1, 1)) {
      eager.add(row[0], row[1], row[2], row[3]);
      lazy.add(row[0], row[1], row[2], row[3]);
      Result now = eager.estimate();
      assertThat(now.conductivity().isEmpty()).isEqualTo(now.verdict() == Verdict.COLLECTING);
    }
    assertThat(eager.estimate().conductivity().orElseThrow().at(35).value())
        .isCloseTo(LAMBDA, withinPercentage(0.1));
    assertThat(lazy.estimate().toJson()).isEqualTo(eager.estimate().toJson());
    Path log = HeatedSheet.log(folder.resolve("log.csv"), 1, 1);
    assertThat(lazy.result().toJson()).isEqualTo(experiment.fit(log).toJson());
  }

  @Test
  void aRefusedSampleIsLeftOutAndTheFitGoesOn() {
    LiveFit fit = new LiveFit(experiment);
    assertThatThrownBy(fit::result).hasMessageContaining("no samples");
    assertThatThrownBy(() -> fit.add(0, 0, 293.2, 293.1)).hasMessageContaining("kelvin");
    fit.add(0, 0, 20, 20);
    assertThatThrownBy(() -> fit.add(1, 20, 20)).hasMessageContaining("[front, back]");
    assertThatThrownBy(() -> fit.add(0, 0, 20, 20)).hasMessageContaining("rising time");
    assertThatThrownBy(() -> fit.add(1, Double.NaN, 20, 20)).hasMessageContaining("flux is NaN");
    assertThatThrownBy(() -> fit.add(1, 0, -999, 20)).hasMessageContaining("Give NaN");
    fit.add(1, 0, Double.NaN, 20);
    assertThat(fit.estimate().samples()).isEqualTo(2);
  }
}
