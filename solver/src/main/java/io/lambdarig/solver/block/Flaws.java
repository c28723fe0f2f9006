package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds what each doubt does to the readings. A doubt about the surroundings costs one solution, on
 * the coarser grid: a small effect need not be known finely.
 */
final class Flaws {
  private final BlockTrial trial;
  private final Misfit coarse;

  Flaws(BlockTrial trial, Misfit coarse) {
    this.trial = trial;
    this.coarse = coarse;
  }

  /** Always the same flaws in the same order, whatever the material. */
  List<Flaw> at(Material material, Predicate<Use> wanted) {
    Sensors sensors = trial.sensors();
    List<Doubt> doubts =
        trial.doubts().stream().filter(d -> wanted.test(d.source().use())).toList();
    boolean singly = sensors.areTakenSingly(trial.observations().points());
    boolean places = singly && wanted.test(sensors.places().use());
    Optional<double[][]> stated =
        places || !doubts.isEmpty() ? coarse.modelled(material) : Optional.empty();
    List<Flaw> flaws = new ArrayList<>();
    for (int point = 0; singly && point < trial.observations().points(); point++) {
      for (int axis = 0; places && axis < 3; axis++) {
        flaws.add(slip(point, axis, stated.isPresent()));
      }
      if (sensors.offsetSigmaKelvin() > 0 && wanted.test(sensors.offsets().use())) {
        double[] kelvin = new double[coarse.frames.size()];
        Arrays.fill(kelvin, sensors.offsetSigmaKelvin());
        flaws.add(Flaw.at(sensors.offsets(), "the zero of " + name(point), point, kelvin));
      }
    }
    for (Doubt doubt : doubts) {
      flaws.add(
          stated
              .map(from -> effect(doubt, material, from))
              .orElse(Flaw.unsolved(doubt.source(), doubt.what())));
    }
    return flaws;
  }

  private Flaw slip(int point, int axis, boolean solved) {
    Source source = trial.sensors().places();
    String what = "the place of " + name(point);
    if (!solved) {
      return Flaw.unsolved(source, what);
    }
    double metres = source.stated().orElseThrow();
    double[] xyz = Arrays.copyOfRange(trial.observations().xyzMetres, 3 * point, 3 * point + 3);
    Probes gradient = Probes.ofGradient(coarse.conduction.grid, xyz, axis);
    double[] kelvin = new double[coarse.frames.size()];
    Arrays.setAll(kelvin, frame -> metres * coarse.read(gradient, frame, 0));
    return Flaw.at(source, what, point, kelvin);
  }

  private String name(int point) {
    return trial.sensors().nameOf(trial.observations().metres(point));
  }

  private Flaw effect(Doubt doubt, Material material, double[][] stated) {
    Optional<Surroundings> other =
        doubt.change().of(trial.surroundings(), coarse.conduction.solution());
    if (other.isEmpty()) {
      return Flaw.none(doubt.source(), doubt.what());
    }
    return readingsIn(other.get(), material)
        .map(changed -> Flaw.between(doubt.source(), doubt.what(), stated, changed, 1))
        .orElse(Flaw.unsolved(doubt.source(), doubt.what()));
  }

  private Optional<double[][]> readingsIn(Surroundings other, Material material) {
    Conduction like = coarse.conduction;
    Conduction conduction = new Conduction(like.grid, other, like.crew);

    return new Misfit(conduction, trial.observations()).modelled(material);
  }
}
