package io.lambdarig.solver.internal.noise;

/**
 * How one sensor's residuals scatter.
 *
 * @param meanSquare in K²
 * @param whiteVariance the part of it that changes from one reading to the next
 * @param readingsPerIndependent how many readings carry as much as one independent reading would; 1
 *     unless they are clearly correlated
 * @param blockExcess Σ(n·mean²)/variance over a few long blocks, less its expectation; it shows a
 *     faint, smooth misfit that neighbouring readings hide
 */
public record Scatter(
    int count,
    double meanSquare,
    double whiteVariance,
    double readingsPerIndependent,
    double blockExcess) {

  /** A correlation counts once it is this many standard errors. */
  private static final double SIGNIFICANT = 2.8;

  private static final int BLOCKS = 6;
  private static final int LEAST_FOR_CORRELATION = 12;

  public static Scatter of(Series residuals) {
    double[] values = residuals.values();
    int count = values.length;
    double meanSquare = meanProduct(values, count, 0);
    if (count < 2 || meanSquare == 0) {
      return new Scatter(count, meanSquare, meanSquare, 1, 0);
    }
    double white = 0;
    for (int i = 1; i < count; i++) {
      white += (values[i] - values[i - 1]) * (values[i] - values[i - 1]) / (2 * (count - 1));
    }
    double blockExcess = blockExcess(values, meanSquare);
    double perIndependent = readingsPerIndependent(values, meanSquare);
    return new Scatter(
        count,
        meanSquare,
        perIndependent > 1 ? Math.min(white, meanSquare) : meanSquare,
        perIndependent,
        blockExcess);
  }

  public boolean correlated() {
    return readingsPerIndependent > 1;
  }

  /** How many independent readings these are worth. */
  public double independentCount() {
    return count / readingsPerIndependent;
  }

  /** What correlation adds to the white variance, as a mean over many readings feels it. */
  public double slowVariance() {
    return meanSquare * readingsPerIndependent - whiteVariance;
  }

  /** The variance of the smooth part. */
  public double smoothVariance() {
    return meanSquare - whiteVariance;
  }

  /**
   * Averages neighbours in pairs until the means are nearly independent, then closes with the sum
   * (1 + ρ)/(1 − ρ) of a first-order autoregression. That catches both short correlation and a slow
   * wander under white noise. It overwrites {@code means}.
   */
  private static double readingsPerIndependent(double[] means, double meanSquare) {
    int count = means.length;
    double answer = 1;
    for (int size = count, block = 1; size >= LEAST_FOR_CORRELATION; size /= 2, block *= 2) {
      double variance = meanProduct(means, size, 0);
      double correlation = meanProduct(means, size, 1) / variance;
      // Once correlation is established, weaker evidence is enough to follow it further.
      if (correlation * Math.sqrt(size) > (answer > 1 ? 1.5 : SIGNIFICANT)) {
        // The fit has absorbed some slow variation, which biases ρ low by about this much.
        double unbiased = Math.min(0.999, correlation + (1 + 3 * correlation) / size);
        answer = Math.max(answer, block * variance / meanSquare * (1 + unbiased) / (1 - unbiased));
      }
      for (int i = 0; i < size / 2; i++) {
        means[i] = (means[2 * i] + means[2 * i + 1]) / 2;
      }
    }
    return Math.max(1, Math.min(answer, count / 4.0));
  }

  private static double blockExcess(double[] values, double meanSquare) {
    int length = values.length / BLOCKS;
    double chiSquare = 0;
    for (int block = 0; length > 0 && block < BLOCKS; block++) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        sum += values[block * length + i];
      }
      chiSquare += sum * sum / (length * meanSquare);
    }
    return chiSquare - BLOCKS;
  }

  private static double meanProduct(double[] values, int count, int lag) {
    double sum = 0;
    for (int i = lag; i < count; i++) {
      sum += values[i] * values[i - lag];
    }
    return count == 0 ? 0 : sum / count;
  }
}
