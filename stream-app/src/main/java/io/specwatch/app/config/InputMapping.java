package io.specwatch.app.config;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code input:} section: where a feed's own JSON keeps each field. A path is dotted ({@code
 * data.price}, {@code bids.0}) or a JSON Pointer ({@code /data/price}).
 *
 * @param series the path of the series' name; by default it is the record's key
 * @param timeUnit the unit of a time that is a number
 * @param covariates name to path; when empty, every field under {@code covariates}
 */
public record InputMapping(
    @Nullable String series,
    String time,
    TimeUnit timeUnit,
    String value,
    Map<String, String> covariates) {

  public static final InputMapping DEFAULTS =
      new InputMapping(null, "time", TimeUnit.AUTO, "value", Map.of());

  /** The unit of an epoch time. AUTO goes by the size of the number. */
  public enum TimeUnit {
    AUTO,
    SECONDS,
    MILLISECONDS,
    MICROSECONDS,
    NANOSECONDS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
