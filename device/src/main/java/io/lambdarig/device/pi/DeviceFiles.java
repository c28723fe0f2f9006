package io.lambdarig.device.pi;

import io.lambdarig.device.InstrumentException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files through which Linux offers the Pi's buses, and what to do when one is not usable.
 *
 * @param root the top of the file system
 */
record DeviceFiles(Path root, Predicate<Path> writable) {
  static final String OFF_A_PI =
      "Run this on the Raspberry Pi, or rehearse here with --set simulator.chips=true.";

  /**
   * The usable node /dev/{kind}{number}.
   *
   * @param keys the rig's keys that choose the node
   * @param remedy how to make the kernel create it
   */
  Path require(String kind, String number, String group, String keys, String remedy)
      throws InstrumentException {
    Path node = root.resolve("dev").resolve(kind + number);
    if (!Files.exists(node)) {
      List<Path> others = list("dev", kind);
      String choice =
          others.isEmpty()
              ? ""
              : " Or set "
                  + keys
                  + " to one that exists: "
                  + others.stream().map(Path::toString).collect(Collectors.joining(", "))
                  + ".";
      throw new InstrumentException(node + " does not exist. " + remedy + choice);
    }
    requireWritable(node, group);
    return node;
  }

  void requireWritable(Path file, String group) throws InstrumentException {
    if (!writable.test(file)) {
      String user = System.getProperty("user.name");
      throw new InstrumentException(
          "Permission to use "
              + file
              + " is denied. Run \"sudo usermod -aG "
              + group
              + " "
              + user
              + "\", then log in again.");
    }
  }

  /** The remedy for a bus that the kernel has not set up. */
  String enable(String setting) {
    String remedy = "Add to /boot/firmware/config.txt the line " + setting + " and reboot.";
    boolean onAPi = Files.exists(root.resolve("proc/device-tree/model"));
    return onAPi ? remedy : "This computer is no Raspberry Pi. " + OFF_A_PI;
  }

  /** The entries of a folder that begin so, in order; none if the folder cannot be read. */
  List<Path> list(String folder, String prefix) {
    try (Stream<Path> entries = Files.list(root.resolve(folder))) {
      return entries
          .filter(entry -> entry.getFileName().toString().startsWith(prefix))
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
