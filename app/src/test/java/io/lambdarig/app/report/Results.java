package io.lambdarig.app.report;

import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Made-up results, whose λ is 2 + 0.01·T with a U95 of 3 %. */
public final class Results {
  private Results() {}

  public static double lambda(double celsius) {
    return 2 + 0.01 * celsius;
  }

  /** With a point at every degree. */
  public static Estimate estimate(Verdict verdict, int fromCelsius, int toCelsius) {
    Conductivity found =
        new Conductivity(
            Polynomial.of(2, 0.01),
            List.of(List.of(1e-6, 0.0), List.of(0.0, 1e-10)),
            new TemperatureRange(fromCelsius, toCelsius),
            IntStream.rangeClosed(fromCelsius, toCelsius)
                .mapToObj(t -> new Conductivity.Point(t, lambda(t), 1e-3, 0.03 * lambda(t)))
                .toList());
    return new Estimate(
        verdict,
        "What λ's verdict rests on.",
        List.of(),
        100,
        3,
        OptionalDouble.empty(),
        Optional.of(found),
        List.of(),
        List.of(),
        List.of());
  }

  /** Of a simulation, with one text as its specimen, operator and notes. */
  public static Provenance labelled(String text, Optional<String> fault) {
    Optional<String> label = Optional.of(text);
    About about = About.labelled(label, label, label).withSimulated(Optional.of(true));
    return new Provenance("Run 7.", about, Optional.empty(), fault, List.of("It was cut short."));
  }
}
