package io.specwatch.app.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.specwatch.app.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One Alertmanager's API. */
public final class Alertmanager {
  private static final String PATH = "/api/v2/alerts";
  private static final int CONNECT_MILLIS = 2_000;
  private static final int ANSWER_MILLIS = 10_000;
  private static final int QUOTED_BYTES = 200;

  private final URI endpoint;
  private final @Nullable String authorization;

  /** The server at {@code base}; {@code authorization} is the value of that header, if any. */
  public Alertmanager(URI base, @Nullable String authorization) {
    // The address may hold a password, so no message here quotes it.
    if (base.getRawAuthority() != null && base.getRawAuthority().contains("@")) {
      throw new UserError(
          "--to: leave the password out of the address, and put the value of the Authorization"
              + " header in SPECWATCH_ALERTMANAGER_AUTHORIZATION");
    } else if (!base.toString().matches("https?://[^/?#]+[^?#]*") || base.getPort() > 65_535) {
      throw new UserError("--to: must be an address such as http://127.0.0.1:9093");
    } else if (authorization != null && !authorization.matches("[ -~]*")) {
      throw new UserError("SPECWATCH_ALERTMANAGER_AUTHORIZATION must be one line of ASCII");
    }
    this.endpoint = URI.create(base.toString().replaceFirst("(" + PATH + ")?/*$", "") + PATH);
    this.authorization = authorization;
  }

  /** Posts a list of alerts. The message of a failure is fit to show. */
  void post(String json) throws IOException {
    var request = (HttpURLConnection) endpoint.toURL().openConnection();
    request.setConnectTimeout(CONNECT_MILLIS);
    request.setReadTimeout(ANSWER_MILLIS);
    // A redirected POST arrives as a GET, which would pass for success.
    request.setInstanceFollowRedirects(false);
    request.setRequestProperty("Content-Type", "application/json");
    request.setRequestProperty("Accept", "application/json");
    if (authorization != null) {
      request.setRequestProperty("Authorization", authorization);
    }
    request.setDoOutput(true);
    try (OutputStream out = request.getOutputStream()) {
      out.write(json.getBytes(UTF_8));
    } catch (UnknownHostException e) {
      throw new IOException("unknown host", e);
    }
    int status = request.getResponseCode();
    boolean taken = status / 100 == 2;
    try (InputStream body =
        Objects.requireNonNullElse(
            taken ? request.getInputStream() : request.getErrorStream(),
            InputStream.nullInputStream())) {
      String answer = new String(body.readNBytes(QUOTED_BYTES), UTF_8);
      if (!taken) {
        throw new IOException(("HTTP " + status + " " + answer).strip());
      }
    }
  }

  @Override
  public String toString() {
    return endpoint.toString();
  }
}
