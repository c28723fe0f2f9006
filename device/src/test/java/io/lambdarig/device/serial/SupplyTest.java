package io.lambdarig.device.serial;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.testkit.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupplyTest {
  static final Load TEN_OHMS = new Load(10, POSITIVE_INFINITY, POSITIVE_INFINITY);

  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final MinimalSupply model = new MinimalSupply();
  private Supply supply;

  private void open(Port port, SupplyDialect dialect, Load load) throws InstrumentException {
    supply = new Supply(port, dialect, load, Clock.SYSTEM);
    far.serve(supply);
    supply.open();
  }

  private void open(UnaryOperator<String> answer) throws InstrumentException {
    open(far.plugLines(folder, answer), SupplyDialect.plain(), TEN_OHMS);
  }

  private void heatUntilItThrows() throws InstrumentException {
    for (Deadline end = Deadline.in(Duration.ofSeconds(30)); !end.passed(); FarEnd.pause(50)) {
      supply.deliver(40);
    }
  }

  @Test
  @OnPort
  void needsOnlyTheFivePlainCommands() throws Exception {
    model.on = true;
    model.setVolts = model.limitAmps = 5;
    open(model::answer);
    assertThat(model.on).as("left on by an earlier process").isFalse();

    assertThat(supply.deliver(40)).hasValue(40);
    assertThat(far.commands)
        .endsWith("CURR 3.0000\n", "VOLT 20.0000\n", "OUTP ON\n", "MEAS:VOLT?\n", "MEAS:CURR?\n");
    assertThat(supply.deliver(0)).hasValue(0);
    assertThat(model.on).isFalse();
    assertThat(model.unknown).isEmpty();
  }

  @Test
  @OnPort
  void reportsTheTruePowerAndHoldsItAsTheResistanceDoubles() throws Exception {
    model.ohms = 8;
    open(model::answer);
    assertThat(supply.deliver(40).orElseThrow()).as("20 V on 8 ohm").isCloseTo(50, within(1e-9));
    for (int step = 0; step <= 140; step++) {
      model.ohms = 8 * Math.pow(1.005, step);
      // Smoothing by halves trails a ramp by two steps, which is 1 %.
      assertThat(supply.deliver(40).orElseThrow()).isEqualTo(model.watts(), within(1e-9));
      assertThat(model.watts()).isCloseTo(40, within(0.41));
    }
  }

  @Test
  @OnPort
  void heatsOnASupplyWhoseRatingLeavesNoHeadroom() throws Exception {
    model.ratedAmps = 2.2;
    open(model::answer);
    assertThat(supply.deliver(40)).hasValue(40);
  }

  @Test
  @OnPort
  void neverSetsMoreThanTheStatedLimits() throws Exception {
    open(far.plugLines(folder, model::answer), SupplyDialect.plain(), new Load(10, 20, 2.5));
    assertThat(supply.maxWatts()).isEqualTo(40);
    supply.deliver(40);
    model.ohms = 12;
    supply.deliver(40);
    supply.deliver(40);
    assertThat(model.setVolts).isEqualTo(20);
    assertThat(model.limitAmps).isLessThanOrEqualTo(2.5);
  }

  /** The rig file says 10 ohm, so 40 W is asked for as 20 V with a limit of 3 A. */
  @OnPort
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e9  | 100 | draws no current                          | circuit is open
          100  | 100 | 100 ohm where resistance_ohm is 10.0      | that key is too low
          1000 | 100 | 1000 ohm where resistance_ohm is 10.0     | that key is too low
          1    | 100 | 1.00 ohm where resistance_ohm is 10.0     | that key is too high
          0.05 | 100 | 0.0500 ohm where resistance_ohm is 10.0   | a short circuit. Check
          10   | 1   | 10.0 ohm where resistance_ohm is 10.0     | its own current limit
          """)
  void theLikelyCauseIsNamedWithTheResistance(
      double ohms, double ratedAmps, String seen, String cause) throws Exception {
    model.ohms = ohms;
    model.ratedAmps = ratedAmps;
    model.limitAmps = 1;
    open(model::answer);
    assertThatThrownBy(this::heatUntilItThrows).hasMessageContainingAll(seen, cause);
    assertThat(model.watts()).isLessThan(40);
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({"14, 14.0 ohm, heater.max_voltage_v", "6, 6.00 ohm, heater.max_current_a"})
  void aLimitOfTheRigFileThatHoldsThePowerDownIsNamed(double ohms, String seen, String key)
      throws Exception {
    model.ohms = ohms;
    open(far.plugLines(folder, model::answer), SupplyDialect.plain(), new Load(10, 20, 2));
    for (int turn = 0; turn < 5; turn++) {
      supply.deliver(40);
    }
    assertThat(supply.diagnosis().orElseThrow()).contains(seen, key, "Lower the flux");
  }

  @Test
  @OnPort
  void aSupplyNeedNotSayWhatItIs() throws Exception {
    open(command -> command.equals("*IDN?") ? "" : model.answer(command));
    assertThat(supply.deliver(40)).hasValue(40);
  }

  @Test
  @OnPort
  void anOutputThatSomethingElseSwitchedOffStaysOff() throws Exception {
    open(model::answer);
    supply.deliver(40);
    model.on = false;
    assertThatThrownBy(this::heatUntilItThrows).hasMessageContaining("switched its output off");
    assertThat(model.on).isFalse();
  }

  @Test
  @OnPort
  void aMeterThatLagsAStepIsNotBelieved() throws Exception {
    AtomicBoolean lagging = new AtomicBoolean(true);
    open(command -> lagging.get() && command.endsWith("?") ? "0.000\n" : model.answer(command));
    assertThat(supply.deliver(40)).isEmpty();
    lagging.set(false);
    assertThat(supply.deliver(40)).hasValue(40);
  }

  @OnPort
  @ParameterizedTest
  @ValueSource(strings = {"MEAS:VOLT?", "MEAS:CURR?"})
  void aReplyThatComesOnlyAfterTheNextQueryShiftsNothing(String slowQuery) throws Exception {
    AtomicBoolean hold = new AtomicBoolean();
    StringBuilder held = new StringBuilder();
    open(
        command -> {
          String reply = model.answer(command);
          if (command.equals(slowQuery) && hold.getAndSet(false)) {
            held.append(reply);
            return "";
          }
          if (command.endsWith("?") && !held.isEmpty()) {
            far.send(held.toString());
            held.setLength(0);
            FarEnd.pause(150);
          }
          return reply;
        });
    hold.set(true);
    assertThat(supply.deliver(40)).isEmpty();
    assertThat(supply.deliver(90)).hasValue(90);
    assertThat(supply.deliver(10)).hasValue(10);
  }

  @OnPort
  @ParameterizedTest
  @ValueSource(strings = {"", "\u00ff\u00fe#\n", "1\u00ff", "9.9E37\n"})
  void oneLostOrGarbledReplyCostsOneMeasurement(String reply) throws Exception {
    AtomicBoolean spoil = new AtomicBoolean();
    open(
        command -> command.endsWith("?") && spoil.getAndSet(false) ? reply : model.answer(command));
    spoil.set(true);
    assertThat(supply.deliver(40)).isEmpty();
    assertThat(supply.deliver(40)).hasValue(40);
  }

  @Test
  @OnPort
  void acknowledgementsAndUnitsAreTolerated() throws Exception {
    open(
        command -> {
          String reply = model.answer(command).strip();
          return (reply.isEmpty() ? "OK" : reply + (command.contains("VOLT") ? "V" : "A")) + "\r\n";
        });
    assertThat(supply.deliver(40)).hasValue(40);
  }

  @Test
  @OnPort
  void offGetsThroughWhileDeliverWaitsAndSaysThatItIsUnconfirmed() throws Exception {
    AtomicBoolean mute = new AtomicBoolean();
    open(command -> mute.get() && command.endsWith("?") ? "" : model.answer(command));
    mute.set(true);
    CompletableFuture<OptionalDouble> waiting =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return supply.deliver(40);
              } catch (InstrumentException e) {
                throw new AssertionError(e);
              }
            },
            task -> new Thread(task).start());
    Wait.until("the heat", () -> model.on);
    assertThatThrownBy(supply::off).hasMessageContaining("may still be on");
    assertThat(model.on).isFalse();
    assertThat(waiting.get()).isEmpty();
    mute.set(false);
  }

  /** jSerialComm's isOpen stays true once an adapter has lost power. */
  @Test
  @OnPort
  void anAdapterThatDropsOutIsLostAndOffReconnects() throws Exception {
    open(model::answer);
    supply.deliver(40);
    far.unplug();
    assertThatThrownBy(() -> supply.deliver(40))
        .hasMessageContainingAll("Lost the SCPI supply on " + folder, "cable");
    assertThat(model.on).isTrue();

    far.plugLines(folder, model::answer);
    Thread.currentThread().interrupt();
    supply.off();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(model.on).isFalse();
  }

  @Test
  @OnPort
  void nothingSwitchesItOnOnceClosed() throws Exception {
    open(model::answer);
    supply.deliver(40);
    supply.close();
    assertThat(supply.deliver(40)).hasValue(0);
    assertThat(model.on).isFalse();
  }

  @OnPort
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rigol | DP832 | SYST:REMOTE/:OUTP CH2,OFF | :SOUR2:CURR 3.000/:SOUR2:VOLT 20.000/:OUTP"
            + " CH2,ON/:MEAS:VOLT? CH2/:MEAS:CURR? CH2",
        "keysight | E36312A | SYST:REM/:OUTP:STAT OFF,(@2) | :SOUR:VOLT 20.000,(@2)/:OUTP:STAT"
            + " ON,(@2)/:MEAS:VOLT? (@2)/:MEAS:CURR? (@2)",
        "keysight | HMP4040 | SYST:REM/:INST:NSEL 2;:OUTP:STAT OFF | :INST:NSEL 2;:SOUR:VOLT"
            + " 20.000/:INST:NSEL 2;:OUTP:STAT ON/:INST:NSEL 2;:MEAS:VOLT?",
        "siglent | SPD3303X | OUTP CH2,OFF | CH2:CURR 3.000/CH2:VOLT 20.000/OUTP CH2,ON/MEAS:VOLT?"
            + " CH2/MEAS:CURR? CH2"
      })
  void eachMakeGetsItsOwnWords(String make, String name, String off, String on) throws Exception {
    SupplyDialect dialect =
        switch (make) {
          case "rigol" -> SupplyDialect.rigol(2);
          case "keysight" -> SupplyDialect.keysight(2);
          default -> SupplyDialect.siglent(2);
        };
    UnaryOperator<String> answer =
        command ->
            command.equals("*IDN?") ? "Maker," + name + "\n" : command.contains("?") ? "0\n" : "";
    open(far.plugLines(folder, answer), dialect, TEN_OHMS);
    supply.deliver(40);
    String end = make.equals("rigol") ? "\r\n" : "\n";
    assertThat(String.join("", far.commands))
        .containsSubsequence(off.replace("/", end) + end, on.replace("/", end) + end);
  }

  /** Some Korads add a sixth character, and the KA3005PS needs and sends a newline. */
  @OnPort
  @ParameterizedTest
  @CsvSource({"false, ''", "false, 7", "true, ''"})
  void aKoradGivesFiveCharacters(boolean newline, String sixth) throws Exception {
    String end = newline ? "\n" : "";
    AtomicInteger outputs = new AtomicInteger();
    Port port =
        far.plug(
            folder,
            "(OUT[01]|[VI]SET1:.{5}|[VI]OUT1\\?|\\*IDN\\?)" + end,
            command -> {
              if (command.startsWith("*")) {
                return "KORAD KA3005P V5.8" + end;
              }
              outputs.addAndGet(command.startsWith("OUT1") ? 1 : 0);
              String value =
                  command.startsWith("V") ? "05.00" : outputs.get() > 0 ? "0.200" : "0.000";
              return command.contains("?") ? value + sixth + end : "";
            });
    open(port, SupplyDialect.korad().withTerminator(end), new Load(25, 30, 5));

    long before = System.nanoTime();
    assertThat(supply.deliver(1)).hasValue(1);
    assertThat(Duration.ofNanos(System.nanoTime() - before))
        .as("four pauses of 80 ms")
        .isGreaterThanOrEqualTo(Duration.ofMillis(320));
    assertThat(String.join("", far.commands))
        .endsWith(String.join(end, "ISET1:0.300", "VSET1:05.00", "OUT1", "VOUT1?", "IOUT1?", ""));
    assertThat(supply.deliver(1)).hasValue(1);
    outputs.set(0);
  }
}
