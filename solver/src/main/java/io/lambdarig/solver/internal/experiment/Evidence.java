package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Quantity;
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
  private final Question question;
  private final List<Experiment> experiments;
  private final Map<Quantity, Double> runScatter;
  private final List<Channel> channels = new ArrayList<>();

  public Evidence(Question question, List<Experiment> experiments) {
    this(question, experiments, Map.of());
  }

  private Evidence(
      Question question, List<Experiment> experiments, Map<Quantity, Double> runScatter) {
    this.runScatter = runScatter;
    this.question = question;
    this.experiments = List.copyOf(experiments);
    for (Experiment experiment : experiments) {
      channels.addAll(experiment.fitted());
    }
  }

  /** The same experiments, with each of these factors on each run held by this sigma. */
  public Evidence withRunScatter(Map<Quantity, Double> sigmas) {
    return new Evidence(question, experiments, sigmas);
  }

  /** Empty unless the runs have been found to differ. */
  Map<Quantity, Double> runScatter() {
    return runScatter;
  }

  /** The same readings, asked for another form of λ(T) and other further quantities. */
  public Evidence seeking(Form form, List<Quantity> also) {
    return varied(question.seeking(form, also), UnaryOperator.identity());
  }

  /** The same readings, with each run's slab described in another way. */
  public Evidence describedAs(UnaryOperator<Slab> change) {
    return varied(question.withSlab(change.apply(question.slab())), change);
  }

  /** The same readings, with every ordinary flaw allowed for. */
  public Evidence onRealBench() {
    return varied(question.onRealBench(), UnaryOperator.identity());
  }

  /** Each fit sets its own spikes aside, so the experiments are made anew. */
  private Evidence varied(Question other, UnaryOperator<Slab> change) {
    return new Evidence(
        other, experiments.stream().map(one -> one.describedAs(change.apply(one.slab()))).toList());
  }

  public Question question() {
    return question;
  }

  public boolean realBench() {
    return question.realBench();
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
