package io.lambdarig.device.serial.internal.described;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Load;
import io.lambdarig.device.serial.ModbusWrapping;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.SupplyLine;
import io.lambdarig.device.serial.SupplyProtocol;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.ModbusClient;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.described.RegisterMap.Model;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A supply that is set and read through Modbus registers. A family's models differ tenfold in what
 * a count is worth, so one that is not listed gets no setting until the rig says how much. One that
 * is listed always counts as the list says.
 */
public final class ModbusSupply implements SupplyProtocol {
  private static final String STEP_VOLTS = "voltage_step_v";
  private static final String STEP_AMPS = "current_step_a";
  public static final List<String> KEYS =
      List.of("address", ModbusWrapping.KEY, STEP_VOLTS, STEP_AMPS);

  private static final int HOLDING_REGISTERS = 3;
  private static final int MOST_COUNTS = 0xFFFF;

  /** 100 V in steps of 10 mV, which is above every DPS's rating. */
  private static final int MOST_DPS_COUNTS = 10_000;

  /** One request for the first dozen registers has the model's number of either family. */
  private static final int NAMEPLATE_REGISTERS = 12;

  /** Other controllers allow these modules half a second. */
  private static final Duration TO_ACKNOWLEDGE = Duration.ofMillis(700);

  private final RegisterMap map;
  private final ModbusWrapping wrapping;
  private final int address;
  private final Optional<Model> stated;

  /** Null until the supply has said what it is. */
  private @Nullable Model model;

  public ModbusSupply(RegisterMap map, Port port, Settings heater) {
    this.map = map;
    wrapping = ModbusWrapping.read(heater, port);
    address = wrapping.address(heater);
    if (heater.has(STEP_VOLTS) || heater.has(STEP_AMPS) || map.model().isEmpty()) {
      double volts = heater.number(STEP_VOLTS, 1e-6, 1);
      double amps = heater.number(STEP_AMPS, 1e-6, 1);
      stated = Optional.of(new Model(volts, amps, MOST_COUNTS * volts, MOST_COUNTS * amps));
    } else {
      stated = Optional.empty();
    }
    forget();
  }

  @Override
  public String name() {
    return map.name();
  }

  @Override
  public void forget() {
    model = map.model().isEmpty() ? stated.orElseThrow() : null;
  }

  @Override
  public SupplyLine connect(Port port, Link.Access access) throws InstrumentException {
    return new Line(wrapping.connect(port, access, Set.of(address)), port);
  }

  private final class Line implements SupplyLine {
    private final ModbusClient client;
    private final Port port;

    /** Why the device is not taken for the rig's supply, as a clause after its name. */
    private Optional<String> stranger = Optional.empty();

    private boolean highRange;
    private boolean asked;
    private boolean silent;

    /** The current that came with the last voltage, until it is used or anything is set. */
    private OptionalDouble ampsWithVolts = OptionalDouble.empty();

    Line(ModbusClient client, Port port) {
      this.client = client;
      this.port = port;
    }

    /** One that stays silent is still told to switch off, and asked again before it is read. */
    @Override
    public void identify(Duration patience) throws IOException {
      if (model == null && !asked) {
        asked = true;
        tryNameplate(patience);
        if (stranger.isPresent()) {
          // A device that seems to be no such supply is never switched off, so ask it once more.
          tryNameplate(patience);
        }
      }
    }

    private void tryNameplate(Duration patience) throws IOException {
      try {
        readNameplate(Deadline.in(patience).orLater(Deadline.in(TO_ACKNOWLEDGE))::passed);
      } catch (NoReply e) {
        // Switching off must not wait for a name.
      }
    }

    private void readNameplate(BooleanSupplier giveUp) throws IOException, NoReply {
      int[] words = read(0, NAMEPLATE_REGISTERS, giveUp);
      int number = words[map.model().orElseThrow()];
      Model listed = map.models().get(number);
      // Register 0 holds a Riden's number, but a DPS's set voltage, which is far fewer counts.
      boolean riden = RegisterMap.RIDEN.models().containsKey(words[0]);
      boolean dps =
          words[0] < MOST_DPS_COUNTS
              && RegisterMap.DPS.models().containsKey(words[NAMEPLATE_REGISTERS - 1]);
      if (map.equals(RegisterMap.RIDEN) ? dps : riden) {
        stranger =
            Optional.of(
                "is of another family. Set heater.driver = \"" + (riden ? "riden" : "dps") + '"');
      } else if (listed == null && stated.isEmpty()) {
        stranger =
            Optional.of(
                "calls itself model "
                    + number
                    + ", which is not listed. If it is of this family, give the last digit of its"
                    + " display as heater.voltage_step_v and heater.current_step_a");
      } else {
        model = listed == null ? stated.orElseThrow() : listed;
        stranger = Optional.empty();
      }
    }

    /** Wrong steps scale the settings and the meter alike, so no reading would show them. */
    @Override
    public Optional<String> whyRigDoesNotSuit() {
      if (model == null || stated.isEmpty() || model.countsAs(stated.get())) {
        return Optional.empty();
      }
      return Optional.of(
          String.format(
              Locale.ROOT,
              "is a listed model that counts in steps of %s V and %s A, unlike heater.%s and"
                  + " heater.%s. Remove both keys",
              plain(scale().stepVolts()),
              plain(scale().stepAmps()),
              STEP_VOLTS,
              STEP_AMPS));
    }

    private static String plain(double step) {
      return BigDecimal.valueOf(step).stripTrailingZeros().toPlainString();
    }

    @Override
    public Optional<String> whyOutputIsUnknown() {
      return stranger;
    }

    /** The model, in the range that it was last seen in. */
    private Model scale() {
      Model known = Objects.requireNonNull(model, "Nothing is set before the supply has answered.");
      return highRange ? known.highRange().orElse(known) : known;
    }

    @Override
    public Load rated(Load load) {
      return new Load(
          load.resistanceOhms(),
          Math.min(load.maxVolts(), scale().maxVolts()),
          Math.min(load.maxAmps(), scale().maxAmps()));
    }

    @Override
    public void setVolts(double volts) throws IOException, Refused {
      set("the voltage", map.setVolts(), Math.min(volts, scale().maxVolts()) / scale().stepVolts());
    }

    @Override
    public void limitAmps(double amps) throws IOException, Refused {
      set(
          "the current limit",
          map.setAmps(),
          Math.min(amps, scale().maxAmps()) / scale().stepAmps());
    }

    @Override
    public void switchOn() throws IOException, Refused {
      set("the command to switch on", map.output(), 1);
    }

    /** A refusal stops nothing here: the meter decides, and the caller tries again. */
    @Override
    public void switchOff(boolean spareOthers, Runnable said) throws IOException {
      silent = false;
      boolean refused = write(map.output(), 0).isPresent();
      said.run();
      write(map.setVolts(), 0);
      if (refused) {
        write(map.output(), 0);
      }
    }

    private void set(String what, int register, double counts) throws IOException, Refused {
      OptionalInt exception = write(register, counts);
      if (exception.isPresent()) {
        throw new Refused(
            "refused "
                + what
                + " with exception "
                + exception.getAsInt()
                + ". Give its ratings as heater.max_voltage_v and heater.max_current_a, and check "
                + keys());
      }
    }

    /**
     * Repeats a lost or refused request once. A supply that stays silent is not waited for at
     * length again.
     *
     * @return the exception, if it was refused and then not taken
     */
    private OptionalInt write(int register, double counts) throws IOException {
      ampsWithVolts = OptionalDouble.empty();
      int value = (int) Math.min(Math.round(counts), MOST_COUNTS);
      OptionalInt exception = OptionalInt.empty();
      for (Duration wait : silent ? List.of(BRIEFLY) : List.of(TO_ACKNOWLEDGE, BRIEFLY)) {
        try {
          silent = !client.write(address, register, value, wait);
          if (!silent) {
            return OptionalInt.empty();
          }
        } catch (ModbusClient.Refusal e) {
          silent = false;
          exception = OptionalInt.of(e.code());
        }
      }
      return exception;
    }

    @Override
    public double volts(BooleanSupplier giveUp) throws IOException, NoReply {
      ampsWithVolts = OptionalDouble.empty();
      boolean neighbours = map.amps() == map.volts() + 1;
      int[] words = measure(map.volts(), neighbours ? 2 : 1, giveUp);
      if (neighbours) {
        ampsWithVolts = OptionalDouble.of(words[1] * scale().stepAmps());
      }
      return words[0] * scale().stepVolts();
    }

    @Override
    public double amps(BooleanSupplier giveUp) throws IOException, NoReply {
      OptionalDouble known = ampsWithVolts;
      ampsWithVolts = OptionalDouble.empty();
      return known.isPresent()
          ? known.getAsDouble()
          : measure(map.amps(), 1, giveUp)[0] * scale().stepAmps();
    }

    /** The range is read with each value, since the front panel can change it. */
    private int[] measure(int first, int count, BooleanSupplier giveUp)
        throws IOException, NoReply {
      if (model == null) {
        readNameplate(giveUp);
      }
      if (model == null) {
        throw new NoReply("has no current that can be trusted");
      }
      if (model.highRange().isEmpty()) {
        return read(first, count, giveUp);
      }
      int[] words = read(first, RegisterMap.RANGE_REGISTER - first + 1, giveUp);
      highRange = words[words.length - 1] != 0;
      return words;
    }

    private int[] read(int first, int count, BooleanSupplier giveUp) throws IOException, NoReply {
      try {
        ByteBuffer bytes =
            ByteBuffer.wrap(client.read(address, HOLDING_REGISTERS, first, count, TIMEOUT, giveUp));
        silent = false;
        return IntStream.range(0, count).map(index -> bytes.getChar(2 * index)).toArray();
      } catch (ModbusClient.Refusal e) {
        String refusal = "refused to read register " + first + " with exception " + e.code();
        if (model == null && e.isOfTheRequest()) {
          stranger = Optional.of(refusal + ", so it is something else. Check " + keys());
        }
        throw new NoReply(refusal);
      }
    }

    @Override
    public long nanosSinceAsked() {
      return client.nanosSinceAsked();
    }

    @Override
    public String keys() {
      return map.model().isEmpty() ? "the registers in [heater]" : "the keys driver and address";
    }

    @Override
    public String advice() {
      return ". Then check " + keys() + wrapping.advice(port);
    }

    @Override
    public void close() {
      client.close();
    }
  }
}
