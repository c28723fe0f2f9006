package io.lambdarig.solver.internal.noise;

/**
 * Holds back one sensor's spikes as they arrive, with only the past to judge by. A departure that
 * lasts is real and is let through. Each relinearisation judges every reading again, from both
 * sides.
 */
public final class SpikeGate {
  private static final int MOST_IN_A_ROW = 2;

  private final double leastKelvin;
  private double expected;
  private double lastSeconds = Double.NaN;
  private double kelvinPerSecond = Double.NaN;
  private int refusedInARow;

  public SpikeGate(double leastSpikeKelvin) {
    leastKelvin = leastSpikeKelvin;
  }

  /** The residual that the next one should be near. */
  public void expect(double residualKelvin) {
    expected = residualKelvin;
  }

  /** Whether a residual would be admitted even if the model's prediction were exact. */
  public boolean isPlainlySound(double residualKelvin) {
    return Math.abs(residualKelvin - expected) <= Math.sqrt(2) * leastKelvin;
  }

  /** Judges a residual, given the standard deviation of the model's prediction. */
  public boolean admits(double residualKelvin, double predictionKelvin) {
    // The expected residual is itself one noisy reading.
    double allowed = Math.sqrt(2) * leastKelvin + Spikes.SIGMAS * predictionKelvin;
    return judge(Math.abs(residualKelvin - expected) > allowed);
  }

  /** Judges a reading that no model predicts, against the line through the last two. */
  public boolean admitsOnTrend(double seconds, double celsius) {
    double rise = kelvinPerSecond * (seconds - lastSeconds);
    double allowed = Math.sqrt(6) * leastKelvin + Math.abs(rise);
    if (!judge(Math.abs(celsius - expected - rise) > allowed)) {
      return false;
    }
    kelvinPerSecond = (celsius - expected) / (seconds - lastSeconds);
    lastSeconds = seconds;
    expected = celsius;
    return true;
  }

  private boolean judge(boolean departs) {
    refusedInARow = departs ? refusedInARow + 1 : 0;
    return !departs || refusedInARow > MOST_IN_A_ROW;
  }
}
