package io.lambdarig.app.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleKeysTest {
  private static final String RIG =
      """
      [specimen]
      thickness_m = 0.01
      material = "pmma"
      initial_temperature_c = 20
      [heater]
      schedule = [[10, 100], [50, 0]]
      [[sensor]]
      name = "T"
      depth_m = 0.005
      """;

  private static List<String> notes(String overrides) {
    return Rig.parse(Path.of("rig.toml"), RIG, List.of(overrides.split(";"))).notes();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          specimen.ambient_c=25                  | specimen.ambient_c | back.convection_w_m2k=5
          uncertainty.specimen.conductivity_scale=0.01 | conductivity_scale | specimen.conductivity_w_mk=1
          specimen.heat_capacity_j_m3k=1e6;uncertainty.specimen.density_kg_m3=9 | density | specimen.material=pvc
          log.flux_column=none;log.flux_unit=W   | log.flux_unit      | log.flux_column=P
          run.duration_s=10                      | heats at 10 s      | run.duration_s=30
          sensor.T.unit=signal;run.target_precision=0.01 | target_precision | sensor.T.unit=C
          sensor.T.unit=signal;sensor.T.offset_k=1 | sensor.T.offset_k | sensor.T.unit=C
          mqtt.broker=embedded;mqtt.username=me  | mqtt.username      | mqtt.broker=tcp://localhost:1
          guard.heartbeat_gpio=5                 | heartbeat_gpio     | heater.driver=pwm
          heater.gpio=12                         | heater.gpio        | heater.driver=PWM
          heater.driver=scpi;heater.port=localhost:5025;heater.baud=300 | heater.baud | heater.port=/dev/ttyS9
          sensor.T.driver=serial-lines;sensor.T.thermocouple=J | thermocouple | sensor.T.cold_junction_c=0
          sensor.T.driver=max31856;sensor.T.cold_junction_c=0 | cold_junction_c | sensor.T.unit=mV
          simulator.swing_period_s=50            | swing_period_s     | simulator.wander_k=0.1
          simulator.draught=0.1                  | draught            | simulator.back.still_air_w_m2k=4
          simulator.chips=true                   | chips              | heater.driver=relay
          simulator.supply_model=DP832           | supply_model       | heater.driver=scpi
          simulator.line_style=labels            | line_style         | sensor.T.driver=serial-lines
          simulator.adapter=echo                 | adapter            | sensor.T.driver=modbus
          identify.knots_c=[20,60]               | knots_c            | identify.conductivity=table
          """)
  void aSettingIsNotedUntilSomethingGivesItAnEffect(String idle, String noted, String cure) {
    assertThat(notes(idle)).singleElement().asString().contains(noted);
    assertThat(notes(idle + ";" + cure)).isEmpty();
  }
}
