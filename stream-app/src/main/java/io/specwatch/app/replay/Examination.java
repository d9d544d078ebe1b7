package io.specwatch.app.replay;

import io.specwatch.app.console.Narrator;
import io.specwatch.app.events.Rejected;
import io.specwatch.app.files.Origin;
import io.specwatch.stats.monitor.Alert;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.MonitorSpec;
import io.specwatch.stats.monitor.Notice;
import io.specwatch.stats.monitor.Observation;
import io.specwatch.stats.monitor.Rejection;
import io.specwatch.stats.monitor.Result;
import io.specwatch.stats.monitor.WholeSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Evaluates each series of some files once, on all of it. */
public final class Examination extends Intake<Examination.Subject> {
  /** One monitor's view of one series. */
  static final class Subject {
    private final MonitorSpec spec;
    private final WholeSeries series;
    private final List<Event> events = new ArrayList<>();
    private final Origins origins = new Origins();

    private Subject(MonitorSpec spec, WholeSeries series) {
      this.spec = spec;
      this.series = series;
    }
  }

  private final List<MonitorSpec> specs;
  private final double level;
  private final Rejections rejections = new Rejections();

  /** The checks of a monitor share {@code level} equally. */
  public Examination(Source source, List<MonitorSpec> specs, double level, Narrator narrator) {
    super(source, specs, Integer.MAX_VALUE, narrator);
    this.specs = specs;
    this.level = level;
  }

  /** Gives the verdicts in the order of the file, and returns how many checks rejected. */
  public long run(int threads, Consumer<Verdict> sink) {
    Set<String> covariates = new TreeSet<>();
    specs.forEach(spec -> covariates.addAll(WholeSeries.of(spec, "", level).covariates()));
    read(covariates);
    List<Subject> subjects = watches();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    long rejected = 0;
    try {
      var pending =
          subjects.stream()
              .map(s -> CompletableFuture.supplyAsync(s.series::evaluate, pool))
              .toList();
      for (int i = 0; i < subjects.size(); i++) {
        narrator.progress(i, subjects.size());
        Subject subject = subjects.get(i);
        take(subject, pending.get(i).join(), subject.origins.latest());
        Verdict verdict = verdict(subject);
        rejected += verdict.alerts().size();
        narrator.close();
        sink.accept(verdict);
      }
    } finally {
      pool.shutdownNow();
    }
    rejections.describe().forEach(narrator::say);

    return rejected;
  }

  @Override
  Subject start(int monitor, String series) {
    return new Subject(specs.get(monitor), WholeSeries.of(specs.get(monitor), series, level));
  }

  @Override
  void observe(String series, List<Subject> subjects, Observation observation, Origin origin) {
    for (Subject subject : subjects) {
      take(subject, subject.series.add(observation), subject.origins.add(observation, origin));
    }
  }

  @Override
  public void rejected(Rejected rejected) {
    rejections.add(rejected);
  }

  private void take(Subject subject, List<Event> events, Origins.Row row) {
    for (Event event : events) {
      if (event instanceof Rejection rejection) {
        rejections.add(row.locate(rejection));
      } else {
        subject.events.add(event);
      }
    }
  }

  private static Verdict verdict(Subject subject) {
    return new Verdict(
        subject.spec,
        only(subject, Result.class).get(0),
        only(subject, Alert.class),
        only(subject, Notice.class));
  }

  private static <T> List<T> only(Subject subject, Class<T> kind) {
    return subject.events.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
