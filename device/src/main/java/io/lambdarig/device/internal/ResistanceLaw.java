package io.lambdarig.device.internal;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The temperature of a resistive probe. It is NaN outside the probe's range. */
public interface ResistanceLaw {
  String RTD = "rtd";
  String STEINHART_HART = "steinhart_hart";
  String BETA = "beta_k";
  String OHMS_AT_25 = "r25_ohm";
  List<String> KEYS = List.of(RTD, STEINHART_HART, BETA, OHMS_AT_25);

  /** What to give where a resistance is read and no probe is named. */
  String WANTED = "rtd = \"pt100\" or \"pt1000\", or a thermistor's steinhart_hart = [A, B, C]";

  double celsius(double ohms);

  /** The law that a sensor's keys give, if they give one. */
  static Optional<ResistanceLaw> read(Settings sensor) {
    List<String> given = Stream.of(RTD, STEINHART_HART, BETA).filter(sensor::has).toList();
    if (given.size() > 1) {
      throw sensor.error(given.get(1), "is given beside " + given.get(0) + ". Keep one.");
    }
    if (sensor.has(BETA) || sensor.has(OHMS_AT_25)) {
      // 1/T = 1/T₂₅ + ln(R/R₂₅)/β is Steinhart and Hart's law without its cube.
      double b = 1 / sensor.number(BETA, 500, 20_000);
      double a = 1 / (25 - ABSOLUTE_ZERO_CELSIUS) - b * Math.log(sensor.number(OHMS_AT_25, 1, 1e8));
      return Optional.of(thermistor(a, b, 0));
    }
    if (sensor.has(STEINHART_HART)) {
      List<Double> abc = sensor.numbers(STEINHART_HART);
      if (abc.size() != 3
          || Math.abs(abc.get(0)) > 0.01
          || !(abc.get(1) > 1e-5 && abc.get(1) < 0.01)
          || Math.abs(abc.get(2)) > 1e-4) {
        throw sensor.wrong(
            STEINHART_HART,
            "A, B and C with their powers of ten, such as [1.129e-3, 2.341e-4, 8.77e-8]");
      }
      return Optional.of(thermistor(abc.get(0), abc.get(1), abc.get(2)));
    }
    String rtd = sensor.choice(RTD, List.of("pt100", "pt200", "pt500", "pt1000"), "");
    return rtd.isEmpty()
        ? Optional.empty()
        : Optional.of(platinum(Double.parseDouble(rtd.substring(2))));
  }

  /** 1/T = A + B·ln R + C·(ln R)³, in kelvin and ohms, from −80 to 350 °C. */
  static ResistanceLaw thermistor(double a, double b, double c) {
    return ohms -> {
      double log = Math.log(ohms);
      double celsius = 1 / (a + b * log + c * log * log * log) + ABSOLUTE_ZERO_CELSIUS;
      return celsius >= -80 && celsius <= 350 ? celsius : Double.NaN;
    };
  }

  /**
   * IEC 60751, from −200 to 850 °C: R/R₀ = 1 + A·t + B·t², plus C·(t − 100)·t³ below 0 °C. That
   * term is at most 1 % of R₀, so it is put into the quadratic's solution until that stands still.
   */
  static ResistanceLaw platinum(double ohmsAtZero) {
    double a = 3.9083e-3;
    double b = -5.775e-7;
    double c = -4.183e-12;
    return ohms -> {
      double t = 0;
      for (int pass = 0; pass < 6; pass++) {
        double rest = ohms / ohmsAtZero - 1 - (t < 0 ? c * (t - 100) * t * t * t : 0);
        t = 2 * rest / (a + Math.sqrt(a * a + 4 * b * rest));
      }
      return t >= -201 && t <= 851 ? t : Double.NaN;
    };
  }
}
