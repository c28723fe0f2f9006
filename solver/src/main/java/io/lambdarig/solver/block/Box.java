package io.lambdarig.solver.block;

import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The block's shape. Its faces are numbered 0 to 5: x = 0, x = size, y = 0, and so on. */
@Internal
public record Box(List<Double> sizeMetres) {
  public static final List<String> COORDINATES = List.of("x_m", "y_m", "z_m");
  public static final List<String> FACE_NAMES =
      List.of("left", "right", "front", "back", "bottom", "top");
  public static final int FACES = 6;

  /** A point this share of the size from a face is on it, so that rounded coordinates do. */
  private static final double ON_FACE = 1e-5;

  /** The point, moved onto any face that it nearly touches; empty if it is outside. */
  public Optional<List<Double>> place(List<Double> metres) {
    List<Double> placed = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double size = sizeMetres.get(axis);
      double share = metres.get(axis) / size;
      if (!(share >= -ON_FACE && share <= 1 + ON_FACE)) {
        return Optional.empty();
      }
      placed.add(share < ON_FACE ? 0 : share > 1 - ON_FACE ? size : metres.get(axis));
    }
    return Optional.of(List.copyOf(placed));
  }

  /** Continues the name of a point that {@link #place} refused. */
  public String outside(List<Double> metres) {
    return "at %s, outside the block, which reaches from (0, 0, 0) to %s."
            .formatted(words(metres), words(sizeMetres))
        + " Measure in metres from that corner, or correct block.size_m.";
  }

  public boolean onFace(List<Double> metres, int face) {
    return metres.get(face / 2) == faceMetres(face);
  }

  /** 0 inside, 1 on a face, 2 on an edge and 3 at a corner. */
  public long facesAt(List<Double> metres) {
    return IntStream.range(0, FACES).filter(face -> onFace(metres, face)).count();
  }

  /** Such as "z = 0.02 (top)". */
  public String faceName(int face) {
    return "%s = %s (%s)"
        .formatted("xyz".charAt(face / 2), plain(faceMetres(face), 6), FACE_NAMES.get(face));
  }

  /** Such as "the left and top". */
  public static String facesInWords(List<Integer> faces) {
    return faces.size() == FACES
        ? "every face"
        : "the " + Words.list(faces.stream().map(FACE_NAMES::get).toList());
  }

  public double faceMetres(int face) {
    return face % 2 == 0 ? 0 : sizeMetres.get(face / 2);
  }

  public static String words(List<Double> metres) {
    return metres.stream()
        .map(value -> plain(value, 6))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Without an exponent, as a logger's clock is written. */
  public static String plain(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
