package io.specwatch.app.forward;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback that keeps the JSON posted to it. */
final class Inbox implements AutoCloseable {
  final List<JsonNode> bodies = new CopyOnWriteArrayList<>();
  volatile int status = 200;
  volatile String path;
  volatile String authorization;

  private final HttpServer server;

  Inbox() throws IOException {
    server =
        HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
    server.createContext(
        "/",
        exchange -> {
          path = exchange.getRequestURI().getPath();
          authorization = exchange.getRequestHeaders().getFirst("Authorization");
          JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody());
          if (status == 200) {
            bodies.add(body);
          }
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    server.start();
  }

  URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
  }

  /** The items of every list posted since the last call. */
  List<JsonNode> take() {
    List<JsonNode> items = bodies.stream().flatMap(JsonNode::valueStream).toList();
    bodies.clear();
    return items;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
