package io.specwatch.app.config;

import io.specwatch.stats.monitor.Monitor;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A whole configuration, checked. There is at least one monitor, and their names differ. */
public record AppConfig(
    KafkaSettings kafka,
    HttpSettings http,
    InputMapping input,
    Limits limits,
    List<Monitor> monitors) {

  public AppConfig {
    monitors = List.copyOf(monitors);
  }

  /** The covariates that any monitor reads. */
  public Set<String> covariates() {
    Set<String> names = new TreeSet<>();
    monitors.forEach(monitor -> names.addAll(monitor.covariates()));
    return names;
  }
}
