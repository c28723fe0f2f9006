package io.lambdarig.device.serial;

import static io.lambdarig.device.serial.SupplyTest.TEN_OHMS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.serial.PowerStage;
import io.lambdarig.sim.serial.ScpiSupplyModel;
import io.lambdarig.sim.serial.ScpiSupplyModel.Make;
import io.lambdarig.testkit.Wait;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The heater is on output 2 of a supply whose other outputs, and front panel, are someone's. */
class SharedSupplyTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final List<String> otherOutputs = new CopyOnWriteArrayList<>();
  private volatile double heaterWatts;
  private ScpiSupplyModel model;
  private Port port;

  private final Specimen specimen =
      new Specimen() {
        @Override
        public void heat(double watts) {
          heaterWatts = watts;
        }

        @Override
        public double celsius(int sensor) {
          return 20;
        }

        @Override
        public double heaterCelsius() {
          return 20;
        }

        @Override
        public double seconds() {
          return 0;
        }
      };

  /** Someone selects output 1 before every line that the driver sends. */
  private void plug(Make make, double otherVolts, String... earlierCommands) {
    PowerStage stage =
        new PowerStage(
            specimen, new PowerStage.Element(10, 0), new PowerStage.Rating(30, 5), change -> {});
    model =
        new ScpiSupplyModel(stage, 2, make, (to, output) -> otherOutputs.add(output + " " + to));
    model.presetOtherOutputs(otherVolts);
    model.tick();
    List.of(earlierCommands).forEach(this::say);
    otherOutputs.clear();
    port = far.plugLines(folder, line -> say("INST:NSEL 1") + say(line));
  }

  private synchronized String say(String line) {
    return model.respond(line + "\n");
  }

  private Supply supply(SupplyDialect dialect) {
    Supply supply = new Supply(port, dialect, TEN_OHMS, Clock.SYSTEM);
    far.serve(supply);
    return supply;
  }

  private static SupplyDialect dialect(Make make) {
    return dialect(make, 2);
  }

  private static SupplyDialect dialect(Make make, int output) {
    return switch (make) {
      case DP832 -> SupplyDialect.rigol(output);
      case SPD3303X -> SupplyDialect.siglent(output);
      default -> SupplyDialect.keysight(output);
    };
  }

  private void awaitFreePanel() {
    Wait.until("the panel", () -> say("SYST:COMM:RLST?").equals("LOC\n"));
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({"DP832, 3.3", "SPD3303X, 3.3", "E36312A, 3.3", "UNLISTED, 3.3", "E3631A, 0"})
  void everyCommandNamesItsOutput(Make make, double otherVolts) throws Exception {
    plug(make, otherVolts);
    Supply supply = supply(dialect(make));
    supply.open();
    for (double watts : new double[] {40, 10, 0, 40}) {
      assertThat(supply.deliver(watts)).hasValue(watts);
      assertThat(heaterWatts).isEqualTo(watts);
    }
    supply.off();
    assertThat(heaterWatts).isZero();
    assertThat(otherOutputs).isEmpty();
    assertThat(say("SYST:ERR?")).startsWith("+0,");
    assertThat(supply.warnings()).hasSize(make == Make.UNLISTED ? 1 : 0);
  }

  @OnPort
  @ParameterizedTest
  @EnumSource(names = {"DP832", "SPD3303X", "E36312A", "UNLISTED", "E3631A"})
  void theForcedOffNamesItsOutputAndFreesThePanel(Make make) throws Exception {
    plug(make, 3.3, "SYST:REM", "INST:NSEL 2", "VOLT 20", "OUTP ON");
    assertThat(heaterWatts).isEqualTo(40);
    supply(dialect(make)).forceOff(() -> {});
    assertThat(heaterWatts).isZero();
    assertThat(otherOutputs).isEmpty();
    if (make != Make.SPD3303X) {
      awaitFreePanel();
    }
  }

  @OnPort
  @ParameterizedTest
  @EnumSource(names = {"DP832", "E36312A"})
  void thePanelIsLocalAgainOnClose(Make make) throws Exception {
    plug(make, 0);
    Supply supply = supply(dialect(make));
    supply.open();
    supply.deliver(40);
    assertThat(say("SYST:COMM:RLST?")).isEqualTo("REM\n");
    supply.close();
    awaitFreePanel();
    assertThat(heaterWatts).isZero();
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({"DP832, rigol", "SPD3303X, siglent", "E36312A, keysight", "E3631A, keysight"})
  void plainRefusesSeveralOutputsAndNeverTakesAnIdleOneForTheHeaters(Make make, String dialect) {
    plug(make, 0, "INST:NSEL 2", "VOLT 20", "OUTP ON");
    Supply supply = supply(SupplyDialect.plain());
    assertThatThrownBy(supply::open).hasMessageContaining("heater.dialect = \"" + dialect + '"');
    assertThatThrownBy(supply::off)
        .hasMessageContainingAll("output 2 carries 2.000 A", "still be on");
    assertThatThrownBy(() -> supply.forceOff(() -> {})).hasMessageContaining("may still be on");
    assertThatThrownBy(() -> supply.deliver(40)).hasMessageContaining("has not been opened");
    assertThat(far.commands).allMatch(command -> command.contains("?"));
  }

  @OnPort
  @ParameterizedTest
  @EnumSource(names = {"DP832", "SPD3303X", "E36312A"})
  void aDefaultOutputThatFeedsAnotherLoadIsRefusedEachTimeAndLeftOn(Make make) {
    plug(make, 3.3);
    for (int attempt = 0; attempt < 2; attempt++) {
      try (Supply supply = supply(dialect(make, 1).withOutputAssumed())) {
        assertThatThrownBy(supply::open)
            .hasMessageContainingAll("output 1, which is set to 3.300 V", "Set heater.channel");
        assertThatThrownBy(supply::off).hasMessageContaining("output 1 carries 0.100 A");
      }
    }
    assertThat(otherOutputs).isEmpty();
  }

  @Test
  @OnPort
  void aVoltageStoredInTheDefaultOutputIsRefusedAndKept() throws Exception {
    plug(Make.DP832, 0, ":SOUR1:VOLT 5");
    Supply supply = supply(SupplyDialect.rigol(1).withOutputAssumed());
    assertThatThrownBy(supply::open).hasMessageContaining("set to 5.000 V, as if for another load");
    supply.off();
    assertThat(say(":SOUR1:VOLT?")).startsWith("5.0");
  }

  @Test
  @OnPort
  void aHeaterLeftOnAtTheDefaultOutputIsStillSwitchedOff() throws Exception {
    plug(Make.DP832, 12);
    Load onOutputOne = new Load(33, 30, 5);
    Supply supply =
        new Supply(port, SupplyDialect.rigol(1).withOutputAssumed(), onOutputOne, Clock.SYSTEM);
    far.serve(supply);
    assertThatThrownBy(supply::open).hasMessageContainingAll("switched off", "heater.channel");
    assertThat(say(":MEAS:CURR? CH1")).startsWith("0.000");
    supply.open();
    assertThat(supply.warnings()).singleElement().asString().contains("without heater.channel");
    assertThat(supply.deliver(3.3).orElseThrow()).isBetween(3.29, 3.31);
  }

  @Test
  @OnPort
  void theForcedOffSparesNoDefaultOutput() throws Exception {
    plug(Make.DP832, 3.3);
    supply(SupplyDialect.rigol(1).withOutputAssumed()).forceOff(() -> {});
    assertThat(say(":MEAS:CURR? CH1")).startsWith("0.000");
  }

  @Test
  @OnPort
  void anotherResistanceOnOneOfSeveralOutputsIsBlamedOnTheChannelFirst() throws Exception {
    plug(Make.DP832, 0);
    Supply supply = new Supply(port, SupplyDialect.rigol(1), new Load(6, 30, 5), Clock.SYSTEM);
    far.serve(supply);
    supply.open();
    assertThat(supply.warnings()).isEmpty();
    supply.deliver(24);
    assertThat(supply.diagnosis().orElseThrow())
        .contains("33.0 ohm", "Output 1 may feed another load: check heater.channel first");
  }

  @Test
  @OnPort
  void aRefusedSupplyWhoseOutputsAreAllIdleIsKnownToBeOff() throws Exception {
    plug(Make.SPD3303X, 0);
    Supply supply = supply(SupplyDialect.siglent(3));
    assertThatThrownBy(supply::open).hasMessageContainingAll("2 outputs", "heater.channel is 3");
    supply.off();
    assertThat(far.commands).contains("MEAS:CURR? CH1\n", "MEAS:CURR? CH2\n");
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({"OUTP OFF", "OUTP ON"})
  void oneSwitchForAllOutputsIsRefusedAndLeftAsItIs(String theSwitch) throws Exception {
    plug(Make.E3631A, 3.3, "INST:NSEL 2", "VOLT 20", theSwitch);
    Supply supply = supply(SupplyDialect.keysight(2));
    assertThatThrownBy(supply::open)
        .hasMessageContainingAll(
            "E3631A", "all its outputs together", "output 1 is set to 3.300 V");
    supply.off();
    assertThat(heaterWatts).isZero();
    assertThat(otherOutputs).isEmpty();
    awaitFreePanel();
  }

  @Test
  @OnPort
  void aVoltageStoredDuringARestKeepsTheSharedSwitchOff() throws Exception {
    plug(Make.E3631A, 0);
    Supply supply = supply(SupplyDialect.keysight(2));
    supply.open();
    say("INST:NSEL 3;:VOLT 12");
    assertThatThrownBy(() -> supply.deliver(40)).hasMessageContaining("output 3 is set to 12.000");
    assertThat(otherOutputs).isEmpty();
  }

  @Test
  @OnPort
  void theSharedSwitchIsUsedAfterAllIfZeroVoltsDoesNotStopTheHeat() throws Exception {
    plug(Make.E3631A, 3.3, "INST:NSEL 2", "VOLT 20", "OUTP ON");
    far.unplug();
    port = far.plugLines(folder, line -> line.endsWith("VOLT 0.000") ? "" : say(line));
    supply(SupplyDialect.keysight(2)).forceOff(() -> {});
    assertThat(heaterWatts).isZero();
  }

  @Test
  @OnPort
  void aKoradWithTwoOutputsHasOneSwitch() {
    port =
        far.plug(
            folder,
            "OUT[01]|[VI]SET1:.{5}|[*A-Z12]+\\?",
            command ->
                switch (command) {
                  case "*IDN?" -> "KORAD KA3305P V4.0";
                  case "VSET2?" -> "05.00";
                  default -> command.endsWith("?") ? "0.000" : "";
                });
    assertThatThrownBy(supply(SupplyDialect.korad())::open)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining("output 2 is set to 5.000 V");
    assertThat(far.commands).doesNotContain("OUT0", "OUT1");
  }

  @Test
  @OnPort
  void aKoradTakenForScpiIsSentToItsOwnDriver() {
    port = far.plugLines(folder, line -> line.equals("*IDN?") ? "KORAD KA3305P V4.0\n" : "0.000\n");
    assertThatThrownBy(supply(SupplyDialect.plain())::open)
        .hasMessageContaining("Set heater.driver = \"korad\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RIGOL TECHNOLOGIES,DP832A,DP8B1234,00.01.16      | 3 | false
          RIGOL TECHNOLOGIES,DP811,DP832123,00.01.16       | 0 | false
          Siglent Technologies,SPD3303X-E,SPD3X,1.01,V3.0  | 2 | false
          Siglent Technologies,SPD1305X,SPD13,2.1          | 0 | false
          HEWLETT-PACKARD,E3631A,0,2.1-5.0-1.0             | 3 | true
          Agilent Technologies,E3646A,0,1.4-5.0-1.0        | 2 | true
          Agilent Technologies,E3644A,0,1.4-5.0-1.0        | 1 | false
          Keysight Technologies,E36313A,MY1,2.1.0          | 3 | false
          Keysight Technologies,EDU36311A,CN1,1.0          | 3 | false
          Keithley instruments, 2230-30-1, 9030, 1.15-1.04 | 3 | true
          ROHDE&SCHWARZ,HMP4040,1,HW5/SW2.70               | 4 | false
          OWON,SPE6103,24121050,FV:V5.1.0                  | 0 | false
          Acme,Triple output supply,1,1                    | 3 | false
          KORADKA3305PV2.0                                 | 2 | true
          Acme,Dual range supply,1,1                       | 0 | false
          Tripleton,PS32CH,1,1                             | 0 | false
          OWON,ODP3031,1,1                                 | 0 | false
          OWON,ODP3033,1,1                                 | 3 | false
          Acme,UDP8305,1,1                                 | 0 | false
          KORAD KA3005P V5.8 SN:03379314                   | 0 | false
          """)
  void theModelTellsOfItsOutputs(String answer, int outputs, boolean sharedSwitch) {
    SupplyIdentity identity = SupplyIdentity.of(answer + "\n0.000\n");
    assertThat(identity.outputs()).isEqualTo(outputs);
    assertThat(identity.sharedSwitch()).isEqualTo(sharedSwitch);
  }
}
