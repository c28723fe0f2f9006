package io.lambdarig.solver.block;

import io.lambdarig.solver.block.Doubt.Source;
import io.lambdarig.solver.block.Doubt.Use;
import io.lambdarig.solver.result.Coverage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** The variance of each logarithm, source by source. Its root is a share of the value. */
final class Budget {
  static final Source FIT = new Source("fit", Use.COUNTED);
  static final Source MISFIT = new Source("misfit", Use.COUNTED);
  static final Source FORM = new Source("identify.segments", Use.COUNTED);

  /** By source, then by unknown. */
  final Map<Source, double[]> variances = new LinkedHashMap<>();

  /** The sources whose effect could not be calculated, each with what it is in words. */
  final Map<Source, String> unsolved = new LinkedHashMap<>();

  private final int size;

  /**
   * At the search's best point.
   *
   * @param others the flaws that are not estimated, in the order that the influence has them
   * @param misfitShare the variance that a smooth misfit gives, over that of the noise
   */
  Budget(
      Search search,
      DMatrixRMaj covariance,
      List<Flaw> others,
      Influence influence,
      double misfitShare) {
    size = search.unknowns.size();
    // An estimated flaw of unit prior gives each unknown the square of their covariance.
    for (int j = 0; j < search.unknowns.flaws; j++) {
      int flaw = j;
      add(search.misfit.flaws.get(j).source, k -> Math.pow(covariance.get(k, flaw), 2));
    }
    for (int j = 0; j < search.unknowns.extras.size(); j++) {
      Extra extra = search.unknowns.extras.get(j);
      int index = search.unknowns.indexOfExtra(j);
      extra
          .source()
          .ifPresent(
              source -> add(source, k -> Math.pow(covariance.get(k, index) / extra.logSigma(), 2)));
    }
    add(FIT, k -> Math.max(0, covariance.get(k, k) - variance(k, s -> s.use() == Use.FITTED)));
    for (int j = 0; j < search.unknowns.flaws; j++) {
      if (search.misfit.flaws.get(j).source.equals(Doubt.UNEVEN_FACES)) {
        // The faces' shape is a guess, so the band also covers the whole shift from fitting it.
        int flaw = j;
        double perCovariance = search.amounts()[j] / covariance.get(j, j) / Coverage.NORMAL_95;
        add(Doubt.UNEVEN_FACES, k -> Math.pow(perCovariance * covariance.get(k, flaw), 2));
      }
    }
    add(MISFIT, k -> misfitShare * variance(k, FIT::equals));
    for (int j = 0; j < others.size(); j++) {
      Source source = others.get(j).source;
      double[] shift = influence.shift(j);
      // The grid's error has been corrected for, but the 95 % band still covers all of it.
      double share = isGrid(source) ? 1 / Coverage.NORMAL_95 : 1;
      add(source, k -> Math.pow(share * shift[k], 2));
    }
    Stream.concat(search.misfit.flaws.stream(), others.stream())
        .filter(Flaw::isUnsolved)
        .forEach(flaw -> unsolved.putIfAbsent(flaw.source, flaw.what));
    FormError.variances(search, covariance)
        .ifPresentOrElse(
            form -> add(FORM, k -> form[k]),
            () -> unsolved.put(FORM, "the curves' bend between their knots"));
  }

  /** What belongs in the band but could not be calculated, if anything. */
  Optional<String> lacks() {
    return unsolved.entrySet().stream()
        .filter(entry -> entry.getKey().isInBand())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  static boolean isGrid(Source source) {
    return source.equals(GridError.STEPS) || source.equals(GridError.INTERVALS);
  }

  private void add(Source source, IntToDoubleFunction variance) {
    double[] more = new double[size];
    Arrays.setAll(more, variance);
    double[] sum = variances.computeIfAbsent(source, key -> new double[size]);
    Arrays.setAll(sum, k -> sum[k] + more[k]);
  }

  private double variance(int unknown, Predicate<Source> wanted) {
    return variances.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .mapToDouble(entry -> entry.getValue()[unknown])
        .sum();
  }

  /** From some of the sources; 0 for a known value, whose index is −1. */
  double sigma(int unknown, Predicate<Source> wanted) {
    return unknown < 0 ? 0 : Math.sqrt(variance(unknown, wanted));
  }

  /** From all that is in the band. */
  double sigma(int unknown) {
    return sigma(unknown, Source::isInBand);
  }
}
