package io.lambdarig.protocol.log.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a text's encoding from its first bytes. */
public final class Encodings {
  /** Western Windows comes first, and stands for every code page with ° in the same place. */
  private static final List<String> CODE_PAGES =
      List.of("windows-1252", "IBM850", "Shift_JIS", "GBK", "x-MacRoman");

  private Encodings() {}

  /** A byte-order mark overrules even the user. */
  public static Charset detect(byte[] head, @Nullable Charset stated) {
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    if (startsWith(head, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (stated != null) {
      return stated;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    // Text in another script has few zeros, but still tends to begin with two ASCII characters.
    if (head.length >= 4
        && (head[0] == 0) == (head[2] == 0)
        && (head[1] == 0) == (head[3] == 0)
        && (head[0] == 0) != (head[1] == 0)) {
      return head[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    return isUtf8(head) ? UTF_8 : codePage(head);
  }

  public static boolean startsWith(byte[] head, int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (i >= head.length || head[i] != (byte) bytes[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isUtf8(byte[] head) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
        .isError();
  }

  /** Digits are the same in all code pages, so take the one in which the units make sense. */
  private static Charset codePage(byte[] head) {
    for (String name : CODE_PAGES) {
      if (Charset.isSupported(name)) {
        String text = new String(head, Charset.forName(name));
        if (text.contains("°C") || text.contains("°F") || text.contains("℃")) {
          return Charset.forName(name);
        }
      }
    }
    return Charset.forName(CODE_PAGES.get(0));
  }
}
