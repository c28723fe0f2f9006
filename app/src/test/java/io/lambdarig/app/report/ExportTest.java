package io.lambdarig.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
  private static String export(Export export, Verdict verdict, int from, int to, String name) {
    return export
        .of(Results.estimate(verdict, from, to), Results.labelled(name, Optional.empty()))
        .orElseThrow();
  }

  /** The lines that are no comments, by the widest notion of a line's end. */
  private static List<String> data(String file, Export export) {
    String mark = export == Export.ANSYS ? "!" : "%";
    return List.of(file.split("\\R")).stream().filter(line -> !line.startsWith(mark)).toList();
  }

  @Test
  void comsolGetsKelvinAndLambdaInTwoColumns() {
    List<String> rows = data(export(Export.COMSOL, Verdict.OK, -5, 20, "A"), Export.COMSOL);
    assertThat(rows).hasSize(26).startsWith("268.15 1.95").endsWith("293.15 2.2");
  }

  /** Reads the commands by the rules of the Mechanical APDL Command Reference. */
  @ParameterizedTest
  @CsvSource({"20, 21, 2", "20, 31, 12", "-3, 20, 24", "0, 99, 100", "-50, 300, 100"})
  void ansysReadsBackTheCurve(int from, int to, int points) {
    List<String> commands = data(export(Export.ANSYS, Verdict.OK, from, to, "A"), Export.ANSYS);
    assertThat(commands).startsWith("LAMBDA_MAT=1", "MPDELE,KXX,LAMBDA_MAT", "MPTEMP");
    assertThat(commands).endsWith("MPTEMP");
    Map<Integer, Double> celsius = table(commands, "MPTEMP,");
    Map<Integer, Double> kxx = table(commands, "MPDATA,KXX,LAMBDA_MAT,");
    assertThat(celsius).hasSize(points).containsEntry(1, 1.0 * from);
    assertThat(celsius).containsEntry(points, 1.0 * to);
    assertThat(List.copyOf(celsius.values())).isSorted().doesNotHaveDuplicates();
    assertThat(kxx.keySet()).isEqualTo(celsius.keySet());
    celsius.forEach((at, t) -> assertThat(kxx.get(at)).isCloseTo(Results.lambda(t), within(1e-9)));
  }

  private static Map<Integer, Double> table(List<String> commands, String name) {
    Map<Integer, Double> table = new TreeMap<>();
    for (String command : commands.stream().filter(line -> line.startsWith(name)).toList()) {
      String[] fields = command.substring(name.length()).split(",", -1);
      assertThat(fields).hasSizeBetween(2, 7);
      for (int k = 1; k < fields.length; k++) {
        double value = Double.parseDouble(fields[k]);
        if (k == 1 || value != 0) { // A later zero counts as a blank.
          table.put(Integer.parseInt(fields[0]) + k - 1, value);
        }
      }
    }
    return table;
  }

  @ParameterizedTest
  @EnumSource(names = {"COMSOL", "ANSYS"})
  void aNameStaysAComment(Export export) {
    String name = "Müller\n/CLEAR\r1 2\u2028x=1\u0085 $FINISH ＄ ! %a% 試料 " + "W".repeat(700);
    String file = export(export, Verdict.OK, 20, 40, name);
    assertThat(data(file, export)).isEqualTo(data(export(export, Verdict.OK, 20, 40, "A"), export));
    assertThat(file.lines()).allMatch(line -> line.length() < 120);
    if (export == Export.ANSYS) {
      assertThat(file).isASCII().contains("Specimen: Muller /CLEAR").doesNotContain("$");
    } else {
      assertThat(file).contains("Specimen: Müller /CLEAR", "試料");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"COMSOL", "ANSYS"})
  void theCommentsSayHowFarToTrustIt(Export export) {
    assertThat(export(export, Verdict.POOR_FIT, 20, 40, "Tile"))
        .contains("SIMULATED", "Specimen: Tile", "20.0 to 40.0 degC (293.15 to 313.15 K)")
        .contains("at most 3 %", "WARNING: Poor fit.", "It was cut short.");
    assertThat(export(export, Verdict.OK, 20, 40, "Tile")).doesNotContain("WARNING");
  }

  @ParameterizedTest
  @EnumSource
  void anUnusableCurveIsNotExported(Export export) {
    Provenance provenance = Results.labelled("A", Optional.empty());
    assertThat(export.of(Results.estimate(Verdict.NOT_CONVERGED, 20, 40), provenance)).isEmpty();
  }
}
