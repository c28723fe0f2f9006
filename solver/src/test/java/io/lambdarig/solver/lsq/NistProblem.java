package io.lambdarig.solver.lsq;

import static java.lang.Math.PI;
import static java.lang.Math.atan;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One of NIST's nonlinear regression problems, with derivatives by central differences. */
final class NistProblem implements LeastSquaresProblem {
  final String name;

  /** For each parameter: two starts, the certified value and its standard deviation. */
  final List<double[]> parameters = new ArrayList<>();

  private final List<double[]> data = new ArrayList<>();

  NistProblem(Path file) throws IOException {
    name = file.getFileName().toString().replace(".dat", "");
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.matches("b\\d+ *=.*")) {
        parameters.add(numbers(line.substring(line.indexOf('=') + 1)));
      } else if (i >= 60 && !line.isEmpty()) {
        data.add(numbers(line));
      }
    }
  }

  @Override
  public boolean linearise(double[] b, SquareRootInformation rows) {
    double[] gradient = new double[b.length];
    for (double[] row : data) {
      for (int k = 0; k < b.length; k++) {
        double[] moved = b.clone();
        double step = 2e-6 * Math.abs(b[k]) + 1e-30;
        moved[k] = b[k] + step;
        double above = model(moved, row);
        moved[k] = b[k] - step;
        gradient[k] = (above - model(moved, row)) / (2 * step);
      }
      rows.add(gradient, (name.equals("Nelson") ? Math.log(row[0]) : row[0]) - model(b, row));
    }
    return true;
  }

  private double model(double[] b, double[] row) {
    double x = row[1];
    return switch (name) {
      case "Bennett5" -> b[0] * pow(b[1] + x, -1 / b[2]);
      case "BoxBOD", "Misra1a" -> b[0] * (1 - exp(-b[1] * x));
      case "Chwirut1", "Chwirut2" -> exp(-b[0] * x) / (b[1] + b[2] * x);
      case "DanWood" -> b[0] * pow(x, b[1]);
      case "ENSO" -> b[0] + wave(b, 1, x / 12) + wave(b, 4, x / b[3]) + wave(b, 7, x / b[6]);
      case "Eckerle4" -> b[0] / b[1] * exp(-0.5 * pow((x - b[2]) / b[1], 2));
      case "Gauss1", "Gauss2", "Gauss3" -> b[0] * exp(-b[1] * x) + bell(b, 2, x) + bell(b, 5, x);
      case "Hahn1", "Thurber" ->
          (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
      case "Kirby2" -> (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4]));
      case "Lanczos1", "Lanczos2", "Lanczos3" ->
          b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
      case "MGH09" -> b[0] * x * (x + b[1]) / (x * x + x * b[2] + b[3]);
      case "MGH10" -> b[0] * exp(b[1] / (x + b[2]));
      case "MGH17" -> b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]);
      case "Misra1b" -> b[0] * (1 - pow(1 + b[1] * x / 2, -2));
      case "Misra1c" -> b[0] * (1 - pow(1 + 2 * b[1] * x, -0.5));
      case "Misra1d" -> b[0] * b[1] * x / (1 + b[1] * x);
      case "Nelson" -> b[0] - b[1] * x * exp(-b[2] * row[2]);
      case "Rat42" -> b[0] / (1 + exp(b[1] - b[2] * x));
      case "Rat43" -> b[0] / pow(1 + exp(b[1] - b[2] * x), 1 / b[3]);
      case "Roszman1" -> b[0] - b[1] * x - atan(b[2] / (x - b[3])) / PI;
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static double wave(double[] b, int first, double turns) {
    return b[first] * cos(2 * PI * turns) + b[first + 1] * sin(2 * PI * turns);
  }

  private static double bell(double[] b, int first, double x) {
    return b[first] * exp(-pow((x - b[first + 1]) / b[first + 2], 2));
  }

  private static double[] numbers(String text) {
    return Stream.of(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
