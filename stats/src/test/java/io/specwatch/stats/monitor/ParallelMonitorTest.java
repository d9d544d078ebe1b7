package io.specwatch.stats.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelMonitorTest {
  private static final List<Monitor> MONITORS =
      List.of(
          Monitor.of(Mess.spec(false, 20)),
          Monitor.of(MonitorSpec.named("garch").withWindow(200).withFalseAlarmEvery(2000)));

  private record Caused(int row, Event event) {}

  @ParameterizedTest
  @ValueSource(ints = {2, 7})
  void givesTheEventsOfOneThreadInTheirOrderToTheirOwnSinks(int threads) {
    List<Caused> expected = run(1);
    assertThat(expected)
        .filteredOn(caused -> caused.event() instanceof Alert)
        .hasSizeGreaterThan(3);
    assertThat(run(threads)).isEqualTo(expected);
  }

  @Test
  void theCallerCannotGetFarAhead() {
    Monitor monitor =
        Monitor.of(Driver.small().withWindow(50).withStep(1).withFalseAlarmEvery(100));
    SeriesState state = monitor.start("s");
    List<Long> leads = new ArrayList<>();
    try (ParallelMonitor parallel = new ParallelMonitor(2)) {
      for (Observation observation : Driver.daily(Driver.noise(1000, 1))) {
        parallel.observe(
            monitor,
            state,
            observation,
            event ->
                leads.add(event instanceof Result result ? state.index() - result.index() : 0L));
      }
      parallel.flush();
    }
    assertThat(leads).hasSizeGreaterThan(950).allMatch(lead -> lead <= 130);
  }

  private static List<Caused> run(int threads) {
    List<List<Observation>> feeds = List.of(Mess.feed(1000, 1), Mess.feed(1000, 2));
    List<SeriesState> states = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      states.add(MONITORS.get(i % 2).start("s" + i / 2));
    }
    List<Caused> events = new ArrayList<>();
    try (ParallelMonitor parallel = new ParallelMonitor(threads)) {
      for (int t = 0; t < 1000; t++) {
        int row = t;
        for (int i = 0; i < 4; i++) {
          parallel.observe(
              MONITORS.get(i % 2),
              states.get(i),
              feeds.get(i / 2).get(t),
              event -> events.add(new Caused(row, event)));
        }
      }
      parallel.flush();
    }
    return events;
  }
}
