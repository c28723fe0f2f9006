package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.noise.Series;
import io.lambdarig.solver.internal.noise.Spikes;
import io.lambdarig.solver.slab.Readings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Every reading less the model, spikes included. Floats halve what a day-long run needs. */
public final class Residuals {
  private final Evidence evidence;
  private final Channel[] channels;
  private final float[][] kelvin;

  /** None yet. */
  Residuals(Evidence evidence) {
    this.evidence = evidence;
    channels = evidence.channels().toArray(new Channel[0]);
    kelvin = new float[channels.length][];
    for (int channel = 0; channel < channels.length; channel++) {
      kelvin[channel] = new float[channels[channel].readings().rows()];
      Arrays.fill(kelvin[channel], Float.NaN);
    }
  }

  /** Takes in a trace's rows, as they would be after a step along its directions. */
  void take(Trace trace, double[] step) {
    trace.writeResiduals(step, kelvin[trace.index()]);
  }

  /** By row; NaN where there is no reading. */
  float[] of(int channel) {
    return kelvin[channel];
  }

  /**
   * Sets aside the spikes that the residuals show, and takes back any other reading.
   *
   * @return whether that changed anything
   */
  public boolean setSpikesAside() {
    boolean changed = false;
    for (int k = 0; k < channels.length; k++) {
      float[] own = kelvin[k];
      Readings readings = channels[k].readings();
      Series all = new Series(own.length, row -> own[row]);
      double least = channels[k].leastSpikeKelvin(all.robustNoise());
      BitSet spikes = Spikes.IN_RESIDUALS.find(all, readings.recording(), least);
      spikes.or(Spikes.IN_LEVEL_RESIDUALS.find(all, readings.recording(), least));
      changed |= channels[k].setAsideOnly(spikes);
    }
    if (changed) {
      evidence.experiments().forEach(Experiment::measureRange);
    }
    return changed;
  }

  /** By channel, the scatter of the residuals not set aside. */
  public List<Scatter> scatters() {
    Scatter[] scatters = new Scatter[kelvin.length];
    Arrays.setAll(scatters, channel -> Scatter.of(kept(channel)));
    return List.of(scatters);
  }

  private Series kept(int channel) {
    return new Series(
        kelvin[channel].length,
        row -> Double.isNaN(channels[channel].celsius(row)) ? Double.NaN : kelvin[channel][row]);
  }
}
