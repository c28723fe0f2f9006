package io.lambdarig.app.solve;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.report.OutputFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** A field as ParaView reads it: an unstructured grid, in the legacy format or in XML. */
final class Vtk {
  private static final String LEGACY_OPENING = "# vtk DataFile Version 3.0\nLambdaRig field\n";
  private static final String XML_OPENING = "<?xml version=\"1.0\"?>\n<!-- LambdaRig field -->\n";
  private static final int TRIANGLE = 5;
  private static final int QUADRILATERAL = 9;
  private static final int HEXAHEDRON = 12;

  private final OutputFile file;
  private final boolean xml;

  /** ParaView chooses its reader by the name's ending, so that decides the format. */
  Vtk(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    xml = name.endsWith(".vtu");
    if (!xml && !name.endsWith(".vtk")) {
      throw new BadInput("--vtk is " + path + "; give a name that ends in .vtk or .vtu.");
    }
    file = OutputFile.opening("--vtk", path, xml ? XML_OPENING : LEGACY_OPENING);
  }

  void write(FieldMesh mesh) {
    file.write(xml ? xml(mesh) : legacy(mesh));
  }

  private static String legacy(FieldMesh mesh) {
    StringBuilder out = new StringBuilder(LEGACY_OPENING + "ASCII\nDATASET UNSTRUCTURED_GRID\n");
    numbers(out.append("POINTS " + mesh.points() + " double\n"), mesh.xyz);
    int entries = Arrays.stream(mesh.cells).mapToInt(cell -> cell.length + 1).sum();
    corners(out.append("CELLS " + mesh.cells.length + " " + entries + "\n"), mesh, true);
    types(out.append("CELL_TYPES " + mesh.cells.length + "\n"), mesh);
    out.append("POINT_DATA " + mesh.points() + "\n");
    mesh.scalars.forEach(
        (name, values) ->
            numbers(out.append("SCALARS " + name + " double 1\nLOOKUP_TABLE default\n"), values));
    return out.toString();
  }

  private static String xml(FieldMesh mesh) {
    StringBuilder out = new StringBuilder(XML_OPENING);
    out.append("<VTKFile type=\"UnstructuredGrid\" version=\"0.1\">\n<UnstructuredGrid>\n");
    out.append("<Piece NumberOfPoints=\"" + mesh.points() + "\"");
    out.append(" NumberOfCells=\"" + mesh.cells.length + "\">\n<Points>\n");
    array(out, "Float64", "points", 3, () -> numbers(out, mesh.xyz));
    out.append("</Points>\n<Cells>\n");
    array(out, "Int32", "connectivity", 1, () -> corners(out, mesh, false));
    array(out, "Int32", "offsets", 1, () -> offsets(out, mesh));
    array(out, "UInt8", "types", 1, () -> types(out, mesh));
    out.append("</Cells>\n<PointData Scalars=\"" + FieldMesh.TEMPERATURE + "\">\n");
    mesh.scalars.forEach(
        (name, values) -> array(out, "Float64", name, 1, () -> numbers(out, values)));
    return out.append("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n").toString();
  }

  private static void array(
      StringBuilder out, String type, String name, int components, Runnable content) {
    out.append("<DataArray type=\"" + type + "\" Name=\"" + name + "\"");
    out.append(" NumberOfComponents=\"" + components + "\" format=\"ascii\">\n");
    content.run();
    out.append("</DataArray>\n");
  }

  private static void numbers(StringBuilder out, double[] values) {
    for (int i = 0; i < values.length; i++) {
      out.append(values[i]).append(i % 3 == 2 || i == values.length - 1 ? '\n' : ' ');
    }
  }

  private static void corners(StringBuilder out, FieldMesh mesh, boolean counted) {
    for (int[] cell : mesh.cells) {
      if (counted) {
        out.append(cell.length).append(' ');
      }
      for (int corner = 0; corner < cell.length; corner++) {
        out.append(cell[corner]).append(corner == cell.length - 1 ? '\n' : ' ');
      }
    }
  }

  private static void offsets(StringBuilder out, FieldMesh mesh) {
    int end = 0;
    for (int[] cell : mesh.cells) {
      end += cell.length;
      out.append(end).append('\n');
    }
  }

  private static void types(StringBuilder out, FieldMesh mesh) {
    for (int[] cell : mesh.cells) {
      out.append(cell.length == 3 ? TRIANGLE : cell.length == 4 ? QUADRILATERAL : HEXAHEDRON);
      out.append('\n');
    }
  }
}
