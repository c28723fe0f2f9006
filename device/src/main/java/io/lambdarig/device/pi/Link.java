package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The connection to one chip. While open it holds the chip's lock, and its device in Pi4J. */
abstract class Link<T> {
  private final String description;
  private volatile PartLock lock = new PartLock();
  private volatile @Nullable Claim<T> claim;

  Link(String description) {
    this.description = description;
  }

  /** The chip's lock, not yet taken. */
  abstract PartLock lock() throws InstrumentException;

  abstract Claim<T> claim() throws InstrumentException;

  /** What to do if Pi4J cannot open the device. */
  abstract String remedy();

  void release(Claim<T> open) {
    open.release();
  }

  /** The chip and where it is. */
  final String description() {
    return description;
  }

  /** Empty while closed. */
  final Optional<T> device() {
    return Optional.ofNullable(claim).map(Claim::device);
  }

  final void open() throws InstrumentException {
    close();
    lock = lock().take(description);
    try {
      claim = claim();
    } catch (InstrumentException e) {
      close();
      throw e;
    } catch (RuntimeException | LinkageError e) {
      close();
      throw Claim.failure("The " + description + " cannot be opened", e, remedy());
    }
  }

  final void close() {
    Claim<T> open = claim;
    claim = null;
    if (open != null) {
      release(open);
    }
    lock.release();
  }
}
