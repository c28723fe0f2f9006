package io.lambdarig.solver.identify;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Window;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Puts readings of unknown scale and zero near the temperatures that they stand for, so that a fit
 * can start from a gain of 1 and an offset of 0. A signal begins at the starting temperature, and
 * peaks at the mean rise that the heat given would make. It may rise or fall with temperature.
 */
@Internal
public final class NominalSignals {
  /** The baseline is the median of so many first readings. */
  private static final int BASELINE_READINGS = 5;

  /** The peak leaves out this share of the readings, which may be spikes. */
  private static final double SPIKE_SHARE = 0.02;

  /** Outside these, the model's properties and a real bench's priors no longer suit the rise. */
  private static final double LEAST_RISE_KELVIN = 0.1;

  private static final double MOST_RISE_KELVIN = 50;

  private NominalSignals() {}

  public static Recording applied(Recording raw, Slab slab, Window window, Consumer<String> notes) {
    int[] signals =
        IntStream.range(0, raw.sensors()).filter(k -> slab.sensors().get(k).isSignal()).toArray();
    if (signals.length == 0) {
      return raw;
    }
    double start = slab.initialCelsius().orElseThrow();
    double riseKelvin = meanRiseKelvin(raw, slab, start);
    if (riseKelvin < LEAST_RISE_KELVIN || riseKelvin > MOST_RISE_KELVIN) {
      notes.accept(
          "the stated flux would warm the specimen by "
              + Words.number(riseKelvin, 2)
              + " K. A signal does not need the true flux, but the model does need a likely one;"
              + " scale it to give a few kelvin");
    }
    double[] zero = new double[raw.sensors()];
    double[] kelvinPerUnit = new double[raw.sensors()];
    for (int sensor : signals) {
      double[] scored =
          IntStream.range(0, raw.size())
              .filter(row -> window.contains(raw.seconds(row)))
              .mapToDouble(row -> raw.celsius(row, sensor))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      zero[sensor] = baseline(raw, sensor);
      double peak = peak(scored, zero[sensor]);
      kelvinPerUnit[sensor] = peak == 0 ? 1 : riseKelvin / peak;
    }
    Recording nominal = new Recording(raw.sensors());
    double[] celsius = new double[raw.sensors()];
    double[] ageSeconds = new double[raw.sensors()];
    for (int k = 0; k < raw.size(); k++) {
      int row = k;
      Arrays.setAll(celsius, sensor -> raw.celsius(row, sensor));
      Arrays.setAll(ageSeconds, sensor -> raw.ageSeconds(row, sensor));
      for (int sensor : signals) {
        celsius[sensor] = start + kelvinPerUnit[sensor] * (celsius[sensor] - zero[sensor]);
      }
      nominal.add(raw.seconds(row), raw.fluxWattsPerM2(row), celsius, ageSeconds);
    }
    return nominal;
  }

  private static double baseline(Recording raw, int sensor) {
    double[] first =
        IntStream.range(0, raw.size())
            .mapToDouble(row -> raw.celsius(row, sensor))
            .filter(Double::isFinite)
            .limit(BASELINE_READINGS)
            .sorted()
            .toArray();
    return first.length == 0 ? 0 : first[first.length / 2];
  }

  /** The furthest that sorted readings go from the baseline, with its sign. */
  private static double peak(double[] sorted, double baseline) {
    if (sorted.length == 0) {
      return 0;
    }
    int skipped = (int) (SPIKE_SHARE * sorted.length);
    double up = sorted[sorted.length - 1 - skipped] - baseline;
    double down = sorted[skipped] - baseline;
    return up >= -down ? up : down;
  }

  /** Of the insulated specimen; 1 K if nothing is known of the heat. */
  private static double meanRiseKelvin(Recording raw, Slab slab, double startCelsius) {
    double joulesPerM2 = 0;
    for (int row = 0; row + 1 < raw.size(); row++) {
      double logged = raw.fluxWattsPerM2(row);
      for (double at = raw.seconds(row); at < raw.seconds(row + 1); ) {
        double until = Math.min(raw.seconds(row + 1), slab.schedule().nextEntrySeconds(at));
        joulesPerM2 +=
            (Double.isNaN(logged) ? slab.schedule().wattsPerM2(at) : logged) * (until - at);
        at = until;
      }
    }
    double volumeMetres = slab.stack().shape().volumeMetres(0, slab.thicknessMetres());
    double kelvin =
        slab.heaterGain() * joulesPerM2 / (slab.heatCapacity().at(startCelsius) * volumeMetres);
    return kelvin > 0 ? kelvin : 1;
  }
}
