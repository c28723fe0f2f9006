package io.lambdarig.solver.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SeriesTest {
  @Test
  void theMedianIsTheMiddleOfTheSortedValuesWhateverTheirTies() {
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < 500; draw++) {
      int count = 1 + draw % 40;
      double[] values = random.ints(count + 2, 0, 2 + draw / 10).asDoubleStream().toArray();
      double[] sorted = Arrays.stream(values, 0, count).sorted().toArray();

      assertThat(Series.median(values, count))
          .isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
    }
  }
}
