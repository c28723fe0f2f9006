package io.lambdarig.device.serial;

/** The ways in which a command names the output that it is meant for. */
enum SupplySyntax {
  /** It names none, which is safe only where there is one. */
  PLAIN,
  /** A Keysight with one output, which knows neither a selection nor, if old, a channel list. */
  KEYSIGHT_SINGLE,
  /** A channel list, which leaves the supply's selection alone. */
  CHANNEL_LIST,
  /** A selection in the same line as the command, so that no other client's can come between. */
  SELECTION,
  RIGOL,
  SIGLENT,
  KORAD;

  /** The commands for one output. {@code setVolts} and {@code setAmps} are formats of a number. */
  record Words(
      String setVolts,
      String setAmps,
      String on,
      String off,
      String askVolts,
      String askAmps,
      String askSetVolts) {}

  Words words(int output) {
    String channel = "CH" + output;
    return switch (this) {
      case PLAIN ->
          new Words(
              "VOLT %.4f", "CURR %.4f", "OUTP ON", "OUTP OFF", "MEAS:VOLT?", "MEAS:CURR?", "VOLT?");
      case KEYSIGHT_SINGLE -> keysight("", "");
      case CHANNEL_LIST -> keysight("", "(@" + output + ")");
      case SELECTION -> keysight(":INST:NSEL " + output + ";", "");
      case RIGOL -> named(":", ":SOUR" + output, channel);
      case SIGLENT -> named("", channel, channel);
      case KORAD ->
          new Words(
              "VSET" + output + ":%05.2f",
              "ISET" + output + ":%05.3f",
              "OUT1",
              "OUT0",
              "VOUT" + output + "?",
              "IOUT" + output + "?",
              "VSET" + output + "?");
    };
  }

  private static Words keysight(String selection, String list) {
    String afterValue = list.isEmpty() ? "" : "," + list;
    String afterQuery = list.isEmpty() ? "" : " " + list;
    return new Words(
        selection + ":SOUR:VOLT %.3f" + afterValue,
        selection + ":SOUR:CURR %.3f" + afterValue,
        selection + ":OUTP:STAT ON" + afterValue,
        selection + ":OUTP:STAT OFF" + afterValue,
        selection + ":MEAS:VOLT?" + afterQuery,
        selection + ":MEAS:CURR?" + afterQuery,
        selection + ":SOUR:VOLT?" + afterQuery);
  }

  private static Words named(String root, String source, String channel) {
    return new Words(
        source + ":VOLT %.3f",
        source + ":CURR %.3f",
        root + "OUTP " + channel + ",ON",
        root + "OUTP " + channel + ",OFF",
        root + "MEAS:VOLT? " + channel,
        root + "MEAS:CURR? " + channel,
        source + ":VOLT?");
  }
}
