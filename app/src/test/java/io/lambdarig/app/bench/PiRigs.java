package io.lambdarig.app.bench;

import io.lambdarig.app.rig.Rig;
import java.nio.file.Path;
import java.util.List;

/** A rig file for simulated chips: 10 mm of a glass-like solid that warms by about 110 K. */
final class PiRigs {
  static final double B1 = 1.1;
  static final double B2 = 2e-3;
  static final String PWM = "driver = \"pwm\"\n";
  static final String RELAY = "driver = \"relay\"\n";
  static final String INA226 = "meter = \"ina226\"\nshunt_ohm = 0.01\n";
  static final String INA260 = "meter = \"ina260\"\n";

  private PiRigs() {}

  /** Ends inside [simulator], so that more keys and faults can follow. */
  static String text(String heaterKeys, String chip) {
    boolean spi = chip.startsWith("max");
    return String.join(
        "\n",
        "id = \"pi\"",
        "[specimen]\nthickness_m = 0.01\nheat_capacity_j_m3k = 2e6",
        "[heater]\ngpio = 12\nsupply_v = 24\nresistance_ohm = 6\narea_m2 = 0.004",
        heaterKeys + "schedule = [[0, 0], [5, 12000], [125, 0]]",
        "[[sensor]]\nname = \"near\"\ndepth_m = 0.002\ndriver = \"" + chip + "\"",
        "[[sensor]]\nname = \"back\"\ndepth_m = 0.01\ndriver = \"" + chip + "\"",
        spi ? "chip_select = 1" : "address = 0x66",
        "[identify]\nconductivity = \"linear\"",
        "[run]\nsample_period_s = 0.5\nduration_s = 150",
        "[limits]\nmax_temperature_c = 200",
        "[simulator]\nchips = true\nnoise_k = 0.03\nconductivity_w_mk = ["
            + B1
            + ", "
            + B2
            + "]\n");
  }

  static Rig parse(String text, String... settings) {
    return Rig.parse(Path.of("rig.toml"), text, List.of(settings));
  }
}
