package io.lambdarig.app.solve;

import io.lambdarig.app.report.OutputFile;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.plane.bem.EdgeFlux;
import io.lambdarig.solver.plane.bem.FluxMethod;
import io.lambdarig.solver.plane.bem.FluxOutcome;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** {@code problem = "edge-flux"}: the flux on the unknown edges of a body of known λ. */
final class EdgeFluxKind implements ProblemKind {
  private static final String GAMMA = "gamma";
  private static final String START = "start_flux_w_m2";
  private static final String LAMBDA_SIGMA = "conductivity_sigma_w_mk";
  private static final String TOLERANCE = "tolerance_k";

  /** Each method, and the keys of [identify] that it reads. */
  private static final Map<String, List<String>> METHODS = new LinkedHashMap<>();

  static {
    METHODS.put("sensitivity", List.of(GAMMA, START));
    METHODS.put("direct", List.of());
    METHODS.put("least-squares", List.of());
    METHODS.put("tikhonov", List.of(GAMMA));
    METHODS.put("energy", List.of(TOLERANCE));
  }

  @Override
  public String name() {
    return "edge-flux";
  }

  @Override
  public List<Keys> keys() {
    return SteadyCase.keys(
        SteadyCase.MATERIAL,
        Keys.table("material", LAMBDA_SIGMA),
        SteadyCase.ELEMENTS,
        Keys.table("identify", "method", GAMMA, START, TOLERANCE));
  }

  @Override
  public Solved solve(Section top, Consumer<String> progress) {
    Section identify = top.section("identify");
    String name = identify.choice("method", METHODS.keySet(), "sensitivity");
    FluxMethod method = method(name, identify, progress);
    return SteadyCase.solve(
        top,
        progress,
        steady -> {
          Section material = top.section("material");
          double wattsPerMK = material.number(SteadyCase.CONDUCTIVITY, SteadyCase.LAMBDA);
          FluxOutcome found =
              EdgeFlux.solve(
                  steady.outline(),
                  wattsPerMK,
                  material.number(LAMBDA_SIGMA, Range.between(0, wattsPerMK), 0),
                  steady.sensors(),
                  steady.resolution(),
                  method,
                  progress);
          return new SteadyAnswer(steady, found.outcome(), new FluxFigures(name, found));
        });
  }

  @Override
  public OutputFile csvFile(Path path) {
    return OutputFile.opening("--csv", path, FluxFigures.CSV_HEADER);
  }

  private static FluxMethod method(String name, Section identify, Consumer<String> progress) {
    for (String key : identify.keys()) {
      if (!key.equals("method") && !METHODS.getOrDefault(name, List.of()).contains(key)) {
        progress.accept("note: " + identify.describe(key, "is ignored by method " + name + "."));
      }
    }
    OptionalDouble gamma = identify.optionalNumber(GAMMA, Range.NOT_NEGATIVE);
    return switch (name) {
      case "direct" -> new FluxMethod.Direct();
      case "least-squares" -> new FluxMethod.LeastSquares();
      case "tikhonov" -> new FluxMethod.Tikhonov(gamma);
      case "energy" ->
          new FluxMethod.Energy(identify.optionalNumber(TOLERANCE, Range.between(1e-12, 1e4)));
      default -> new FluxMethod.Sensitivity(gamma, identify.optionalNumber(START, Range.ANY));
    };
  }
}
