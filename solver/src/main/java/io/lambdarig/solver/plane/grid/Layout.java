package io.lambdarig.solver.plane.grid;

import java.util.List;

/**
 * How a square grid is laid on the body.
 *
 * @param corners the four edges at whose starts the grid has its corners; empty for an outline of
 *     four edges
 * @param cellsAlong cells on the side that begins at the first corner, and on the one opposite
 * @param cellsAcross cells on the other two
 */
public record Layout(List<String> corners, int cellsAlong, int cellsAcross) {
  public static final int DEFAULT_CELLS = 24;

  public Layout {
    corners = List.copyOf(corners);
    if (cellsAlong < 2 || cellsAcross < 2) {
      throw new IllegalArgumentException("Give at least two cells each way.");
    }
  }
}
