package io.specwatch.stats.internal.monitor;

import io.specwatch.stats.Sample;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All that a monitor knows of one series, and the step from an observation to its events. */
public final class Series {
  final Plan plan;
  final Subject subject;
  final Feed feed;
  final Calibration calibration;
  final Episodes episodes;
  final Journal journal;

  /** The window that the saved parts are laid out for; 0 if there are none. */
  int savedWindow;

  /** A series that has seen nothing. */
  public Series(Plan plan, String name) {
    this.plan = plan;
    this.subject = new Subject(plan.spec.name(), name);
    this.feed = new Feed(subject, plan.feed, 0);
    this.calibration = new Calibration();
    this.episodes = new Episodes(subject);
    this.journal = new Journal();
  }

  Series(Plan plan, Snapshot saved) {
    this.plan = plan;
    this.subject = saved.subject();
    this.feed = saved.feed();
    this.calibration = saved.calibration();
    this.episodes = saved.episodes();
    this.journal = saved.journal();
  }

  public List<Event> observe(Observation observation) {
    Collector collector = new Collector();
    accept(observation, collector);
    return collector.events;
  }

  /** Ends a finite series with one evaluation of all of it. */
  public List<Event> finish() {
    Collector collector = new Collector();
    collector.due(feed.finish(collector));
    return collector.events;
  }

  /** Ends a finite series, and gives it as a model would see it. */
  public Sample cleaned() {
    Cleaned data = new Cleaned(feed.finish(new Collector()).rows(), plan.feed);
    data.require(plan.spec.model().terms());
    return data.sample();
  }

  void accept(Observation observation, Output out) {
    Point point = Point.of(observation, plan.covariates());
    journal.note(point, feed.held());
    feed.accept(point, out);
  }

  public Plan plan() {
    return plan;
  }

  public String name() {
    return subject.series();
  }

  public long index() {
    return feed.history().end();
  }

  public int filled() {
    return feed.history().size();
  }

  public long received() {
    return feed.received();
  }

  public int held() {
    return feed.held();
  }

  public Map<String, Long> counts() {
    return feed.counts();
  }

  public List<String> firing() {
    return episodes.checks();
  }

  /** Evaluates each window as it falls due. */
  private final class Collector implements Output {
    final List<Event> events = new ArrayList<>();

    @Override
    public void event(Event event) {
      events.add(event);
    }

    @Override
    public void due(Due window) {
      journal.needSnapshot();
      events.addAll(Evaluation.fit(plan, window, calibration).screen().conclude(episodes));
    }
  }
}
