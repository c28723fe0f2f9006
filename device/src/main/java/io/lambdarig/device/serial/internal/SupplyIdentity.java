package io.lambdarig.device.serial.internal;

import static io.lambdarig.device.serial.internal.SupplySyntax.CHANNEL_LIST;
import static io.lambdarig.device.serial.internal.SupplySyntax.KEYSIGHT_SINGLE;
import static io.lambdarig.device.serial.internal.SupplySyntax.KORAD;
import static io.lambdarig.device.serial.internal.SupplySyntax.PLAIN;
import static io.lambdarig.device.serial.internal.SupplySyntax.RIGOL;
import static io.lambdarig.device.serial.internal.SupplySyntax.SELECTION;
import static io.lambdarig.device.serial.internal.SupplySyntax.SIGLENT;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a supply's answer to *IDN? tells of its outputs. No query common to all makes counts them or
 * says what the switch acts on, and trying the switch is the very harm to avoid.
 *
 * @param outputs how many can be programmed, or 0 for a model that is not known
 * @param sharedSwitch whether one switch turns all of them on and off
 */
public record SupplyIdentity(String model, int outputs, SupplySyntax syntax, boolean sharedSwitch) {
  public static final SupplyIdentity UNKNOWN = new SupplyIdentity("", 0, PLAIN, false);

  /** Not known either, and it has not said that it can select an output. */
  public static final SupplyIdentity UNKNOWN_SINGLE =
      new SupplyIdentity("", 0, KEYSIGHT_SINGLE, false);

  /** A "dual" supply may as well have two ranges, or two displays. */
  private static final String OUTPUTS = "[ -]?(OUTPUT|CHANNEL|CH\\b)";

  /** The first that fits counts. Here {@code model} is a pattern. */
  private static final List<SupplyIdentity> FAMILIES =
      List.of(
          // Keysight, Agilent and HP.
          sharing("E3631A", 3, SELECTION),
          sharing("E364[6-9]A", 2, SELECTION),
          separate("E(DU)?3631\\dA", 3, CHANNEL_LIST),
          separate("E3623[34]A", 2, CHANNEL_LIST),
          separate("E3644\\dA|N670\\d[ABC]", 4, CHANNEL_LIST),
          separate(
              "E364[0-5]A|E363[2-4]A|E361\\d\\d[AB]|E3623[12]A|N[58]7\\d\\dA", 1, KEYSIGHT_SINGLE),
          separate("DP82\\d", 2, RIGOL),
          separate("DP83\\d|DP93\\d|DP2031", 3, RIGOL),
          separate("SPD3\\d{3}", 2, SIGLENT),
          separate("SPD4\\d{3}", 4, SIGLENT),
          sharing("(KORAD)?K[AD]3305", 2, KORAD),
          // Keithley, B&K Precision and ITECH.
          sharing("2220[GJ]*-\\d+-\\d", 2, SELECTION),
          sharing("223[01][AGJ]*-\\d+-\\d|91(29|3[0-2])[BC]|IT63\\d\\d", 3, SELECTION),
          // Rohde & Schwarz, GW Instek, Owon, Aim-TTi, and any whose name gives the number away.
          separate(
              "HMP2020|HMC8042|NG[AE]102|NG[LM]202|NGP8[02]2|GP[PD]-?23\\d\\d|ODP\\d{3}2"
                  + "|CPX\\d+D|PL\\d+QMD|QL\\d+T|(DUAL|2)"
                  + OUTPUTS,
              2,
              SELECTION),
          separate(
              "HMP[24]030|HMC?8[01]43|NG[CE]103|GP[PD]-?3\\d{3}|ODP\\d{3}3|MX\\d+T|PL\\d+QMT"
                  + "|(TRIPLE|3)"
                  + OUTPUTS,
              3,
              SELECTION),
          separate("HMP4040|NGP8[0-2]4|GP[PD]-?43\\d\\d|MX\\d+Q|(QUAD|4)" + OUTPUTS, 4, SELECTION));

  /** The maker and the model. The serial number after them could look like anything. */
  private static final Pattern AFTER_THE_MODEL = Pattern.compile("(?m)^([^,\\n]*,[^,\\n]*),.*$");

  public static SupplyIdentity of(String answer) {
    String names = AFTER_THE_MODEL.matcher(answer.toUpperCase(Locale.ROOT)).replaceAll("$1");
    for (SupplyIdentity family : FAMILIES) {
      // From the start of a word to the end of its number: a UDP8305 is no DP830.
      Matcher model =
          Pattern.compile("(?<![A-Z\\d.])(?:" + family.model + ")(?!\\d)[\\w-]*").matcher(names);
      if (model.find()) {
        return new SupplyIdentity(
            model.group(), family.outputs, family.syntax, family.sharedSwitch);
      }
    }
    return UNKNOWN;
  }

  private static SupplyIdentity separate(String models, int outputs, SupplySyntax syntax) {
    return new SupplyIdentity(models, outputs, syntax, false);
  }

  private static SupplyIdentity sharing(String models, int outputs, SupplySyntax syntax) {
    return new SupplyIdentity(models, outputs, syntax, true);
  }

  public boolean known() {
    return outputs > 0;
  }

  /** The rig file's line that makes LambdaRig speak its syntax. */
  public String setting() {
    return switch (syntax) {
      case KORAD -> "heater.driver = \"korad\"";
      case RIGOL -> "heater.dialect = \"rigol\"";
      case SIGLENT -> "heater.dialect = \"siglent\"";
      default -> "heater.dialect = \"keysight\"";
    };
  }
}
