package io.lambdarig.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.report.Envelope.Span;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @Test
  void everySpanKeepsTheExtremesOfItsRowsAndNoRowIsLeftOut() {
    Random random = new Random(1);
    double[] values = random.doubles(50_000).map(x -> x < 0.1 ? Double.NaN : x).toArray();
    Envelope envelope = new Envelope();
    for (int row = 0; row < values.length; row++) {
      envelope.add(row, new double[] {values[row]});
    }
    List<Span> spans = envelope.spansFrom(0);
    assertThat(spans).hasSizeBetween(Envelope.MOST_SPANS / 2, Envelope.MOST_SPANS);
    int next = 0;
    for (Span span : spans) {
      assertThat(span.firstSeconds()).isEqualTo(next);
      int end = (int) span.lastSeconds() + 1;
      DoubleSummaryStatistics rows =
          Arrays.stream(values, next, end).filter(Double::isFinite).summaryStatistics();
      assertThat(new double[] {span.earlier(0), span.later(0)})
          .containsExactlyInAnyOrder(rows.getMin(), rows.getMax());
      next = end;
    }
    assertThat(next).isEqualTo(values.length);
  }
}
