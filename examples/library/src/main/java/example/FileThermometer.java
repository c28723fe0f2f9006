package example;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;

/** A driver with one channel: a text file in which another program keeps a temperature in °C. */
public final class FileThermometer implements Thermometer {
  private final Path file;
  private FileTime lastWritten = FileTime.fromMillis(0);

  /** Takes the rig file's {@code argument}, and opens nothing. */
  public FileThermometer(String path) {
    file = Path.of(path);
  }

  @Override
  public String description() {
    return "thermometer in " + file;
  }

  @Override
  public void open() throws InstrumentException {
    lastWritten = written(); // What is there already may be hours old, so wait for the next.
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    FileTime written = written();
    if (written.equals(lastWritten)) {
      // Never repeat a measurement: a frozen value would hide a specimen that is overheating.
      return List.of(new Reading.Pending());
    }
    lastWritten = written;
    try {
      double celsius = Double.parseDouble(Files.readString(file));
      return List.of(new Reading.Temperature(celsius, System.nanoTime()));
    } catch (IOException | IllegalArgumentException e) {
      return List.of(new Reading.Fault("has no number in " + file + "; check what writes it"));
    }
  }

  @Override
  public void close() {}

  private FileTime written() throws InstrumentException {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw new InstrumentException("Cannot read " + file + ". Start what writes it.", e);
    }
  }
}
