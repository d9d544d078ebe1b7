package io.specwatch.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What a route answers. */
@SuppressWarnings("ArrayRecordComponent") // Written to the socket once, and never compared.
public record Response(int status, String contentType, byte[] body) {

  public static Response text(int status, String text) {
    return new Response(status, "text/plain; charset=utf-8", text.getBytes(UTF_8));
  }
}
