package io.lambdarig.device.serial.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.Predicate;

/** How a protocol's replies are cut from the stream. Each char of a string here is one byte. */
public interface Framing {
  /** A decimal number, as every instrument here writes one. */
  String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?";

  /** The length of the frame that the bytes begin with, or 0 while it is incomplete. */
  int length(CharSequence bytes);

  /** Whether a frame is some query's reply, and not noise or an acknowledgement. */
  boolean isReply(String frame);

  /** Whether a frame that is no reply may be the remains of one. */
  default boolean isNoise(String frame) {
    return !frame.isBlank();
  }

  /** Lines, whatever ends them. */
  static Framing lines(Predicate<String> isReply) {
    return new Framing() {
      @Override
      public int length(CharSequence bytes) {
        for (int i = 0; i < bytes.length(); i++) {
          if (bytes.charAt(i) == '\n' || bytes.charAt(i) == '\r') {
            return i + 1;
          }
        }
        return 0;
      }

      @Override
      public boolean isReply(String frame) {
        return isReply.test(frame.strip());
      }
    };
  }

  /** A fixed number of characters, with or without a line end after them. */
  static Framing fixed(int width, Predicate<String> isReply) {
    return new Framing() {
      @Override
      public int length(CharSequence bytes) {
        if (!bytes.isEmpty() && Character.isWhitespace(bytes.charAt(0))) {
          return 1;
        }
        return bytes.length() >= width ? width : 0;
      }

      @Override
      public boolean isReply(String frame) {
        return isReply.test(frame);
      }
    };
  }

  static String chars(byte[] bytes, int count) {
    return new String(bytes, 0, count, ISO_8859_1);
  }

  /** An instrument's bytes as a message may show them: short, quoted and printable. */
  static String quote(CharSequence bytes) {
    String text = bytes.toString().strip().replace('\t', ' ').replaceAll("[^ -~]", "?");
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + '"';
  }
}
