package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.lambdarig.protocol.message.Command;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One request, bounded in size, and the means to answer it. */
final class Request {
  private static final int MOST_ADDRESS_CHARS = 2048;
  private static final int MOST_BODY_BYTES = Command.MAX_BYTES;
  private static final int CHUNK_BYTES = 16 * 1024;

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml",
          "json", "application/json",
          "csv", "text/csv; charset=utf-8",
          "zip", "application/zip",
          "events", "text/event-stream");

  private final HttpExchange exchange;
  private final Workers workers;

  Request(HttpExchange exchange, Workers workers) {
    this.exchange = exchange;
    this.workers = workers;
    set("Cache-Control", "no-store");
    set("X-Content-Type-Options", "nosniff");
    set("Referrer-Policy", "same-origin");
    set("Cross-Origin-Resource-Policy", "same-origin");
    allowOnly("default-src 'self'");
  }

  /** Sets what the answer may load. No other page may frame it, and so steal a click on Start. */
  void allowOnly(String sources) {
    set(
        "Content-Security-Policy",
        sources + "; base-uri 'none'; form-action 'self'; frame-ancestors 'none'");
  }

  /** The path's parts, decoded: "/api/runs" gives api and runs, and "/" one empty part. */
  List<String> path() {
    if (exchange.getRequestURI().toString().length() > MOST_ADDRESS_CHARS) {
      throw new Refusal(414, "The address is too long.");
    }
    return List.of(exchange.getRequestURI().getPath().substring(1).split("/", -1));
  }

  String query() {
    return Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
  }

  /** Refuses any other method; GET covers HEAD. */
  void require(String method) {
    if (!exchange.getRequestMethod().equals(method) && !(method.equals("GET") && isHead())) {
      set("Allow", method);
      throw new Refusal(405, "Use " + method + " for this address.");
    }
  }

  boolean isHead() {
    return exchange.getRequestMethod().equals("HEAD");
  }

  /** A header; one given twice is joined, and so matches nothing that it should not. */
  Optional<String> header(String name) {
    return Optional.ofNullable(exchange.getRequestHeaders().get(name))
        .map(values -> String.join("; ", values));
  }

  /** The address of this computer at which the request came in. */
  InetAddress arrivedAt() {
    return exchange.getLocalAddress().getAddress();
  }

  byte[] body() throws IOException {
    String declared = header("Content-Length").orElse("0").strip();
    if (declared.matches("\\d{1,9}") && Integer.parseInt(declared) <= MOST_BODY_BYTES) {
      byte[] body = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
      if (body.length <= MOST_BODY_BYTES) {
        return body;
      }
    }
    set("Connection", "close");
    throw new Refusal(413, "The request is too long; send at most " + MOST_BODY_BYTES + " bytes.");
  }

  /** Stops the clock on the client while the answer is worked out. */
  void takeTime() {
    workers.busy();
  }

  void set(String header, String value) {
    exchange.getResponseHeaders().set(header, value);
  }

  /** Answers; {@code kind} is a file name's extension, and plain text unless it is a known one. */
  void send(int status, String kind, String text) throws IOException {
    send(status, kind, text.getBytes(UTF_8));
  }

  void send(int status, String kind, byte[] body) throws IOException {
    try (OutputStream out = begin(status, kind, body.length == 0 ? -1 : body.length)) {
      out.write(body);
    }
  }

  /** Begins an answer of unknown length. Closing the stream says that it is whole. */
  OutputStream stream(String kind) throws IOException {
    return begin(200, kind, 0);
  }

  boolean isAnswered() {
    return exchange.getResponseCode() > 0;
  }

  private OutputStream begin(int status, String kind, long length) throws IOException {
    workers.progress();
    set("Content-Type", TYPES.getOrDefault(kind, "text/plain; charset=utf-8"));
    exchange.sendResponseHeaders(status, isHead() ? -1 : length);
    if (isHead() || length < 0) {
      return OutputStream.nullOutputStream();
    }
    return new FilterOutputStream(exchange.getResponseBody()) {
      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int sent = 0; sent < count; sent += CHUNK_BYTES) {
          out.write(bytes, offset + sent, Math.min(CHUNK_BYTES, count - sent));
          workers.progress();
        }
      }
    };
  }
}
