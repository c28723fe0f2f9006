package io.lambdarig.device.serial.internal;

/** The built-in dialects, in the words that a rig file would use for them. */
public enum SupplySyntax {
  /** It names no output, which is safe only where there is one. */
  PLAIN(
      """
      set_voltage = "VOLT {value:.4f}"
      set_current = "CURR {value:.4f}"
      output_on = "OUTP ON"
      output_off = "OUTP OFF"
      read_voltage = "MEAS:VOLT?"
      read_current = "MEAS:CURR?"
      read_set_voltage = "VOLT?"
      """),
  /** A Keysight with one output, which knows neither a selection nor, if old, a channel list. */
  KEYSIGHT_SINGLE(
      """
      set_voltage = ":SOUR:VOLT {value}"
      set_current = ":SOUR:CURR {value}"
      output_on = ":OUTP:STAT ON"
      output_off = ":OUTP:STAT OFF"
      read_voltage = ":MEAS:VOLT?"
      read_current = ":MEAS:CURR?"
      read_set_voltage = ":SOUR:VOLT?"
      on_open = "SYST:REM"
      on_close = "SYST:LOC"
      """),
  /** A channel list, which leaves the supply's selection alone. */
  CHANNEL_LIST(
      """
      set_voltage = ":SOUR:VOLT {value},(@{channel})"
      set_current = ":SOUR:CURR {value},(@{channel})"
      output_on = ":OUTP:STAT ON,(@{channel})"
      output_off = ":OUTP:STAT OFF,(@{channel})"
      read_voltage = ":MEAS:VOLT? (@{channel})"
      read_current = ":MEAS:CURR? (@{channel})"
      read_set_voltage = ":SOUR:VOLT? (@{channel})"
      on_open = "SYST:REM"
      on_close = "SYST:LOC"
      """),
  /** A selection in the same line as the command, so that no other client's can come between. */
  SELECTION(
      """
      set_voltage = ":INST:NSEL {channel};:SOUR:VOLT {value}"
      set_current = ":INST:NSEL {channel};:SOUR:CURR {value}"
      output_on = ":INST:NSEL {channel};:OUTP:STAT ON"
      output_off = ":INST:NSEL {channel};:OUTP:STAT OFF"
      read_voltage = ":INST:NSEL {channel};:MEAS:VOLT?"
      read_current = ":INST:NSEL {channel};:MEAS:CURR?"
      read_set_voltage = ":INST:NSEL {channel};:SOUR:VOLT?"
      on_open = "SYST:REM"
      on_close = "SYST:LOC"
      """),
  RIGOL(
      """
      set_voltage = ":SOUR{channel}:VOLT {value}"
      set_current = ":SOUR{channel}:CURR {value}"
      output_on = ":OUTP CH{channel},ON"
      output_off = ":OUTP CH{channel},OFF"
      read_voltage = ":MEAS:VOLT? CH{channel}"
      read_current = ":MEAS:CURR? CH{channel}"
      read_set_voltage = ":SOUR{channel}:VOLT?"
      on_open = "SYST:REMOTE"
      on_close = "SYST:LOCAL"
      """),
  SIGLENT(
      """
      set_voltage = "CH{channel}:VOLT {value}"
      set_current = "CH{channel}:CURR {value}"
      output_on = "OUTP CH{channel},ON"
      output_off = "OUTP CH{channel},OFF"
      read_voltage = "MEAS:VOLT? CH{channel}"
      read_current = "MEAS:CURR? CH{channel}"
      read_set_voltage = "CH{channel}:VOLT?"
      """),
  /** It may add a sixth character to a reply, even a digit, which is no part of the value. */
  KORAD(
      """
      set_voltage = "VSET{channel}:{value:05.2f}"
      set_current = "ISET{channel}:{value:05.3f}"
      output_on = "OUT1"
      output_off = "OUT0"
      read_voltage = "VOUT{channel}?"
      read_current = "IOUT{channel}?"
      read_set_voltage = "VSET{channel}?"
      voltage_reply = "{value:05.2f}"
      current_reply = "{value:05.3f}"
      reply_length = 5
      """),
  /** The rig file gives every command. */
  OWN("");

  private final String table;

  SupplySyntax(String table) {
    this.table = table;
  }

  public SupplyCommands commands() {
    return SupplyCommands.parse(table);
  }
}
