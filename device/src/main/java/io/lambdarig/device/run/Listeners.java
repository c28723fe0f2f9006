package io.lambdarig.device.run;

import io.lambdarig.device.Threads;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Message;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** All the publishers. One that is slow or fails costs the control thread nothing. */
final class Listeners {
  private interface Call {
    void make() throws InterruptedException;
  }

  private final Diagnostics diagnostics;
  private final List<RunListener> all = new CopyOnWriteArrayList<>();
  private final ExecutorService courier = Threads.worker("messages");
  private final AtomicBoolean failureTold = new AtomicBoolean();

  Listeners(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Adds a listener, which gets these messages and then all that are posted later. */
  void add(RunListener listener, Message... first) {
    courier.execute(
        () -> {
          for (Message message : first) {
            give(listener, message);
          }
          all.add(listener);
        });
  }

  /** Has the message published, after those posted before it, and returns at once. */
  void post(Message message) {
    courier.execute(() -> publish(message));
  }

  /** Done once all that was posted so far has been published. */
  Future<?> posted() {
    return courier.submit(() -> {});
  }

  /** Publishes on the calling thread. */
  void publish(Message message) {
    for (RunListener listener : all) {
      give(listener, message);
    }
  }

  void awaitRoom() {
    for (RunListener listener : all) {
      shielded(listener::awaitRoom);
    }
  }

  void close() {
    courier.shutdown();
  }

  private void give(RunListener listener, Message message) {
    shielded(() -> listener.publish(message));
  }

  private void shielded(Call call) {
    try {
      call.make();
    } catch (Throwable e) {
      diagnostics.note("A publisher failed.", e);
      if (!failureTold.getAndSet(true)) {
        String text = "A publisher failed (" + e + "). The run goes on; please report this.";
        publish(
            new Event(
                System.currentTimeMillis(), Optional.empty(), Event.Level.WARNING, "bug", text));
      }
    } finally {
      // Nothing else interrupts these threads, and an interrupt left by a listener would end them.
      Thread.interrupted();
    }
  }
}
