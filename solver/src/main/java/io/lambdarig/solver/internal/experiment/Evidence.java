package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Identification;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * All that one fit rests on: what is sought and known beforehand, and one or more experiments on
 * the same specimen and bench. Their information adds. Whatever is kept "by channel" follows the
 * order of {@link #channels()}.
 */
public final class Evidence {
  private final Identification identification;
  private final List<Experiment> experiments;
  private final Map<Quantity, Double> runScatter;
  private final List<Channel> channels = new ArrayList<>();

  public Evidence(Identification identification, List<Experiment> experiments) {
    this(identification, experiments, Map.of());
  }

  private Evidence(
      Identification identification,
      List<Experiment> experiments,
      Map<Quantity, Double> runScatter) {
    this.runScatter = runScatter;
    this.identification = identification;
    this.experiments = List.copyOf(experiments);
    for (Experiment experiment : experiments) {
      channels.addAll(experiment.fitted());
    }
  }

  /** One run, of a recording's first rows. */
  public static Evidence of(
      Identification identification, Recording recording, int rows, Scheme scheme) {
    return new Evidence(
        identification,
        List.of(
            new Experiment(
                identification.slab(), recording, rows, scheme, identification.window())));
  }

  /** Whole runs. */
  public static Evidence of(Identification identification, List<Run> runs, Scheme scheme) {
    List<Quantity> quantities = Quantity.estimable(identification.slab());
    if (runs.isEmpty()
        || !runs.stream().allMatch(run -> Quantity.estimable(run.slab()).equals(quantities))) {
      throw new IllegalArgumentException(
          "Give at least one run, and all of the identification's specimen and sensors.");
    }
    return new Evidence(
        identification,
        runs.stream()
            .map(
                run ->
                    new Experiment(
                        run.slab(), run.recording(), run.recording().size(), scheme, run.window()))
            .toList());
  }

  /** The same experiments, with each of these factors on each run held by this sigma. */
  public Evidence withRunScatter(Map<Quantity, Double> sigmas) {
    return new Evidence(identification, experiments, sigmas);
  }

  /** Empty unless the runs have been found to differ. */
  Map<Quantity, Double> runScatter() {
    return runScatter;
  }

  /** The same readings, asked for another form of λ(T) and other further quantities. */
  public Evidence seeking(Form form, List<Quantity> also) {
    return varied(identification.seeking(form, also), UnaryOperator.identity());
  }

  /** The same readings, with each run's slab described in another way. */
  public Evidence describedAs(UnaryOperator<Slab> change) {
    return varied(identification.withSlab(change.apply(identification.slab())), change);
  }

  /** The same readings, with every ordinary flaw allowed for. */
  public Evidence onRealBench() {
    return varied(identification.withBench(Identification.Bench.REAL), UnaryOperator.identity());
  }

  /** Each fit sets its own spikes aside, so the experiments are made anew. */
  private Evidence varied(Identification other, UnaryOperator<Slab> change) {
    return new Evidence(
        other, experiments.stream().map(one -> one.describedAs(change.apply(one.slab()))).toList());
  }

  public Identification identification() {
    return identification;
  }

  public boolean realBench() {
    return identification.realBench();
  }

  public List<Experiment> experiments() {
    return experiments;
  }

  /** The experiment whose description stands for what all of them share. */
  public Experiment first() {
    return experiments.get(0);
  }

  /** The fitted sensors of each experiment in turn. */
  public List<Channel> channels() {
    return channels;
  }

  /** A sensor's name, and its run if there are several. */
  public String nameOf(Channel channel) {
    int run = 0;
    while (!experiments.get(run).channels().contains(channel)) {
      run++;
    }
    return channel.described().name() + (experiments.size() > 1 ? " in run " + (run + 1) : "");
  }

  /** The temperatures measured in any of them. */
  public TemperatureRange range() {
    TemperatureRange range = first().range();
    for (Experiment experiment : experiments) {
      range = range.including(experiment.range());
    }
    return range;
  }

  /** False if every fitted sensor is a signal, whose temperatures are only nominal. */
  public boolean measuresTemperature() {
    return channels.stream().anyMatch(channel -> !channel.described().isSignal());
  }

  public int rows() {
    int rows = 0;
    for (Experiment experiment : experiments) {
      rows += experiment.readings().rows();
    }
    return rows;
  }

  public int fittedReadings() {
    int count = 0;
    for (Channel channel : channels) {
      count += channel.count();
    }
    return count;
  }
}
