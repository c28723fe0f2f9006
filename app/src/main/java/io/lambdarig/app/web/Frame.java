package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;

/**
 * One server-sent event. Its JSON is made by the first page that sends it, so the run's threads pay
 * nothing for it, and nobody does while no page is open.
 */
final class Frame {
  private final String name;
  private final Supplier<String> json;
  private byte[] bytes = {};

  /** The JSON must be on one line. */
  Frame(String name, Supplier<String> json) {
    this.name = name;
    this.json = json;
  }

  String name() {
    return name;
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes());
  }

  private synchronized byte[] bytes() {
    if (bytes.length == 0) {
      bytes = ("event: " + name + "\ndata: " + json.get() + "\n\n").getBytes(UTF_8);
    }
    return bytes;
  }
}
