package io.specwatch.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The decoded parameters of a request. */
public record Query(Map<String, String> parameters) {

  /** A request that cannot be answered as asked. The server sends its message with status 400. */
  public static final class Invalid extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Invalid(String message) {
      super(message);
    }
  }

  static Query parse(@Nullable String raw) {
    Map<String, String> parameters = new HashMap<>();
    if (raw != null) {
      for (String pair : raw.split("&", -1)) {
        String[] parts = pair.split("=", 2);
        parameters.put(
            URLDecoder.decode(parts[0], UTF_8),
            parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
      }
    }
    return new Query(parameters);
  }

  /** The parameter's value, or the empty string. */
  public String text(String name) {
    return parameters.getOrDefault(name, "");
  }

  /** A whole number from 0 to {@code most}, or {@code fallback} if the parameter is absent. */
  public int count(String name, int fallback, int most) {
    String text = text(name);
    if (text.isEmpty()) {
      return fallback;
    }
    if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > most) {
      throw new Invalid(
          name + " must be a whole number from 0 to " + most + ", not \"" + text + "\"");
    }
    return Integer.parseInt(text);
  }
}
