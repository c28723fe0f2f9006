package io.lambdarig.app.solve;

import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.report.CurveCsv;
import io.lambdarig.app.report.RunPlots;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.util.List;
import java.util.Optional;

/** A λ(T) from a 2-D case, under the keys and in the tables that a run's result has. */
record CurveFigures(Estimate estimate) implements SteadyAnswer.Finding {
  @Override
  public void writeTo(JsonWriter json) {
    if (estimate.conductivity().isPresent()) {
      Estimates.toFindings(estimate).writeCurveAndBudget(json);
    }
  }

  @Override
  public Optional<String> csv() {
    return CurveCsv.of(estimate);
  }

  @Override
  public void describe(Account account) {
    if (estimate.conductivity().isEmpty()) {
      return;
    }
    Conductivity found = estimate.conductivity().get();
    account.heading("Conductivity");
    ResultTables.equation(found).ifPresent(account::formula);
    account
        .paragraph(ResultTables.range(found))
        .illustrate(
            page -> page.plot(RunPlots.conductivity(found), "λ(T) with its 95 % interval."));
    for (ResultTables.Table table :
        List.of(
            ResultTables.coefficients(found),
            ResultTables.curve(found.points()),
            ResultTables.budget(estimate))) {
      account.table(table.headings(), table.rows());
    }
  }
}
