package io.lambdarig.api;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/** A user's drivers, and a program that measures with them. */
public final class OwnDrivers {
  private OwnDrivers() {}

  /** Too little heat to be missed by the interlocks, for a minute. */
  static Experiment experiment(Path journal, String thermometer) {
    return Experiment.builder()
        .specimen(Specimen.slab(0.008).material("pmma"))
        .sensor(Sensor.atDepth("front", 0).readBy(Room.class, thermometer))
        .sensor(Sensor.atDepth("back", 0.008).readBy(Room.class, thermometer))
        .heater(Journal.class, journal.toString())
        .heatedAreaM2(0.01)
        .fluxFrom(0, 20)
        .sampling(0.2, 60)
        .limitCelsius(60)
        .build();
  }

  public static void main(String[] args) throws TripException {
    Path folder = Path.of(args[0]);
    // A server's orderly end, which lasts until the test kills it.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  while (true) {
                    LockSupport.park();
                  }
                }));
    Measurement.of(experiment(folder.resolve("heater"), "sound")).runsFolder(folder).build().run();
  }

  /** Appends each power that it is asked for to a file. */
  public static class Journal implements Heater {
    private final Path file;

    public Journal(String path) {
      file = Path.of(path);
      System.out.println("A talkative driver: ABCDEFGHIJKLMNOPQRSTUVWXYZ !?.");
    }

    @Override
    public String description() {
      return "journal heater";
    }

    @Override
    public void open() throws InstrumentException {
      off();
    }

    @Override
    public double maxWatts() {
      return 10;
    }

    @Override
    public OptionalDouble deliver(double watts) throws InstrumentException {
      try {
        Files.writeString(file, watts + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        return OptionalDouble.empty();
      } catch (IOException e) {
        throw new InstrumentException("Cannot write " + file, e);
      }
    }

    @Override
    public void off() throws InstrumentException {
      deliver(0);
    }

    @Override
    public void close() {}
  }

  /** Needs something of its program, which the guard's process lacks. */
  public static final class Dependent extends Journal {
    static volatile boolean configured;

    public Dependent(String path) {
      super(path);
      if (!configured) {
        throw new IllegalStateException("not configured");
      }
    }
  }

  /** Forgets that the guard never opens it. */
  public static final class OffNeedsOpen extends Journal {
    private boolean open;

    public OffNeedsOpen(String path) {
      super(path);
    }

    @Override
    public void open() throws InstrumentException {
      open = true;
      off();
    }

    @Override
    public void off() throws InstrumentException {
      if (!open) {
        throw new IllegalStateException("not connected");
      }
      super.off();
    }
  }

  /** Does not know its power. */
  public static final class Unrated extends Journal {
    public Unrated(String path) {
      super(path);
    }

    @Override
    public double maxWatts() {
      return Double.NaN;
    }
  }

  /** Two channels at room temperature, unless its argument names a mistake to make. */
  public static final class Room implements Thermometer {
    private final String mistake;
    private final Random noise = new Random(1);

    public Room(String mistake) {
      this.mistake = mistake;
    }

    @Override
    public String description() {
      return "room thermometer";
    }

    @Override
    public void open() {}

    @Override
    public List<Reading> read() {
      long nanos = mistake.equals("clock") ? Long.MAX_VALUE / 2 : System.nanoTime();
      Reading reading = new Reading.Temperature(20 + 0.02 * noise.nextGaussian(), nanos);
      return Collections.nCopies(mistake.equals("channels") ? 3 : 2, reading);
    }

    @Override
    public void close() {}
  }
}
