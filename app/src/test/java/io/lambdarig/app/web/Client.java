package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * Speaks to a dashboard on loopback. The JDK's clients would not send another Host or an untidy
 * path. It uses HTTP/1.0, whose answers end with their connection.
 */
record Client(int port) {
  private static final ObjectMapper JSON = new ObjectMapper();

  record Answer(int status, String head, String body) {
    JsonNode json() {
      return Client.json(body);
    }
  }

  static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + text, e);
    }
  }

  String address() {
    return "http://127.0.0.1:" + port;
  }

  Answer get(String path, String... headers) {
    return ask("GET " + path, "", headers);
  }

  Answer command(String json, String... headers) {
    return ask("POST /api/command", json, headers);
  }

  Answer ask(String methodAndPath, String body, String... headers) {
    try (Socket socket = open(methodAndPath, body, headers)) {
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a request and leaves its answer unread. */
  Socket open(String methodAndPath, String body, String... headers) throws IOException {
    List<String> lines = new ArrayList<>(List.of(methodAndPath + " HTTP/1.0"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: 127.0.0.1:" + port);
    }
    lines.addAll(List.of("Content-Length: " + body.getBytes(UTF_8).length, "", body));
    Socket socket = new Socket();
    socket.setReceiveBufferSize(64 * 1024);
    socket.setSoTimeout(240_000);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
    return socket;
  }
}
