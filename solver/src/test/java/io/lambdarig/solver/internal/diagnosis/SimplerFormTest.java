package io.lambdarig.solver.internal.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.Sheet;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Scheme;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SimplerFormTest {
  @Test
  void aSimplerFormGetsAsMuchWorkAsIfItHadBeenAskedFor() {
    Identification asked = Sheet.described().seeking(Identification.Form.QUADRATIC, List.of());
    Evidence evidence = asked.evidence(Sheet.log(true, 45), 45, Scheme.SPECTRAL_ELEMENTS);
    WorkBudget budget = new WorkBudget();

    Assessment found = SimplerForm.instead(evidence, Optional.empty(), budget).orElseThrow();

    assertThat(found.verdict()).isEqualTo(Verdict.OK);
    assertThat(found.fit().evidence().question().form()).isEqualTo(Form.CONSTANT);
    int forLinear = marchesWhenAskedFor(Form.LINEAR, evidence);
    assertThat(forLinear).as("a case too hard for a refit").isGreaterThan(WorkBudget.REFIT);
    assertThat(budget.taken()).isEqualTo(forLinear + marchesWhenAskedFor(Form.CONSTANT, evidence));
  }

  private static int marchesWhenAskedFor(Form form, Evidence evidence) {
    WorkBudget budget = new WorkBudget().atMost(WorkBudget.FIRST_SEARCH);
    assertThat(Refits.assess(evidence.seeking(form, List.of()), budget)).isPresent();
    return budget.taken();
  }
}
