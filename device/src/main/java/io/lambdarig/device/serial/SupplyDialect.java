package io.lambdarig.device.serial;

import io.lambdarig.device.internal.Internal;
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

  final String name;
  final SupplySyntax syntax;

  /** The heater's output, from 1. */
  final int output;

  final Framing replies;
  final String terminator;
  final Duration gap;

  /** Whether the user says that there is one output, whatever the model's name suggests. */
  final boolean single;

  /** Whether {@link #output} is only the default, which nobody has said to be the heater's. */
  final boolean outputAssumed;

  private SupplyDialect(SupplySyntax syntax, int output, String terminator, Duration gap) {
    this(syntax, output, terminator, gap, false, false);
  }

  private SupplyDialect(
      SupplySyntax syntax,
      int output,
      String terminator,
      Duration gap,
      boolean single,
      boolean outputAssumed) {
    this.outputAssumed = outputAssumed;
    this.single = single;
    this.syntax = syntax;
    this.output = output;
    this.terminator = terminator;
    this.gap = gap;
    name = syntax == SupplySyntax.KORAD ? "Korad supply" : "SCPI supply";
    replies = syntax == SupplySyntax.KORAD ? KORAD_REPLIES : SCPI_REPLIES;
  }

  /** The five commands that nearly every single-output SCPI supply knows. */
  public static SupplyDialect plain() {
    return new SupplyDialect(SupplySyntax.PLAIN, 1, "\n", Duration.ZERO);
  }

  /**
   * As {@link #plain}, for a supply with one output whose name is like that of one with several.
   */
  public static SupplyDialect single() {
    return new SupplyDialect(SupplySyntax.PLAIN, 1, "\n", Duration.ZERO, true, false);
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
    return new SupplyDialect(syntax, output, characters, gap, single, outputAssumed);
  }

  /** With another pause after each command. */
  public SupplyDialect withGap(Duration pause) {
    return new SupplyDialect(syntax, output, terminator, pause, single, outputAssumed);
  }

  /** For a rig that names no output, so that this one may turn out to be another load's. */
  @Internal
  public SupplyDialect withOutputAssumed() {
    return new SupplyDialect(syntax, output, terminator, gap, single, true);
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

  /** What takes control from the front panel. */
  List<String> remote() {
    return switch (syntax) {
      case RIGOL -> List.of("SYST:REMOTE");
      case SELECTION -> List.of("SYST:REM");
      default -> List.of();
    };
  }

  /** What undoes {@link #remote}. */
  List<String> local() {
    return switch (syntax) {
      case RIGOL -> List.of("SYST:LOCAL");
      case SELECTION -> List.of("SYST:LOC");
      default -> List.of();
    };
  }
}
