package io.lambdarig.sim.serial;

import java.io.IOException;
import java.util.function.Consumer;

/** An instrument's end of a connection. Each char of a string here is one byte. */
public interface Wire {
  /** Makes the port appear. A thread of the wire's own hands what arrives to the receiver. */
  void plug(Consumer<String> receiver) throws IOException;

  /** Sends bytes, which are lost if nobody listens. */
  void send(String bytes);

  /** Makes the port go, as far as this kind of wire can. It may be plugged in again. */
  void unplug();
}
