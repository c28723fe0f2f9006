package io.lambdarig.app.accuracy;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;

/** A rig file, simulated in memory. The simulator and the identifier share no code. */
record Experiment(String toml, List<String> overrides) {
  /** Stainless steel, 20 mm, heated through about 600 K and read at three depths. */
  static final Experiment STEEL =
      new Experiment(
          """
          specimen = {thickness_m = 0.02, heat_capacity_j_m3k = 4e6}
          heater.schedule = [[0, 4e5]]
          sensor = [
            {name = "A", depth_m = 0, noise_k = 0.3},
            {name = "B", depth_m = 0.005, noise_k = 0.3},
            {name = "C", depth_m = 0.012, noise_k = 0.3},
          ]
          run = {duration_s = 100, sample_period_s = 0.5}
          simulator.conductivity_w_mk = [14, 0.017, -4e-6]
          """,
          List.of());

  /** With one more {@code --set}; a list is written as a TOML array. */
  Experiment with(String key, Object value) {
    List<String> more = new ArrayList<>(overrides);
    more.add(key + "=" + value);
    return new Experiment(toml, more);
  }

  Experiment withNoiseStated(double noiseKelvin) {
    Experiment stated = this;
    for (Sensor sensor : rig().slab().sensors()) {
      stated = stated.with("sensor." + sensor.name() + ".noise_k", noiseKelvin);
    }
    return stated;
  }

  Rig rig() {
    return Rig.parse(Path.of("experiment.toml"), toml, overrides);
  }

  /** The simulated specimen's λ(T). */
  DoubleUnaryOperator truth() {
    return Simulation.of(rig()).body().conductivity()::at;
  }

  Recording record() {
    return record(celsius -> celsius);
  }

  /** Samples the specimen, passing each reading through {@code spoil}. */
  Recording record(DoubleUnaryOperator spoil) {
    Rig rig = rig();
    AtomicLong nanos = new AtomicLong();
    SimulatedSpecimen specimen = Simulation.of(rig).specimen(nanos::get);
    double period = rig.samplePeriodSeconds().orElseThrow();
    double[] celsius = new double[rig.slab().sensors().size()];
    Recording recording = new Recording(celsius.length);
    for (int row = 0; row <= Math.round(rig.durationSeconds().orElseThrow() / period); row++) {
      nanos.set(Math.round(row * period * 1e9));
      Arrays.setAll(celsius, sensor -> spoil.applyAsDouble(specimen.celsius(sensor)));
      double flux = rig.slab().schedule().wattsPerM2(row * period);
      specimen.heat(flux);
      recording.add(nanos.get() / 1e9, flux, celsius);
    }
    return recording;
  }

  Estimate fit() {
    return fit(record());
  }

  Estimate fit(Recording recording) {
    return BatchIdentifier.fit(rig().identification(), recording);
  }

  /** The recursion's estimate after the last row; it is never told that the row is the last. */
  Estimate live(Recording recording) {
    RecursiveIdentifier identifier = new RecursiveIdentifier(rig().identification(), recording);
    for (int row = 0; row < recording.size(); row++) {
      identifier.update();
    }
    return identifier.estimate();
  }
}
