package example;

import io.lambdarig.api.Experiment;
import io.lambdarig.api.Face;
import io.lambdarig.api.LiveFit;
import io.lambdarig.api.Result;
import io.lambdarig.api.Sensor;
import io.lambdarig.api.Specimen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Follows λ as samples arrive. The rows of log.csv stand in for your own acquisition. */
final class FeedSamples {
  public static void main(String[] args) throws IOException {
    LiveFit fit =
        new LiveFit(
            Experiment.builder()
                .specimen(Specimen.slab(0.008).material("pmma"))
                .front(Face.insulated().capacityJoulesPerM2K(400))
                .back(Face.inAir(10))
                .sensor(Sensor.atDepth("front", 0))
                .sensor(Sensor.atDepth("back", 0.008))
                .form(Experiment.Form.LINEAR)
                .build());
    List<String> lines = Files.readAllLines(Path.of("log.csv"));
    for (String line : lines.subList(1, lines.size())) {
      // time_s, flux_w_m2, front, middle, back
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      fit.add(row[0], row[1], row[2], row[4]);
      if (row[0] % 120 == 0) {
        Result now = fit.estimate();
        String curve = now.conductivity().map(Object::toString).orElse("");
        System.out.printf("%4.0f s  %-10s  %s%n", row[0], now.verdict(), curve);
      }
    }
    System.out.println(fit.result());
  }
}
