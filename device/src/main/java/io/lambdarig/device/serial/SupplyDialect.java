package io.lambdarig.device.serial;

import io.lambdarig.device.serial.internal.SupplyCommands;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import io.lambdarig.device.serial.internal.SupplySyntax;
import io.lambdarig.solver.internal.Internal;
import java.time.Duration;

/** The words in which one family of bench supplies is set and read. */
public final class SupplyDialect {
  final SupplySyntax syntax;

  /** The heater's output, from 1. */
  final int output;

  final String terminator;
  final Duration gap;

  /** Whether there is said to be one output, so that the supply's name is not heeded. */
  final boolean single;

  /** Whether {@link #output} is only the default, which nobody has said to be the heater's. */
  final boolean outputAssumed;

  /** The rig's own commands, which replace those of the syntax. */
  private final SupplyCommands own;

  private SupplyDialect(SupplySyntax syntax, int output, String terminator, Duration gap) {
    this(syntax, output, terminator, gap, false, false, SupplyCommands.NONE);
  }

  private SupplyDialect(
      SupplySyntax syntax,
      int output,
      String terminator,
      Duration gap,
      boolean single,
      boolean outputAssumed,
      SupplyCommands own) {
    this.syntax = syntax;
    this.output = output;
    this.terminator = terminator;
    this.gap = gap;
    this.single = single;
    this.outputAssumed = outputAssumed;
    this.own = own;
  }

  /** No commands but those that {@link #withCommands} adds. The supply is not asked its name. */
  @Internal
  public static SupplyDialect empty(int channel) {
    return new SupplyDialect(
        SupplySyntax.OWN, channel, "\n", Duration.ZERO, true, false, SupplyCommands.NONE);
  }

  /** The five commands that nearly every single-output SCPI supply knows. */
  public static SupplyDialect plain() {
    return new SupplyDialect(SupplySyntax.PLAIN, 1, "\n", Duration.ZERO);
  }

  /**
   * As {@link #plain}, for a supply with one output whose name is like that of one with several.
   */
  public static SupplyDialect single() {
    return new SupplyDialect(
        SupplySyntax.PLAIN, 1, "\n", Duration.ZERO, true, false, SupplyCommands.NONE);
  }

  /** Rigol DP800. */
  public static SupplyDialect rigol(int channel) {
    return new SupplyDialect(SupplySyntax.RIGOL, channel, "\r\n", Duration.ZERO);
  }

  /** Keysight's supplies, and others that select an output with INST:NSEL. */
  public static SupplyDialect keysight(int channel) {
    return new SupplyDialect(SupplySyntax.SELECTION, channel, "\n", Duration.ZERO);
  }

  /** Siglent SPD. */
  public static SupplyDialect siglent(int channel) {
    return new SupplyDialect(SupplySyntax.SIGLENT, channel, "\n", Duration.ofMillis(20));
  }

  /** The Korad KA3005P, also sold as Tenma, RND and Velleman. */
  public static SupplyDialect korad() {
    return new SupplyDialect(SupplySyntax.KORAD, 1, "", Duration.ofMillis(80));
  }

  /** With other characters after each command. */
  public SupplyDialect withTerminator(String characters) {
    return new SupplyDialect(syntax, output, characters, gap, single, outputAssumed, own);
  }

  /** With another pause after each command. */
  public SupplyDialect withGap(Duration pause) {
    return new SupplyDialect(syntax, output, terminator, pause, single, outputAssumed, own);
  }

  /** For a rig that names no output, so that this one may turn out to be another load's. */
  @Internal
  public SupplyDialect withOutputAssumed() {
    return new SupplyDialect(syntax, output, terminator, gap, single, true, own);
  }

  /** With these commands in the place of its own. */
  @Internal
  public SupplyDialect withCommands(SupplyCommands commands) {
    return new SupplyDialect(syntax, output, terminator, gap, single, outputAssumed, commands);
  }

  /** A way to one supply that speaks this dialect. */
  @Internal
  public SupplyProtocol protocol() {
    return new DialectProtocol(this);
  }

  /**
   * The syntax for this very model: a selection is the last resort, as it is shared with others.
   */
  SupplySyntax syntaxFor(SupplyIdentity identity) {
    boolean better =
        identity.syntax() == SupplySyntax.CHANNEL_LIST
            || identity.syntax() == SupplySyntax.KEYSIGHT_SINGLE;
    return syntax == SupplySyntax.SELECTION && better ? identity.syntax() : syntax;
  }

  /** The commands for one output of this very model. */
  SupplyCommands commands(SupplyIdentity identity, int number) {
    return syntaxFor(identity).commands().with(own).on(number);
  }
}
