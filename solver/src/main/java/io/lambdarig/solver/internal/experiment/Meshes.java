package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.List;

/** How finely each experiment is modelled. All are at one level. */
public final class Meshes {
  private final List<Resolution> each;

  private Meshes(List<Resolution> each) {
    this.each = each;
  }

  /** What these trials, one for each experiment, call for. */
  public static Meshes of(Evidence evidence, List<Trial> trials, int level) {
    List<Resolution> each = new ArrayList<>();
    for (Experiment experiment : evidence.experiments()) {
      Trial trial = trials.get(each.size());
      each.add(Resolution.of(experiment.slab(), trial, experiment.readings()).atLevel(level));
    }
    return new Meshes(each);
  }

  Resolution get(int experiment) {
    return each.get(experiment);
  }

  public int level() {
    return each.get(0).level();
  }

  public Meshes atLevel(int level) {
    List<Resolution> moved = new ArrayList<>();
    for (Resolution resolution : each) {
      moved.add(resolution.atLevel(level));
    }
    return new Meshes(moved);
  }

  public Meshes finer() {
    return atLevel(level() + 1);
  }

  public Meshes coarser() {
    return atLevel(level() - 1);
  }

  /** Whether each has at least the other's elements. */
  public boolean covers(Meshes other) {
    for (int k = 0; k < each.size(); k++) {
      if (!each.get(k).covers(other.each.get(k))) {
        return false;
      }
    }
    return true;
  }

  public boolean sameAs(Meshes other) {
    return each.equals(other.each);
  }
}
