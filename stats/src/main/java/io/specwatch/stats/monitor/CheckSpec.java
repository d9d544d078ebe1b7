package io.specwatch.stats.monitor;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One check of a monitor, as a configuration file declares it.
 *
 * @param check its kind, such as {@code independence}
 * @param name what events call it; unique within a monitor
 * @param options the other keys, each with its value or values as text
 */
public record CheckSpec(String check, String name, Map<String, List<String>> options) {
  public CheckSpec {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    options.forEach((key, values) -> copy.put(key, List.copyOf(values)));
    options = Collections.unmodifiableMap(copy);
  }

  /** The check with its defaults, named for its kind. */
  public static CheckSpec of(String check) {
    return new CheckSpec(check, check, Map.of());
  }

  public CheckSpec named(String newName) {
    return new CheckSpec(check, newName, options);
  }

  public CheckSpec with(String key, String... values) {
    Map<String, List<String>> more = new LinkedHashMap<>(options);
    more.put(key, List.of(values));
    return new CheckSpec(check, name, more);
  }
}
