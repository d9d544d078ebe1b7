package io.specwatch.app.replay;

import io.specwatch.app.UserError;
import io.specwatch.app.calibrate.NullData;
import io.specwatch.app.console.Narrator;
import io.specwatch.app.console.Terminal;
import io.specwatch.app.events.Rejected;
import io.specwatch.app.files.Origin;
import io.specwatch.stats.UntestableException;
import io.specwatch.stats.monitor.MonitorSpec;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.Rejection;
import io.specwatch.stats.monitor.WholeSeries;
import java.util.List;
import java.util.Set;

/** Fits each monitor's model to the series of some files. */
public final class Fitting extends Intake<Fitting.Subject> {
  /** One monitor's view of one series. */
  record Subject(MonitorSpec spec, String name, WholeSeries series) {}

  private final List<MonitorSpec> specs;
  private long leftOut;

  public Fitting(Source source, List<MonitorSpec> specs, Narrator narrator) {
    super(source, specs, Integer.MAX_VALUE, narrator);
    this.specs = specs;
  }

  /** For each monitor, a model of the first series that it watches. */
  public List<NullData> run(Set<String> covariates) {
    read(covariates);
    if (leftOut > 0) {
      narrator.say("Left out: " + Terminal.count(leftOut, "row") + "; replay says why.");
    }
    return specs.stream().map(this::fit).toList();
  }

  private NullData fit(MonitorSpec spec) {
    List<Subject> own =
        watches().stream().filter(s -> s.spec().name().equals(spec.name())).toList();
    if (own.isEmpty()) {
      narrator.say(
          "Monitor " + spec.name() + " watches nothing here; it takes typical parameters.");
      return NullData.typical(spec);
    }
    Subject first = own.get(0);
    if (own.size() > 1) {
      narrator.say(
          "Fitting %s, the first of %s series; --series picks another."
              .formatted(first.name(), own.size()));
    }
    try {
      return NullData.fitted(spec, first.name(), first.series().sample());
    } catch (UntestableException e) {
      throw new UserError(
          "cannot fit %s to %s: %s".formatted(spec.model(), first.name(), e.reason()));
    }
  }

  @Override
  Subject start(int monitor, String series) {
    return new Subject(specs.get(monitor), series, WholeSeries.of(specs.get(monitor), series));
  }

  @Override
  void observe(String series, List<Subject> subjects, Observation row, Origin origin) {
    for (Subject subject : subjects) {
      leftOut += subject.series().add(row).stream().filter(Rejection.class::isInstance).count();
    }
  }

  @Override
  public void rejected(Rejected rejected) {
    leftOut++;
  }
}
