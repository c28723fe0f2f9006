package io.lambdarig.app.internal.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/**
 * Ties a saved result to its settings: the SHA-256 of a run folder's rig.toml followed by its
 * calibration.toml, without carriage returns.
 */
public final class Fingerprint {
  /** More than a rig file may hold. */
  private static final int MOST_BYTES = 1 << 20;

  private Fingerprint() {}

  /** Of the files that a run with this rig saves. */
  public static String of(Rig rig) {
    return sha256(rig.tomlInRunFolder() + String.join("", rig.attachments().values()));
  }

  /** Of the files that a folder holds now. */
  public static String of(Path folder) {
    StringBuilder text = new StringBuilder();
    for (String name : List.of("rig.toml", "calibration.toml")) {
      Path file = folder.resolve(name);
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          text.append(new String(in.readNBytes(MOST_BYTES), UTF_8));
        } catch (IOException e) {
          throw BadInput.file("read", file, e);
        }
      }
    }
    return sha256(text.toString());
  }

  private static String sha256(String text) {
    try {
      byte[] bytes = text.replace("\r", "").getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
