package io.lambdarig.app.serve.internal;

import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.JsonWriter;
import java.util.Optional;

/** What the page may ask of {@code serve}, beyond a start and a stop. Any thread may call. */
public interface FrontDesk extends RunControl {
  /** What the start form offers, from the rig file as it is now. */
  String formJson();

  /** What a run with this form would give. */
  String planJson(String form);

  /** Ends a trip whose cause has cleared, or says why not. */
  Optional<String> reset(String token);

  /** Writes how far a series has come, and what stands in the way of a reset. */
  void writeStatus(JsonWriter json);
}
