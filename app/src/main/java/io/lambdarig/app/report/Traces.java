package io.lambdarig.app.report;

import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.ModelledReadings;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a run's plots against time show, however long the run. For one thread. */
public final class Traces {
  private final Envelope readings = new Envelope();
  private final Envelope model = new Envelope();

  /** Each run, with the model that their one estimate gives for it. */
  static List<Traces> ofEach(Identification identification, List<Run> runs, Estimate estimate) {
    return IntStream.range(0, runs.size())
        .mapToObj(index -> of(identification, runs.get(index), index, estimate))
        .toList();
  }

  /** A whole run, with the model that an estimate gives for the run with this index. */
  static Traces of(Identification identification, Run run, int index, Estimate estimate) {
    Recording recording = run.recording();
    Traces traces = new Traces();
    for (int row = 0; row < recording.size(); row++) {
      traces.addRow(recording, row, run.slab().schedule());
    }
    double[] modelled = missing(recording.sensors());
    int[] lastRow = {-1};
    Runnable flush =
        () -> {
          if (lastRow[0] >= 0) {
            traces.addModel(
                recording.seconds(lastRow[0]), modelled, celsius(recording, lastRow[0]));
          }
        };
    ModelledReadings.trace(
        identification,
        run,
        index,
        estimate,
        (row, sensor, celsius) -> {
          if (row != lastRow[0]) {
            flush.run();
            lastRow[0] = row;
          }
          modelled[sensor] = celsius;
        });
    flush.run();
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
