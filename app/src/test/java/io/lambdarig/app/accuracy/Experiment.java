package io.lambdarig.app.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.plan.Steering;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.device.run.FluxControl;
import io.lambdarig.sim.specimen.SimulatedSpecimen;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.io.IOException;
import java.nio.file.Files;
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

  /** Majchrzak's steel plate, heated automatically for half of the paper's 100 s. */
  static final Experiment PLATE_ON_AUTO =
      new Experiment(
          """
          specimen = {thickness_m = 0.05, heat_capacity_j_m3k = 4e6, initial_temperature_c = 100}
          heater = {schedule = "auto", max_flux_w_m2 = 2e6}
          sensor = [
            {name = "A", depth_m = 0, noise_k = 0.5},
            {name = "B", depth_m = 0.01, noise_k = 0.5},
            {name = "C", depth_m = 0.02, noise_k = 0.5},
          ]
          identify.range_c = [100, 1000]
          run = {duration_s = 50, sample_period_s = 1}
          limits.max_temperature_c = 1025
          simulator.conductivity_w_mk = [52, -0.02, -1e-5]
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
    return play(spoil).recording;
  }

  /** A run's readings, and the hottest that its heater was at any sample. */
  record Played(Recording recording, double heaterPeakCelsius) {}

  Played play(DoubleUnaryOperator spoil) {
    Rig rig = rig();
    AtomicLong nanos = new AtomicLong();
    SimulatedSpecimen specimen = Simulation.of(rig).specimen(nanos::get);
    double period = rig.samplePeriodSeconds().orElseThrow();
    FluxControl control = Steering.control(rig, period);
    double[] celsius = new double[rig.slab().sensors().size()];
    Recording recording = new Recording(celsius.length);
    RecursiveIdentifier identifier = new RecursiveIdentifier(rig.identification(), recording);
    double peakCelsius = Double.NEGATIVE_INFINITY;
    for (int row = 0; row <= Math.round(rig.durationSeconds().orElseThrow() / period); row++) {
      nanos.set(Math.round(row * period * 1e9));
      Arrays.setAll(celsius, sensor -> spoil.applyAsDouble(specimen.celsius(sensor)));
      peakCelsius = Math.max(peakCelsius, specimen.heaterCelsius());
      double flux = control.wattsPerM2(row * period, celsius);
      specimen.heat(flux);
      recording.add(nanos.get() / 1e9, flux, celsius);
      if (control.learns()) {
        identifier.update();
        control.learn(identifier.estimate(), recording);
      }
    }
    return new Played(recording, peakCelsius);
  }

  /** The JSON of a command that takes this rig, run as a user would. */
  JsonNode command(String name, Path folder, String... options) throws IOException {
    return invoke(name, folder, options).succeeded().json();
  }

  Invocation invoke(String name, Path folder, String... options) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "rig", ".toml"), toml);
    List<Object> args = new ArrayList<>(List.of(name, file, "--json"));
    overrides.forEach(override -> args.addAll(List.of("--set", override)));
    args.addAll(List.of(options));
    return Invocation.of(args.toArray());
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
