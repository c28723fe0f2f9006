package io.lambdarig.device.serial.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VOLT {value} | VOLT 5.126",
        "VSET1:{value:05.2f} | VSET1:05.13",
        "su{value*100:04d} | su0513",
        "U {value*1000:d} mV 100% | U 5126 mV 100%"
      })
  void aCommandCarriesItsNumber(String form, String command) {
    assertThat(Template.command(form, true).with(5.126)).isEqualTo(command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{value} | +1.25E+01 V | 12.5",
        "V1 {value} | v1   12.500 | 12.5",
        "{},{value},{} | CV,12.5,x | 12.5",
        "{:4}{value*100:4}{:1} | 150016000 | 16",
        "{value:05.2f} | 12.50 | 12.5",
        "{value:05.2f} | 12500 | NaN",
        "{value} | 12.5 mV | NaN",
        "{value} | 12.5,3 | NaN",
        "{value*10:4} | 1-2. | NaN",
        "A={value} | B=12.5 | NaN"
      })
  void aReplyHasItsFormOrNoValue(String form, String reply, Double value) {
    assertThat((Double) Template.reply(form, "V").value(reply + "\r\n").orElse(Double.NaN))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VOLT | one {value}",
        "{value} {value} | one {value}",
        "{volts} | not {volts}",
        "{value*0} | above zero",
        "{}{value} | a width",
        "{value} Ω | Latin-1"
      })
  void aMistakeSaysWhatToGive(String form, String wanted) {
    assertThatThrownBy(() -> Template.reply(form, "")).hasMessageContaining(wanted);
  }
}
