package io.lambdarig.device.run;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.slab.Recording;
import java.util.OptionalLong;

/**
 * A run on a model, for a synthetic log. It has the loop of a live run, but no instruments,
 * interlocks or threads, so a turn is needed only where it makes a row.
 */
@Internal
public final class SyntheticRun {
  /** The model, and the log that is made of it. */
  public interface Subject {
    /** Goes on to this time, and overwrites {@code celsius} with what each sensor reads. */
    void read(long nanos, double[] celsius);

    /** Heats from now on, and records the row. */
    void heat(double wattsPerM2, double[] celsius);
  }

  private SyntheticRun() {}

  /** Plays every row up to the duration, and one that falls on it. */
  public static void play(
      Subject subject,
      Identification identification,
      FluxControl control,
      double periodSeconds,
      double durationSeconds) {
    try {
      SamplingLoop.run(
          new Unguarded(subject, identification, control, durationSeconds),
          control,
          periodSeconds,
          periodSeconds);
    } catch (InstrumentException | Trip | Halt e) {
      throw new IllegalStateException("A model has no instrument to fail.", e);
    }
  }

  private static final class Unguarded implements SamplingLoop.Plant {
    private final Subject subject;
    private final FluxControl control;
    private final long endNanos;
    private final double[] celsius;
    private final Recording recording;
    private final RecursiveIdentifier identifier;
    private long nowNanos;

    Unguarded(
        Subject subject,
        Identification identification,
        FluxControl control,
        double durationSeconds) {
      this.subject = subject;
      this.control = control;
      endNanos = Math.round(durationSeconds * 1e9);
      celsius = new double[identification.slab().sensors().size()];
      recording = new Recording(celsius.length);
      identifier = new RecursiveIdentifier(identification, recording);
    }

    @Override
    public OptionalLong read() {
      if (nowNanos > endNanos) {
        return OptionalLong.empty();
      }
      subject.read(nowNanos, celsius);
      return OptionalLong.of(nowNanos);
    }

    @Override
    public double[] celsius() {
      return celsius;
    }

    @Override
    public void heat(double wattsPerM2, long samplesPassed) {
      subject.heat(wattsPerM2, celsius);
      if (control.learns()) {
        recording.add(nowNanos / 1e9, wattsPerM2, celsius);
        identifier.update();
        control.learn(identifier.estimate(), recording);
      }
    }

    @Override
    public long waitUntil(long nanos) {
      nowNanos = Math.max(nanos, nowNanos + 1);
      return nowNanos;
    }
  }
}
