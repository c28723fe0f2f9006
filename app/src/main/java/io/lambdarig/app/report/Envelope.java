package io.lambdarig.app.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Columns of numbers against time, in bounded memory. Up to {@link #MOST_SPANS} rows are kept as
 * they are. Beyond that, time is cut into equal spans and each keeps the least and the greatest
 * value of every column, so that a spike or a short pulse still shows. For one thread.
 */
public final class Envelope {
  static final int MOST_SPANS = 1000;

  private List<Span> spans = new ArrayList<>();
  private double spanSeconds;
  private int thinnings;

  /** Some rows in succession, as each column's two extremes in the order in which they came. */
  public static final class Span {
    private final double firstSeconds;
    private final double lastSeconds;
    private final double[] earlier;
    private final double[] later;

    private Span(double firstSeconds, double lastSeconds, double[] earlier, double[] later) {
      this.firstSeconds = firstSeconds;
      this.lastSeconds = lastSeconds;
      this.earlier = earlier;
      this.later = later;
    }

    public double firstSeconds() {
      return firstSeconds;
    }

    public double lastSeconds() {
      return lastSeconds;
    }

    public int columns() {
      return earlier.length;
    }

    /** The extreme that came first; NaN if the column has no value here. */
    public double earlier(int column) {
      return earlier[column];
    }

    public double later(int column) {
      return later[column];
    }

    private Span joinedTo(Span next) {
      double[] first = new double[earlier.length];
      double[] second = new double[earlier.length];
      for (int column = 0; column < first.length; column++) {
        double[] inOrder = {
          earlier[column], later[column], next.earlier[column], next.later[column]
        };
        int least = 0;
        int greatest = 0;
        for (int k = 1; k < inOrder.length; k++) {
          least = Double.isNaN(inOrder[least]) || inOrder[k] < inOrder[least] ? k : least;
          greatest =
              Double.isNaN(inOrder[greatest]) || inOrder[k] > inOrder[greatest] ? k : greatest;
        }
        first[column] = inOrder[Math.min(least, greatest)];
        second[column] = inOrder[Math.max(least, greatest)];
      }
      return new Span(firstSeconds, next.lastSeconds, first, second);
    }
  }

  /** Adds a row later than the last, and keeps the array. NaN stands for a missing value. */
  public void add(double seconds, double[] values) {
    append(new Span(seconds, seconds, values, values));
    if (spans.size() > MOST_SPANS) {
      spanSeconds = (seconds - spans.get(0).firstSeconds) / (0.5 * MOST_SPANS);
      List<Span> finer = spans;
      spans = new ArrayList<>();
      finer.forEach(this::append);
      thinnings++;
    }
  }

  /** A copy, from this index on. Until the next thinning only the last span ever changes. */
  public List<Span> spansFrom(int index) {
    return List.copyOf(spans.subList(index, spans.size()));
  }

  /** How often the spans have been widened. */
  public int thinnings() {
    return thinnings;
  }

  private void append(Span span) {
    int last = spans.size() - 1;
    if (spanSeconds > 0 && last >= 0 && place(spans.get(last)) == place(span)) {
      spans.set(last, spans.get(last).joinedTo(span));
    } else {
      spans.add(span);
    }
  }

  private long place(Span span) {
    return (long) ((span.firstSeconds - spans.get(0).firstSeconds) / spanSeconds);
  }
}
