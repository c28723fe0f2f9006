package io.lambdarig.solver.plane.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** The conductance matrix K of a grid, for U = ∫λ dT, and systems that add a diagonal to it. */
final class Conduction {
  /** Each node's row in the matrices. */
  private final int[] rows;

  private final boolean[] held;
  private final DMatrixSparseCSC conductances;

  Conduction(Grid grid, boolean[] held) {
    this.held = held;
    rows = new int[grid.nodes()];
    int[] order = grid.eliminationOrder();
    for (int row = 0; row < order.length; row++) {
      rows[order[row]] = row;
    }
    List<Cell> cells = grid.cells();
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(rows.length, rows.length, cells.size() * Cell.NODES * Cell.NODES);
    for (Cell cell : cells) {
      double[][] matrix = cell.conductances();
      for (int i = 0; i < Cell.NODES; i++) {
        for (int j = 0; j < Cell.NODES; j++) {
          entries.addItem(rows[cell.node(i)], rows[cell.node(j)], matrix[i][j]);
        }
      }
    }
    conductances = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(conductances, null);
    conductances.sortIndices(null);
  }

  /** K·u: the heat that must enter at each node to sustain this U. */
  double[] inflows(double[] kirchhoff) {
    return byNode(CommonOps_DSCC.mult(conductances, byRow(kirchhoff), null));
  }

  /** A factorised system. */
  final class Factors {
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

    /** The u that takes the given value at each held node, and has the given load at the others. */
    double[] solve(IntToDoubleFunction heldValue, IntToDoubleFunction load) {
      double[] given = new double[rows.length];
      Arrays.setAll(given, node -> held[node] ? heldValue.applyAsDouble(node) : 0);
      double[] side = inflows(given);
      Arrays.setAll(side, node -> held[node] ? given[node] : load.applyAsDouble(node) - side[node]);
      DMatrixRMaj found = new DMatrixRMaj(rows.length, 1);
      solver.solve(byRow(side), found);
      return byNode(found);
    }
  }

  /** Of K plus this diagonal; empty if that is not positive definite. */
  Optional<Factors> factorise(double[] diagonal) {
    DMatrixRMaj added = byRow(diagonal);
    boolean[] heldRows = new boolean[rows.length];
    for (int node = 0; node < rows.length; node++) {
      heldRows[rows[node]] = held[node];
    }
    DMatrixSparseCSC system = conductances.copy();
    for (int column = 0; column < rows.length; column++) {
      for (int k = system.col_idx[column]; k < system.col_idx[column + 1]; k++) {
        int row = system.nz_rows[k];
        if (heldRows[row] || heldRows[column]) {
          system.nz_values[k] = row == column ? 1 : 0;
        } else if (row == column) {
          system.nz_values[k] += added.get(row);
        }
      }
    }
    Factors factors = new Factors();
    return factors.solver.setA(system) ? Optional.of(factors) : Optional.empty();
  }

  private DMatrixRMaj byRow(double[] values) {
    DMatrixRMaj column = new DMatrixRMaj(rows.length, 1);
    for (int node = 0; node < rows.length; node++) {
      column.set(rows[node], values[node]);
    }
    return column;
  }

  private double[] byNode(DMatrixRMaj column) {
    return Arrays.stream(rows).mapToDouble(column::get).toArray();
  }
}
