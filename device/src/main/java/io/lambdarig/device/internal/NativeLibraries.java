package io.lambdarig.device.internal;

import com.sun.jna.Platform;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;

/**
 * Points Pi4J, JNA and jSerialComm at the copies of their native code that the build has unpacked
 * into the folder {@code native} beside this module's jar. Left alone, each writes its code to a
 * temporary file at first use, and on a full disk stays failed for the life of the process.
 */
public final class NativeLibraries {
  private static final String PI4J = "pi4j.library.path";
  private static final String JNA = "jna.boot.library.path";
  private static final String SERIAL = "jSerialComm.library.path";

  /** The system properties that say where the libraries are. */
  public static final List<String> PROPERTIES = List.of(PI4J, JNA, SERIAL);

  private NativeLibraries() {}

  /**
   * Call it before the first use of any of the three. A folder that the user has chosen is kept,
   * and a library with no copy for this machine unpacks itself.
   */
  public static synchronized void locate() {
    shipped()
        .ifPresent(
            folder -> {
              String processor = System.getProperty("os.arch", "");
              offer(
                  PI4J, folder.resolve("pi4j/" + (processor.equals("arm") ? "armhf" : processor)));
              offer(JNA, folder.resolve("jna/" + Platform.RESOURCE_PREFIX));
              offer(SERIAL, folder.resolve("jSerialComm"));
            });
  }

  private static void offer(String property, Path folder) {
    if (System.getProperty(property) == null && Files.isDirectory(folder)) {
      System.setProperty(property, folder.toString());
    }
  }

  private static Optional<Path> shipped() {
    CodeSource code = NativeLibraries.class.getProtectionDomain().getCodeSource();
    try {
      return code == null || code.getLocation() == null
          ? Optional.empty()
          : Optional.of(Path.of(code.getLocation().toURI()).resolveSibling("native"));
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notAFile) {
      return Optional.empty();
    }
  }
}
