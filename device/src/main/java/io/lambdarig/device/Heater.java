package io.lambdarig.device;

import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * A driver for a source of heating power.
 *
 * <p>A run calls {@link #open}, then {@link #deliver} at least once a second, and at its end {@link
 * #off} and {@link #close}. If the run's process dies, a guard process makes an instance of its own
 * and calls only {@code off} and {@code close}. So {@code off} is the method to get right: it must
 * work on an instance that was never opened, and throw unless the output is known to be off. A run
 * tries that before any heat.
 *
 * <p>{@code off} may come while {@code deliver} hangs, and must not wait for it. So do not make
 * both {@code synchronized}.
 *
 * <p>Every call must return or throw within a bounded time, so give each read and write a timeout.
 * A run trips if {@code deliver} takes 4 s, and a driver of your own then also gets {@code off} on
 * a second instance. If the instrument can switch itself off when commands stop coming, turn that
 * on in {@code open}: it also covers the loss of the whole computer.
 *
 * <p>A driver of your own is a public class with a public constructor that takes one {@code
 * String}, the rig file's {@code argument}. The constructor must open nothing, since it is also
 * called merely to check a rig file. On Linux, only one run at a time gets the same class and
 * argument. Most drivers need none of the default methods.
 */
public interface Heater extends AutoCloseable {
  /** The instrument and where it is, such as "SCPI supply on /dev/ttyUSB0". */
  String description();

  /** Connects and switches the output off, whatever state an earlier process left it in. */
  void open() throws InstrumentException;

  /** The most power that the heater can be asked for. Valid once open. */
  double maxWatts();

  /**
   * The figures and keys that {@link #maxWatts} comes from, as a phrase. Valid once open.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // The javadoc tool does take @hidden on a method.
  @Internal
  default Optional<String> maxWattsBasis() {
    return Optional.empty();
  }

  /**
   * Delivers this power from now on. The run loop calls it at least once a second, changed or not,
   * so a metered heater corrects here for its resistance drifting.
   *
   * @return the mean power now delivered as a meter reads it, or empty without a meter
   */
  OptionalDouble deliver(double watts) throws InstrumentException;

  /**
   * Whether it is a plain switch. Such a heater gives full power or none from one {@link #deliver}
   * to the next, returns which, and meets the power asked for only on average.
   */
  default boolean onOff() {
    return false;
  }

  /**
   * When the output last changed, on the run's clock, which for a real heater is {@link
   * System#nanoTime}. A driver whose commands take a while tells it here; otherwise the change
   * counts from the start of {@link #deliver}.
   */
  default OptionalLong lastChangeNanos() {
    return OptionalLong.empty();
  }

  /**
   * Whether the output is still on its way to the power last asked for. The run loop then calls
   * {@link #deliver} again between its turns, and logs each reading from {@link #lastChangeNanos}.
   */
  default boolean settling() {
    return false;
  }

  /**
   * Sentences on the likely cause, and its remedy, if the last reading of {@link #deliver} was not
   * the power asked for.
   */
  default Optional<String> diagnosis() {
    return Optional.empty();
  }

  /** What {@link #open} found that stops no run, but should be known before any heat. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * Switches the output off. Any thread may call it, also during {@link #deliver}. After a lost
   * link, or an {@link #open} that failed or never came, it connects first. It returns only once
   * the output is known to be off.
   *
   * @throws InstrumentException if the output may still be on
   */
  void off() throws InstrumentException;

  /** Tries {@link #off} once more and releases the port or pins. */
  @Override
  void close();
}
