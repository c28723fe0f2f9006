package io.lambdarig.device.serial;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** The words in which one family of bench supplies is set and read. */
public final class SupplyDialect {
  /** A decimal number, as every instrument here writes one. */
  static final String NUMBER = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?";

  private static final Framing SCPI_REPLIES =
      Framing.lines(Pattern.compile(NUMBER + " ?[VA]?").asMatchPredicate());

  /** A Korad may add a sixth character, even a digit, which is no part of the value. */
  private static final Framing KORAD_REPLIES = Framing.fixed(5, Pattern.compile("\\d+\\.\\d+"));

  /**
   * @param prepare takes remote control and selects the output
   * @param setVolts a format with one number, as is {@code setAmps}
   */
  record Words(
      List<String> prepare,
      String setVolts,
      String setAmps,
      String on,
      String off,
      String askVolts,
      String askAmps) {}

  final String name;
  final Words words;
  final Framing replies;
  final String terminator;
  final Duration gap;

  private SupplyDialect(
      String name, Words words, Framing replies, String terminator, Duration gap) {
    this.name = name;
    this.words = words;
    this.replies = replies;
    this.terminator = terminator;
    this.gap = gap;
  }

  /** The five commands that nearly every single-output SCPI supply knows, and no others. */
  public static SupplyDialect plain() {
    return scpi(
        new Words(
            List.of(),
            "VOLT %.4f",
            "CURR %.4f",
            "OUTP ON",
            "OUTP OFF",
            "MEAS:VOLT?",
            "MEAS:CURR?"));
  }

  /** Rigol DP800. */
  public static SupplyDialect rigol(int channel) {
    return scpi(selecting("SYST:REMOTE", channel, ":OUTP")).withTerminator("\r\n");
  }

  /** Keysight E36300 and E364xA. */
  public static SupplyDialect keysight(int channel) {
    return scpi(selecting("SYST:REM", channel, "OUTP:STAT"));
  }

  /** Siglent SPD. */
  public static SupplyDialect siglent(int channel) {
    String output = "CH" + channel;
    return scpi(new Words(
            List.of(),
            output + ":VOLT %.3f",
            output + ":CURR %.3f",
            "OUTP " + output + ",ON",
            "OUTP " + output + ",OFF",
            "MEAS:VOLT? " + output,
            "MEAS:CURR? " + output))
        .withGap(Duration.ofMillis(20));
  }

  /** The Korad KA3005P, also sold as Tenma, RND and Velleman. */
  public static SupplyDialect korad() {
    Words words =
        new Words(List.of(), "VSET1:%05.2f", "ISET1:%05.3f", "OUT1", "OUT0", "VOUT1?", "IOUT1?");
    return new SupplyDialect("Korad supply", words, KORAD_REPLIES, "", Duration.ofMillis(80));
  }

  /** With other characters after each command. */
  public SupplyDialect withTerminator(String characters) {
    return new SupplyDialect(name, words, replies, characters, gap);
  }

  /** With another pause after each command. */
  public SupplyDialect withGap(Duration pause) {
    return new SupplyDialect(name, words, replies, terminator, pause);
  }

  private static SupplyDialect scpi(Words words) {
    return new SupplyDialect("SCPI supply", words, SCPI_REPLIES, "\n", Duration.ZERO);
  }

  private static Words selecting(String remote, int channel, String output) {
    return new Words(
        List.of(remote, ":INST:NSEL " + channel),
        ":SOUR:VOLT %.3f",
        ":SOUR:CURR %.3f",
        output + " ON",
        output + " OFF",
        ":MEAS:VOLT?",
        ":MEAS:CURR?");
  }
}
