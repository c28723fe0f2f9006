package io.lambdarig.sim.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models against the instruments' own bytes, with no driver between. */
class ModelsTest {
  private double watts;
  private double heaterCelsius = 20;
  private final List<PowerStage.Output> changes = new ArrayList<>();

  private final Specimen specimen =
      new Specimen() {
        @Override
        public void heat(double power) {
          watts = power;
        }

        @Override
        public double celsius(int sensor) {
          return sensor == 0 ? 25.1 : -10;
        }

        @Override
        public double heaterCelsius() {
          return heaterCelsius;
        }

        @Override
        public double seconds() {
          return 0;
        }
      };

  /** The third probe is open. */
  private final Junctions junctions =
      new Junctions(specimen, new FaultScript(List.of(new Fault(Fault.Kind.OPEN, 2, 0, 1))));

  private final PowerStage stage =
      new PowerStage(
          specimen, new PowerStage.Element(10, 0.004), new PowerStage.Rating(30, 5), changes::add);

  private static String say(Instrument instrument, String bytes) {
    StringBuilder replies = new StringBuilder();
    String rest = bytes;
    for (int length; (length = instrument.commandLength(rest)) > 0; rest = rest.substring(length)) {
      replies.append(instrument.respond(rest.substring(0, length)));
    }
    return replies.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INST:NSEL 2\nVOLT 20\nOUTP ON\nMEAS:CURR?\n",
        ":INSTrument:NSELect 2;:source:voltage:level 2e1;:OUTPut:STATe 1;:MEASure:CURRent:DC?\r\n",
        "CH2:VOLT 20\nOUTP CH2,ON\nMEAS:CURR? CH2\n"
      })
  void aScpiSupplyObeysOhmsLawInEveryDialect(String commands) {
    Instrument supply = new ScpiSupplyModel(stage, 2);
    say(supply, "VOLT 20\nOUTP ON\n");
    assertThat(watts).as("with output 1 on").isZero();
    assertThat(say(supply, commands)).isEqualTo("2.0000\n");
    assertThat(watts).isEqualTo(40);
    assertThat(say(supply, "SYST:ERR?\n")).startsWith("+0,");
  }

  @Test
  void thePowerFollowsTheResistanceAndTheCurrentLimit() {
    Instrument supply = new ScpiSupplyModel(stage, 1);
    say(supply, "VOLT 20\nOUTP ON\n");
    heaterCelsius += 250;
    supply.tick();
    say(supply, "CURR 0.5\nOUTP OFF\n");
    assertThat(changes).map(PowerStage.Output::watts).containsExactly(40.0, 20.0, 5.0, 0.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DP832 | :SOURce2:VOLTage 20;:OUTP CH2,ON;:MEAS:CURR? CH2",
        "SPD3303X | CH2:VOLT 20;OUTP CH2,ON;MEAS:CURR? CH2",
        "E36312A | VOLT 20,(@2);:OUTP ON,(@2);:MEAS:CURR? (@2)"
      })
  void aNamedOutputLeavesTheSelectionAlone(ScpiSupplyModel.Make make, String commands) {
    Instrument supply = new ScpiSupplyModel(stage, 2, make, (change, output) -> {});
    assertThat(say(supply, commands + "\nINST:NSEL?\nMEAS:CURR?\n"))
        .isEqualTo("2.0000\n1\n0.0000\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DP832 | :APPLy CH2,20,3;:OUTP CH2,ON;:MEAS:ALL? CH2 | 20.0000,2.0000,40.0000",
        "DP832 | :INST CH2;:APPL 20V;:OUTP ON;:INST?;:OUTP? CH2;:MEAS? CH1 | CH2;1;0.0000",
        "E36312A | APPL P25V, 20, 3;OUTP ON,(@2);MEAS:CURR? CH2 | 2.0000",
        "E3631A | APPL P25V,20,3;OUTP ON;INST?;MEAS:CURR? P25V;MEAS:VOLT? P6V | P25V;2.0000;0.0000",
        "E3631A | INST:SEL P25V;VOLT 20;OUTP ON;APPL P25V,10,9;APPL? P25V | \"20.0000,5.0000\"",
        "UNLISTED | INST OUT2;APPL 20,2.5;OUTP 1;MEAS:CURR? | 2.0000"
      })
  void otherControllersApplyAndNameOutputs(
      ScpiSupplyModel.Make make, String commands, String reply) {
    Instrument supply = new ScpiSupplyModel(stage, 2, make, (change, output) -> {});
    assertThat(say(supply, commands + "\n")).isEqualTo(reply + "\n");
    assertThat(watts).isEqualTo(40);
  }

  @Test
  void aScannerMeasuresAtOnceOrKeepsAScanToBeFetched() {
    Instrument scanner = new ScannerModel(Map.of(101, 0, 102, 1), junctions);
    assertThat(say(scanner, "MEASure:TEMPerature? TC,K,(@102)\n")).isEqualTo("-1.00000000E+01\r\n");
    assertThat(say(scanner, "CONF:TEMP TC,K,(@101:102)\nFETC?\nSYST:ERR?\n")).startsWith("-230,");
    assertThat(say(scanner, "TRIG:SOUR IMM\nINITiate\n*WAI\nFETCh?\nFETC?\nSYST:ERR?\n"))
        .isEqualTo("+2.51000000E+01,-1.00000000E+01\r\n".repeat(2) + "+0,\"No error\"\r\n");
  }

  @Test
  void anE3631aSwitchesAllOutputsAndKnowsNoChannelList() {
    List<String> others = new ArrayList<>();
    ScpiSupplyModel supply =
        new ScpiSupplyModel(
            stage,
            2,
            ScpiSupplyModel.Make.E3631A,
            (to, output) -> others.add(output + ": " + to.volts()));
    supply.presetOtherOutputs(3.3);
    assertThat(say(supply, "MEAS:CURR? (@2)\nSYST:REM\nSYST:COMM:RLST?\n")).isEqualTo("REM\n");
    assertThat(others).isEmpty();
    say(supply, "INST:NSEL 2\nOUTP ON\n");
    assertThat(others).containsExactly("1: 3.3", "3: 3.3");
  }

  @Test
  void aRampingOutputMovesAtItsRateBothWays() {
    long[] nanos = {0};
    stage.ramp(10, () -> nanos[0]);
    Instrument supply = new ScpiSupplyModel(stage, 1);
    say(supply, "VOLT 16\nOUTP ON\n");
    nanos[0] += 500_000_000;
    assertThat(say(supply, "MEAS:VOLT?\n")).isEqualTo("5.0000\n");
    nanos[0] += 5_000_000_000L;
    assertThat(say(supply, "MEAS:VOLT?\nOUTP OFF\n")).isEqualTo("16.0000\n");
    nanos[0] += 600_000_000;
    assertThat(say(supply, "MEAS:CURR?\n")).isEqualTo("1.0000\n");
  }

  @Test
  void anAdapterEchoesAndAddsAZero() {
    ModbusModel.Input input =
        new ModbusModel.Input(0, 1, 4, 0, 1, false, 0.1, OptionalDouble.empty());
    HexFormat hex = HexFormat.of().withUpperCase();
    String request = new String(hex.parseHex("010400000003B00B"), ISO_8859_1);
    String answer = say(new ModbusModel(List.of(input), junctions, true, true), request);
    assertThat(hex.formatHex(answer.getBytes(ISO_8859_1)))
        .isEqualTo("010400000003B00B" + "00" + "018402C2C1" + "00");
  }

  @Test
  void aBoardMayGiveEachValueItsOwnLine() {
    List<BoardModel.Line> lines =
        List.of(
            new BoardModel.Line("C = ", 1, c -> c),
            new BoardModel.Line("F = ", 1, c -> 1.8 * c + 32));
    assertThat(BoardModel.withLines(lines, junctions, 600).tick())
        .isEqualTo("C = -10.0000\r\nF = 14.0000\r\n");
  }

  @Test
  void aRefusedScpiCommandIsSilentAndQueuesAnError() {
    assertThat(say(new ScpiSupplyModel(stage, 1), "VOLT 31\nFOO?\nSYST:ERR?\nSYST:ERR?\nVOLT?\n"))
        .matches("-222,.*\n-113,.*\n0.0000\n");
  }

  @Test
  void aKoradHasNoTerminatorAndASixthByte() {
    Instrument korad = new KoradModel(stage, false);
    assertThat(say(korad, "VSET1:05.00ISET1:0.200OUT1VOUT1?IOUT1?")).isEqualTo("02.000.200");
    assertThat(watts).isCloseTo(0.4, within(1e-12));
    assertThat(say(korad, "STATUS?")).as("on, at constant current").isEqualTo("@");
    assertThat(say(korad, "ISET1?")).startsWith("0.200").hasSize(6);
  }

  @Test
  void aKa3005psNeedsANewline() {
    assertThat(say(new KoradModel(stage, true), "VOUT1?")).isEmpty();
    assertThat(say(new KoradModel(stage, true), "VOUT1?\n")).isEqualTo("00.00\n");
  }

  @Test
  void aScannerReportsAnOpenProbeOnlyOnceAskedToCheck() {
    Instrument scanner = new ScannerModel(Map.of(101, 0, 102, 2), junctions);
    assertThat(say(scanner, "CONF:TEMP TC,K,(@102,101)\nREAD?\n"))
        .isEqualTo("+2.51000000E+01,+2.50000000E+01\r\n");
    assertThat(say(scanner, "SENS:TEMP:TRAN:TC:CHECK ON,(@101:102)\nREAD?\n"))
        .isEqualTo("+2.51000000E+01,+9.90000000E+37\r\n");
    assertThat(say(scanner, "ROUT:SCAN (@201)\nSYST:ERR?\n")).contains("Channel list");
  }

  @ParameterizedTest
  @CsvSource({
    "01 04 00 00 00 02 71 CB, 01 04 04 00 FB FF 9C CB EC",
    "01 04 00 00 00 03 B0 0B, 01 84 02 C2 C1",
    "01 04 00 00 00 02 71 CC, ''",
    "02 04 00 00 00 02 71 F8, ''"
  })
  void aModbusModuleAnswersSoundRequestsToItsAddress(String request, String reply) {
    List<ModbusModel.Input> inputs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      inputs.add(new ModbusModel.Input(i, 1, 4, i, 1, false, 0.1, OptionalDouble.empty()));
    }
    HexFormat hex = HexFormat.ofDelimiter(" ").withUpperCase();
    String answer =
        say(new ModbusModel(inputs, junctions), new String(hex.parseHex(request), ISO_8859_1));
    assertThat(hex.formatHex(answer.getBytes(ISO_8859_1))).isEqualTo(reply);
  }

  @Test
  void aBoardPrintsOneLineAPeriod() {
    Instrument board =
        new BoardModel(
            List.of(new BoardModel.Field(2, 0, t -> 2 * t), new BoardModel.Field(3, 2, t -> t)),
            junctions,
            600);
    assertThat(board.tick()).matches("\\d+,50.2000,nan\r\n");
    assertThat(board.tick()).isEmpty();
  }
}
