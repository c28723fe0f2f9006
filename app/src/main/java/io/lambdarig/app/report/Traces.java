package io.lambdarig.app.report;

import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.ModelledReadings;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import java.util.Arrays;
import java.util.List;

/** What a run's plots against time show, however long the run. For one thread. */
public final class Traces {
  private final Envelope readings = new Envelope();
  private final Envelope model = new Envelope();

  /** A whole recording, with the model that its estimate gives. */
  static Traces of(Identification identification, Recording recording, Estimate estimate) {
    Traces traces = new Traces();
    for (int row = 0; row < recording.size(); row++) {
      traces.addRow(recording, row, identification.slab().schedule());
    }
    List<String> names = identification.slab().sensors().stream().map(Sensor::name).toList();
    // A row is whole once its last fitted sensor has been given.
    int last =
        estimate.sensors().stream().mapToInt(fit -> names.indexOf(fit.name())).max().orElse(0);
    double[] modelled = missing(recording.sensors());
    ModelledReadings.trace(
        identification,
        recording,
        estimate,
        (row, sensor, celsius) -> {
          modelled[sensor] = celsius;
          if (sensor == last) {
            traces.addModel(recording.seconds(row), modelled, celsius(recording, row));
          }
        });
    return traces;
  }

  /** Each sensor's temperature in °C, then the flux in W/m². */
  public Envelope readings() {
    return readings;
  }

  /** Each sensor's modelled temperature in °C, then each one's reading less that, in K. */
  public Envelope model() {
    return model;
  }

  public void addReadings(double seconds, double[] celsius, double fluxWattsPerM2) {
    double[] values = Arrays.copyOf(celsius, celsius.length + 1);
    values[celsius.length] = fluxWattsPerM2;
    readings.add(seconds, values);
  }

  public void addModel(double seconds, double[] modelledCelsius, double[] readCelsius) {
    int sensors = modelledCelsius.length;
    double[] values = Arrays.copyOf(modelledCelsius, 2 * sensors);
    for (int sensor = 0; sensor < sensors; sensor++) {
      values[sensors + sensor] = readCelsius[sensor] - modelledCelsius[sensor];
    }
    model.add(seconds, values);
  }

  /** One NaN for each sensor. */
  public static double[] missing(int sensors) {
    double[] values = new double[sensors];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private void addRow(Recording recording, int row, FluxSchedule schedule) {
    double seconds = recording.seconds(row);
    double logged = recording.fluxWattsPerM2(row);
    boolean scheduled = Double.isNaN(logged);
    addReadings(
        seconds, celsius(recording, row), scheduled ? schedule.wattsPerM2(seconds) : logged);
    // A scheduled pulse may begin and end between two rows.
    double until = scheduled && row + 1 < recording.size() ? recording.seconds(row + 1) : seconds;
    for (double at = schedule.nextEntrySeconds(seconds);
        at < until;
        at = schedule.nextEntrySeconds(at)) {
      addReadings(at, missing(recording.sensors()), schedule.wattsPerM2(at));
    }
  }

  private static double[] celsius(Recording recording, int row) {
    double[] celsius = new double[recording.sensors()];
    Arrays.setAll(celsius, sensor -> recording.celsius(row, sensor));
    return celsius;
  }
}
