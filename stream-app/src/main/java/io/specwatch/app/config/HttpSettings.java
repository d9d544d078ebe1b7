package io.specwatch.app.config;

/** The {@code http:} section. Port 0 takes any free port. */
public record HttpSettings(String host, int port) {
  public static final HttpSettings DEFAULTS = new HttpSettings("127.0.0.1", 8080);
}
