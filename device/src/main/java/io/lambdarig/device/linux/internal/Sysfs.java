package io.lambdarig.device.linux.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambdarig.device.serial.internal.Framing;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kernel's files, and the sensor devices among them. Any read may block. */
final class Sysfs {
  /** The kernel's interfaces, in the order tried: a DS18B20 is also a hwmon device, without CRC. */
  enum Kind {
    ONE_WIRE("bus/w1/devices"),
    IIO("bus/iio/devices"),
    HWMON("class/hwmon");

    private final String folder;

    Kind(String folder) {
      this.folder = folder;
    }
  }

  /**
   * One device.
   *
   * @param names those that last from boot to boot: its place on its bus, its driver's, its label
   */
  record Device(Kind kind, Path folder, List<String> names) {
    @Override
    public String toString() {
      return names.stream().map(name -> '"' + name + '"').collect(Collectors.joining(" or "));
    }
  }

  /** A reading that cannot be had. The message is a clause that follows the sensor's name. */
  static final class Trouble extends Exception {
    Trouble(String clause) {
      super(clause);
    }
  }

  private static final int PAGE_BYTES = 4096;

  private Sysfs() {}

  /** The one device with this name. */
  static Device find(Path root, String name) throws Trouble {
    List<Device> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Device> devices = devices(root, kind);
      List<Device> named =
          devices.stream()
              .filter(device -> device.names.stream().anyMatch(name::equalsIgnoreCase))
              .toList();
      if (named.size() > 1) {
        throw new Trouble("is one of several of that name. Set device to one of: " + list(named));
      }
      if (named.size() == 1) {
        return named.get(0);
      }
      all.addAll(devices);
    }
    throw new Trouble(
        "is not in "
            + root
            + ". Check its wires, and that its overlay or module is loaded"
            + (all.isEmpty() ? "; no sensor is there at all" : ". There are: " + list(all)));
  }

  private static String list(List<Device> devices) {
    return devices.stream().map(Device::toString).distinct().collect(Collectors.joining("; "));
  }

  private static List<Device> devices(Path root, Kind kind) {
    List<Device> devices = new ArrayList<>();
    for (String entry : entries(root.resolve(kind.folder))) {
      Path folder = root.resolve(kind.folder).resolve(entry);
      if (kind == Kind.ONE_WIRE) {
        if (Files.exists(folder.resolve(OneWire.FILE))) {
          devices.add(new Device(kind, folder, List.of(entry)));
        }
      } else if (!entry.startsWith("trigger")) {
        Path parent = folder.resolve(kind == Kind.IIO ? ".." : "device");
        Stream<Optional<String>> names =
            Stream.of(realName(parent), optional(folder, "name"), optional(folder, "label"));
        devices.add(new Device(kind, folder, names.flatMap(Optional::stream).distinct().toList()));
      }
    }
    return devices;
  }

  private static Optional<String> realName(Path link) {
    try {
      return Optional.of(String.valueOf(link.toRealPath().getFileName()));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  /** The names in a folder, in order; none if it is absent. */
  static List<String> entries(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  /** The text of a file that only some devices have. */
  static Optional<String> optional(Path folder, String file) {
    try {
      return Optional.of(text(folder.resolve(file)));
    } catch (Trouble absent) {
      return Optional.empty();
    }
  }

  /** Opens the file afresh, which is what makes the kernel measure again. */
  static String text(Path file) throws Trouble {
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] page = new byte[PAGE_BYTES];
      return new String(page, 0, in.readNBytes(page, 0, page.length), ISO_8859_1).strip();
    } catch (IOException e) {
      if (Files.notExists(file)) {
        throw new Trouble("has gone from " + file.getParent() + ". Check its wires");
      }
      throw new Trouble(
          Files.isReadable(file)
              ? "cannot be read ("
                  + e.getMessage()
                  + "). Check its probe and its wires, and that no"
                  + " other program has its buffer enabled"
              : "may not be read by this user. Give them permission to read " + file);
    }
  }

  static double number(Path file) throws Trouble {
    String text = text(file);
    if (!text.matches(Framing.NUMBER)) {
      throw new Trouble(
          "gave " + Framing.quote(text) + " in " + file.getFileName() + ". Check its wires");
    }
    return Double.parseDouble(text);
  }

  /** The number in the first of these files that exists. One that cannot be read is no default. */
  static double number(Path folder, List<String> files, double otherwise) throws Trouble {
    for (String file : files) {
      if (Files.exists(folder.resolve(file))) {
        return number(folder.resolve(file));
      }
    }
    return otherwise;
  }
}
