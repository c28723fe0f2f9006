package io.lambdarig.app.report;

import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.cli.ResultTables.Table;
import io.lambdarig.app.cli.internal.PlainLabels;
import io.lambdarig.solver.result.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A result's tables, with plain labels where the terminal has keys. */
final class PlainTables {
  private PlainTables() {}

  static Table also(Estimate estimate) {
    return edited(ResultTables.also(estimate), row -> row.set(0, PlainLabels.of(row.get(0))));
  }

  static Table sensors(Estimate estimate) {
    boolean joint = estimate.sensors().stream().allMatch(one -> one.name().startsWith("run."));
    Table table = ResultTables.sensors(estimate);
    return joint ? edited(table, row -> row.set(0, PlainLabels.ofSensor(row.get(0)))) : table;
  }

  /** The unit goes with the stated σ, since the line's other figures are of λ. */
  static Table budget(Estimate estimate) {
    return edited(
        ResultTables.budget(estimate),
        row -> {
          String key = row.get(0);
          String stated = row.get(1);
          row.set(0, PlainLabels.withoutUnit(key));
          row.set(1, stated.isEmpty() ? "" : (stated + " " + PlainLabels.unit(key)).strip());
        });
  }

  private static Table edited(Table table, Consumer<List<String>> edit) {
    List<List<String>> rows = new ArrayList<>();
    table.rows().forEach(row -> rows.add(new ArrayList<>(row)));
    rows.forEach(edit);
    return new Table(table.headings(), rows);
  }
}
