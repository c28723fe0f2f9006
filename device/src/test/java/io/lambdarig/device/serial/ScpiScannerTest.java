package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.Reading;
import io.lambdarig.device.its90.Thermocouple;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScpiScannerTest {
  private static final String NO_ERROR = "+0,\"No error\"\r\n";

  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();

  private ScpiScanner scanner() {
    return new ScpiScanner(
        FarEnd.serial(folder.resolve("port")),
        List.of(
            new ScpiScanner.Channel(104, Thermocouple.T),
            new ScpiScanner.Channel(101, Thermocouple.K)),
        Clock.SYSTEM);
  }

  @Test
  void channelsComeBackInAscendingOrderEachWithItsOwnTime() {
    String reply = "+2.61950000E+01,000000000.017,-1.25000000E+00,000000000.250";
    assertThat(scanner().decode(reply, 1000, 400_000_000))
        .containsExactly(
            new Reading.Temperature(-1.25, 250_001_000),
            new Reading.Temperature(26.195, 17_001_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"+9.90000000E+37", "-9.90000000E+37", "+9.91000000E+37"})
  void overloadIsAWellFormedNumberButNoTemperature(String overload) {
    List<Reading> readings = scanner().decode("+2.0E+01,0," + overload + ",0", 0, 0);
    assertThat(readings.get(0).toString()).contains("overload on channel 104");
    assertThat(readings.get(1)).isEqualTo(new Reading.Temperature(20, 0));
  }

  @Test
  void aScanOfOtherChannelsIsAFault() {
    assertThat(scanner().decode("+2.0E+01,0", 0, 0)).hasOnlyElementsOfType(Reading.Fault.class);
  }

  @Test
  @OnPort
  void setUpSwitchesOnTheOpenProbeCheckAndListsTheScanLast() throws Exception {
    far.plugLines(folder, command -> command.equals("SYST:ERR?") ? NO_ERROR : "");
    try (ScpiScanner scanner = scanner()) {
      scanner.open();
    }
    assertThat(far.commands)
        .containsSubsequence(
            "CONF:TEMP TC,T,(@104)\n",
            "CONF:TEMP TC,K,(@101)\n",
            "UNIT:TEMP C,(@101,104)\n",
            "SENS:TEMP:TRAN:TC:RJUN:TYPE INT,(@101,104)\n",
            "SENS:TEMP:TRAN:TC:CHECK ON,(@101,104)\n",
            "ROUT:SCAN (@101,104)\n");
  }

  @Test
  @OnPort
  void anEmptySlotIsExplained() {
    far.plugLines(
        folder,
        command ->
            !command.endsWith("?")
                ? ""
                : far.commands.toString().contains("CONF") ? "+111,\"slot\"\r\n" : NO_ERROR);
    assertThatThrownBy(scanner()::open)
        .hasMessageContainingAll("refused CONF:TEMP TC,T,(@104)", "+111", "multiplexer card");
  }
}
