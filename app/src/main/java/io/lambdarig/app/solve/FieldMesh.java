package io.lambdarig.app.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values at the corners of triangles, quadrilaterals or bricks. Arrays are kept, not copied. */
public final class FieldMesh {
  /** The name that every problem gives its temperatures. */
  public static final String TEMPERATURE = "temperature_c";

  /** x, y and z of each point in turn, in metres. */
  final double[] xyz;

  /** Each cell's points: 3 or 4 in order round it, or a brick's 4 below and 4 above them. */
  final int[][] cells;

  final Map<String, double[]> scalars = new LinkedHashMap<>();

  FieldMesh(double[] xyz, int[][] cells) {
    this.xyz = xyz;
    this.cells = cells;
  }

  /**
   * The points of a box at these coordinates, numbered with x fastest and z slowest. With one z, it
   * is a rectangle that {@link FieldPicture} can draw.
   */
  public static FieldMesh box(double[] xMetres, double[] yMetres, double[] zMetres) {
    double[] xyz = new double[3 * xMetres.length * yMetres.length * zMetres.length];
    int at = 0;
    for (double z : zMetres) {
      for (double y : yMetres) {
        for (double x : xMetres) {
          xyz[at++] = x;
          xyz[at++] = y;
          xyz[at++] = z;
        }
      }
    }
    return new FieldMesh(xyz, cells(xMetres.length, yMetres.length, zMetres.length));
  }

  /** Of a grid with these numbers of points along its three indices, the first fastest. */
  private static int[][] cells(int along, int across, int layers) {
    List<int[]> cells = new ArrayList<>();
    int layer = along * across;
    for (int k = 0; k < Math.max(1, layers - 1); k++) {
      for (int j = 0; j < across - 1; j++) {
        for (int i = 0; i < along - 1; i++) {
          int first = i + along * j + layer * k;
          int[] face = {first, first + 1, first + along + 1, first + along};
          int[] cell = new int[layers == 1 ? 4 : 8];
          Arrays.setAll(cell, corner -> face[corner % 4] + layer * (corner / 4));
          cells.add(cell);
        }
      }
    }
    return cells.toArray(int[][]::new);
  }

  /** Adds a value for each point, under a name without spaces that ends in its unit. */
  public FieldMesh with(String name, double[] values) {
    if (values.length != points()) {
      throw new IllegalArgumentException(name + " needs " + points() + " values.");
    }
    scalars.put(name, values);
    return this;
  }

  int points() {
    return xyz.length / 3;
  }
}
