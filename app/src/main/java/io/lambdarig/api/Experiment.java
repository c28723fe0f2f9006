package io.lambdarig.api;

import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.internal.runs.UnitWarnings;
import io.lambdarig.app.log.LogKeys;
import io.lambdarig.app.rig.CodedRig;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Heater;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All that is known before a run: the specimen, what surrounds it, the sensors, the heating, and
 * what is to be found. It is a rig file as a Java value, so you can {@link #read} one, or describe
 * it in code:
 *
 * <pre>{@code
 * Experiment experiment = Experiment.builder()
 *     .specimen(Specimen.slab(0.008).material("pmma"))
 *     .front(Face.insulated().capacityJoulesPerM2K(200))
 *     .back(Face.inAir(8))
 *     .sensor(Sensor.atDepth("front", 0))
 *     .sensor(Sensor.atDepth("back", 0.008))
 *     .build();
 * Result result = experiment.fit(Path.of("log.csv"));
 * }</pre>
 *
 * <p><b>What the error bars cover.</b> With hundreds of readings, their noise hardly matters. What
 * limits a result is the bench: a heater that gives 2 % less than it is told to, a sensor 0.1 mm
 * from its place, a loss that was only guessed. On a <i>real</i> bench the fit estimates every such
 * flaw beside λ, each held near its stated value by a prior, and the error bars include them all.
 * On an <i>ideal</i> bench it takes the description as exact. A built experiment is real unless you
 * call {@link Builder#idealBench}. One that is read follows its file's {@code identify.bench},
 * which is ideal by default unless the file names a real driver.
 *
 * <p>An experiment is immutable, and any number of threads may fit with it at once.
 */
public final class Experiment {
  private static final List<Consumer<Rig>> CHECKS = List.of(LogKeys::check);

  final Rig rig;
  final UnitWarnings unitWarnings;

  private Experiment(Rig rig) {
    this.rig = rig;
    unitWarnings = UnitWarnings.of(rig);
  }

  /** Begins a description. It needs at least a specimen and one sensor. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads a rig file, or the one that a run folder holds.
   *
   * @throws BadInputException listing the file's mistakes, each with its line
   */
  public static Experiment read(Path rigFile) {
    return new Experiment(BadInputException.from(() -> Rig.read(rigFile, List.of(), CHECKS)));
  }

  /**
   * A copy with one key of the rig file changed, as the command's {@code --set} does it: {@code
   * with("sensor.back.depth_m", 0.0079)}.
   *
   * @param value a number, a string, a boolean, a path, or a list or array of these
   * @throws BadInputException if the key is unknown or the value does not suit it
   */
  public Experiment with(String key, Object value) {
    return new Experiment(
        BadInputException.from(
            () -> CodedRig.with(rig, Collections.singletonMap(key, value), CHECKS)));
  }

  /**
   * Finds λ(T) from a log or a run folder. Several runs on one specimen give one joint curve, whose
   * error bars include any scatter between them.
   *
   * <p>A log needs a column of times, one for each sensor, and one for the heater's flux unless the
   * experiment has {@link Builder#fluxFrom a schedule}. It may be CSV in any locale, or {@code
   * .xlsx}. Readings that cannot give a curve are no error: the result's {@link Verdict} says so.
   *
   * @throws BadInputException if a log cannot be read, or lacks something that the fit needs
   */
  public Result fit(Path log, Path... moreLogs) {
    List<Path> logs = Stream.concat(Stream.of(log), Stream.of(moreLogs)).toList();
    return BadInputException.from(
        () -> {
          List<String> notes = new ArrayList<>();
          List<Rig> rigs = Collections.nCopies(logs.size(), rig);
          RunSet runs = RunSet.of(rigs, logs, notes::add);
          return Result.of(this, runs.fit(rig), Origins.about(rig, runs.logs()), notes);
        });
  }

  /** The sensors' names, in the order in which {@link LiveFit#add} takes their readings. */
  public List<String> sensorNames() {
    return rig.slab().sensors().stream().map(sensor -> sensor.name()).toList();
  }

  /** This experiment as the text of a rig file, for the command. Credentials are left out. */
  public String toToml() {
    return rig.toml();
  }

  /** The same as {@link #toToml}. */
  @Override
  public String toString() {
    return toToml();
  }

  /**
   * The form of λ(T). Each further coefficient needs a wider range of temperatures. If the readings
   * cannot support the form that you ask for, the fit takes a simpler one and warns of it.
   */
  public enum Form {
    /** λ = b1. */
    CONSTANT,
    /** λ = b1 + b2·T. */
    LINEAR,
    /** λ = b1 + b2·T + b3·T². */
    QUADRATIC,
    /** Straight lines between temperatures that the fit chooses, for a curve with a kink. */
    TABLE
  }

  /**
   * Gathers the parts of an {@link Experiment}. Nothing is checked until {@link #build}, which
   * lists all the mistakes at once. It has a method for each common key of the rig file, and {@link
   * #set} for the others.
   */
  public static final class Builder {
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, Object> overrides = new LinkedHashMap<>();

    private Builder() {
      values.put("identify.bench", "real");
    }

    /** The body to be measured. */
    public Builder specimen(Specimen specimen) {
      return put("specimen", specimen.keys.byKey());
    }

    /** The heated face. */
    public Builder front(Face face) {
      return put("front", face.keys.byKey());
    }

    /** The face opposite the heater. */
    public Builder back(Face face) {
      return put("back", face.keys.byKey());
    }

    /** Adds a known layer, further from the specimen than those already on its side. */
    public Builder layer(Layer layer) {
      return append("layer", layer.keys.byKey());
    }

    /** Adds a sensor. */
    public Builder sensor(Sensor sensor) {
      return append("sensor", sensor.keys.byKey());
    }

    /**
     * Adds a step to the heater's schedule, by rising time. Each flux holds until the next, and is
     * 0 before the first. A log's own flux column takes the schedule's place.
     */
    public Builder fluxFrom(double fromSeconds, double wattsPerM2) {
      return append("heater.schedule", List.of(fromSeconds, wattsPerM2));
    }

    /** The heated area, which turns a flux into watts and back. A real heater needs it. */
    public Builder heatedAreaM2(double value) {
      return put("heater.area_m2", value);
    }

    /** The form of λ(T), which is otherwise quadratic. */
    public Builder form(Form form) {
      return put("identify.conductivity", form.name().toLowerCase(Locale.ROOT));
    }

    /**
     * Takes the description as exact, apart from each {@link #standardUncertainty} that you state.
     */
    public Builder idealBench() {
      return put("identify.bench", "ideal");
    }

    /**
     * States how well a quantity is known, as one standard deviation in its own unit: {@code
     * standardUncertainty("heater.gain", 0.005)} for a flux that is good to 0.5 %. On a real bench
     * it replaces that flaw's prior, and 0 holds the quantity fixed.
     */
    public Builder standardUncertainty(String quantity, double sigma) {
      return put("uncertainty." + quantity, sigma);
    }

    /**
     * Estimates a further quantity from the readings, such as {@code "back.convection_w_m2k"}. Its
     * stated value is then only a start. {@link Result#quantities} has what was found.
     */
    public Builder alsoEstimate(String quantity) {
      return append("identify.also", quantity);
    }

    /**
     * Has a {@link Measurement} heat through a driver of your own.
     *
     * @param argument is given to the driver's constructor: a port's name, for example. Other users
     *     of the machine can see it, so it must hold no secret
     */
    public Builder heater(Class<? extends Heater> driver, String argument) {
      return put("heater.driver", "java")
          .put("heater.class", driver.getName())
          .put("heater.argument", argument);
    }

    /**
     * The temperature at which a {@link Measurement} trips. A real heater needs it. One that looks
     * like kelvin, such as 353.15, is still taken as °C, and {@link Measurement.Builder#onWarning}
     * is told.
     */
    public Builder limitCelsius(double value) {
      return put("limits.max_temperature_c", value);
    }

    /** How often a {@link Measurement} reads the sensors, and for how long. */
    public Builder sampling(double periodSeconds, double durationSeconds) {
      return put("run.sample_period_s", periodSeconds).put("run.duration_s", durationSeconds);
    }

    /** Sets any key of the rig file, as {@link Experiment#with} does, after all the rest. */
    public Builder set(String key, Object value) {
      overrides.put(key, Objects.requireNonNull(value, key));
      return this;
    }

    /**
     * Checks the description as a rig file is checked.
     *
     * @throws BadInputException listing the mistakes, each under its key in the rig file
     */
    public Experiment build() {
      Map<String, Object> inOrder = new LinkedHashMap<>(values);
      inOrder.keySet().removeAll(overrides.keySet());
      inOrder.putAll(overrides);
      return new Experiment(BadInputException.from(() -> CodedRig.of(inOrder, CHECKS)));
    }

    private Builder put(String key, Object value) {
      values.put(key, Objects.requireNonNull(value, key));
      return this;
    }

    private Builder append(String key, Object item) {
      List<Object> items = new ArrayList<>((List<?>) values.getOrDefault(key, List.of()));
      items.add(Objects.requireNonNull(item, key));
      return put(key, items);
    }
  }
}
