package io.lambdarig.device.linux.internal;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.Threads;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sensor that a Linux driver shows as files. Reading one blocks for a conversion, which takes a
 * DS18B20 750 ms, and for ever if its bus hangs. So a thread of its own reads, and a sample waits
 * only for a sensor that is quick.
 */
public final class LinuxSensor implements Thermometer {
  public static final String DEVICE = "device";
  public static final String CHANNEL = "channel";
  public static final List<String> KEYS =
      Stream.concat(Stream.of(DEVICE, CHANNEL), Circuit.KEYS.stream()).toList();

  /** A MAX31865 takes about 90 ms. */
  private static final long QUICK_NANOS = 150_000_000;

  /** Probes on parasite power take turns, so this is enough for five of them. */
  private static final long HUNG_NANOS = 4_000_000_000L;

  /** After a longer pause a finished conversion says nothing about the present. */
  private static final long STALE_NANOS = 2_500_000_000L;

  private static final int TRIES_TO_OPEN = 3;

  /** What one read gave, and when it ended. */
  private record Taken(Reading reading, long endNanos, boolean quick) {}

  /** A read that was under way when its sensor was closed, and when it will count as hung. */
  private record LeftBehind(Future<Taken> read, long hungAtSystemNanos) {}

  /**
   * By root, device and channel. Nothing can end a read that hangs, so a program that keeps opening
   * the sensor would lose a thread each time.
   */
  private static final Map<List<Object>, LeftBehind> LEFT_BEHIND = new ConcurrentHashMap<>();

  private final Path root;
  private final String device;
  private final String channel;
  private final Circuit circuit;
  private final Clock clock;

  private @Nullable ExecutorService reader;
  private volatile @Nullable Input input;
  private @Nullable Future<Taken> taking;
  private long startedNanos;
  private boolean quick;

  /** {@code root} is where sysfs is mounted. */
  public LinuxSensor(Path root, Settings sensor, Clock clock) {
    this.root = root;
    this.clock = clock;
    device = sensor.text(DEVICE, "").strip();
    channel = sensor.text(CHANNEL, "").strip();
    if (device.isEmpty() || device.contains("/") || device.matches("(iio:device|hwmon)\\d+")) {
      throw sensor.wrong(
          DEVICE,
          "a name that does not change between boots, as a folder's number does: the driver's"
              + " (\"max31865\"), the place on the bus (\"spi0.0\", \"1-0048\") or a 1-Wire id"
              + " (\"28-0000075a2f1c\")");
    }
    sensor.requireCelsius("is for a logger's file; the kernel fixes this one's. Remove it.");
    circuit = new Circuit(sensor);
  }

  @Override
  public String description() {
    return "Linux sensor " + (device + " " + channel).strip();
  }

  @Override
  public void open() throws InstrumentException {
    close();
    awaitReadLeftBehind();
    reader = Threads.worker("sensor");
    // The first conversion after plugging in often fails.
    for (int attempt = 1; ; attempt++) {
      Optional<Taken> taken = await(start(), HUNG_NANOS);
      if (!(taken.map(Taken::reading).orElse(hung()) instanceof Reading.Fault fault)) {
        quick = taken.orElseThrow().quick;
        return;
      }
      if (taken.isEmpty() || attempt == TRIES_TO_OPEN) {
        close();
        throw refusal(fault);
      }
    }
  }

  private void awaitReadLeftBehind() throws InstrumentException {
    LeftBehind earlier = LEFT_BEHIND.get(place());
    if (earlier != null
        && !earlier.read.isDone()
        && await(earlier.read, earlier.hungAtSystemNanos - System.nanoTime()).isEmpty()) {
      throw refusal(hung());
    }
    LEFT_BEHIND.remove(place());
  }

  private List<Object> place() {
    return List.of(root, device, channel);
  }

  private InstrumentException refusal(Reading.Fault fault) {
    return new InstrumentException("The " + description() + " " + fault.cause() + ".");
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    if (taking != null && taking.isDone()) {
      Taken taken = await(taking, 0).orElseThrow();
      taking = null;
      quick = taken.quick;
      boolean stale = clock.nanos() - taken.endNanos >= STALE_NANOS;
      boolean newerAtOnce = quick && isDue();
      if (!stale && !newerAtOnce) {
        if (isDue()) {
          taking = start(); // A slow sensor converts until the next sample.
        }
        return List.of(taken.reading);
      }
    }
    if (taking == null && isDue()) {
      Optional<Taken> taken = await(start(), quick ? QUICK_NANOS : 0);
      if (taken.isPresent()) {
        taking = null;
        return List.of(taken.get().reading);
      }
    }
    boolean hung = taking != null && clock.nanos() - startedNanos > HUNG_NANOS;
    return List.of(hung ? hung() : new Reading.Pending());
  }

  /** Whether the kernel would measure anew, and not repeat itself. */
  private boolean isDue() {
    Input found = input;
    return found == null || clock.nanos() - startedNanos >= found.cachedNanos();
  }

  private static Reading.Fault hung() {
    return new Reading.Fault(
        "has not answered for " + HUNG_NANOS / 1_000_000_000 + " s. Check its bus, and dmesg");
  }

  private Future<Taken> start() throws InstrumentException {
    if (reader == null) {
      throw new InstrumentException("The " + description() + " has not been opened.");
    }
    startedNanos = clock.nanos();
    taking = reader.submit(this::take);
    return taking;
  }

  private Taken take() {
    long start = clock.nanos();
    try {
      Input found = input;
      if (found == null) {
        Sysfs.Device chip = Sysfs.find(root, device);
        found = circuit.on(chip, Input.of(chip, channel));
        input = found;
        start = clock.nanos();
      }
      Input.Value value = found.read();
      long end = clock.nanos();
      // A read may first have waited for the bus, so a known conversion is counted from its end.
      long took = end - start;
      long converting =
          value.conversionNanos() > 0 ? Math.min(took, value.conversionNanos()) : took;
      long measured = end - (converting + found.cachedNanos()) / 2;
      return new Taken(new Reading.Temperature(value.number(), measured), end, took < QUICK_NANOS);
    } catch (Sysfs.Trouble e) {
      // A fault is not marked as quick, or a newer reading would replace it unreported.
      return new Taken(new Reading.Fault(String.valueOf(e.getMessage())), clock.nanos(), false);
    }
  }

  private Optional<Taken> await(Future<Taken> read, long nanos) throws InstrumentException {
    try {
      return Optional.of(read.get(nanos, TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InstrumentException("Reading the " + description() + " was interrupted.", e);
    } catch (ExecutionException e) {
      throw DriverFaults.of(description(), e);
    }
  }

  /** Leaves a read that hangs behind, on its thread. */
  @Override
  public void close() {
    if (taking != null && !taking.isDone()) {
      long patienceNanos = HUNG_NANOS - (clock.nanos() - startedNanos);
      LEFT_BEHIND.put(place(), new LeftBehind(taking, System.nanoTime() + patienceNanos));
    }
    if (reader != null) {
      // A read that has not begun must still end, or it would count as hung for ever.
      reader.shutdown();
      reader = null;
    }
    taking = null;
    input = null;
  }
}
