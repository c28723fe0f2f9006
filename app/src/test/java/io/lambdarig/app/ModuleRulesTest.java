package io.lambdarig.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which module may use which, as docs/architecture.md draws it. */
class ModuleRulesTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.lambdarig");

  private static void mayUseOnly(String module, String... packages) {
    String own = "io.lambdarig." + module + "..";
    String[] allowed =
        Stream.concat(Stream.of(own, "java..", "javax..", "org.jspecify.."), Stream.of(packages))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void theSolverUsesOnlyLinearAlgebra() {
    mayUseOnly("solver", "org.ejml..", "org.ojalgo..");
  }

  @Test
  void theSolverDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("io.lambdarig.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net..")
        .check(PRODUCT);
  }

  @Test
  void theProtocolUsesNoOtherModule() {
    noClasses()
        .that()
        .resideInAPackage("io.lambdarig.protocol..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.lambdarig.solver..", "io.lambdarig.device..", "io.lambdarig.sim..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void devicesKnowNothingOfTheSimulatorOrTheCommandLine() {
    mayUseOnly(
        "device",
        "io.lambdarig.solver..",
        "io.lambdarig.protocol..",
        "com.pi4j..",
        "com.fazecast..",
        "com.sun.jna..",
        "com.ghgande.j2mod..");
  }

  @Test
  void theSimulatorSharesNoCodeWithWhatItTests() {
    mayUseOnly("sim", "io.lambdarig.protocol..", "com.pi4j..", "com.fazecast..", "com.sun.jna..");
  }

  @Test
  void noPackageIsInACycle() {
    slices().matching("io.lambdarig.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheAppWritesToTheTerminal() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.lambdarig.app..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }
}
