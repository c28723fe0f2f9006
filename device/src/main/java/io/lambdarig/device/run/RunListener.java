package io.lambdarig.device.run;

import io.lambdarig.protocol.message.Message;

/** A publisher: the terminal, MQTT or the dashboard. */
public interface RunListener {
  /**
   * Takes a message without blocking. Calls come from several threads, never the one that samples.
   * Samples come in order, each before its estimate, and a run's result comes after both.
   */
  void publish(Message message);

  /**
   * Called before each sample and estimate in virtual time alone, where messages can come faster
   * than any link carries them. It may block while a healthy consumer catches up, and must not wait
   * for one that is absent, dead or stalled.
   */
  default void awaitRoom() throws InterruptedException {}
}
