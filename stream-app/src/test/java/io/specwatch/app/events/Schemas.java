package io.specwatch.app.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.specwatch.app.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Holds JSON to the published schemas. Those allow further fields, so that consumers survive an
 * upgrade; here a field that they do not list is a fault.
 */
public final class Schemas {
  private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

  private Schemas() {}

  /** Asserts that there are lines, and that each fits {@code schemas/KIND.schema.json}. */
  public static void assertFit(String kind, List<String> lines) {
    assertThat(lines)
        .as(kind)
        .isNotEmpty()
        .allSatisfy(line -> assertThat(faults(kind, line)).isEmpty());
  }

  static List<String> faults(String kind, String json) {
    return LOADED
        .computeIfAbsent(kind, Schemas::load)
        .validate(
            json,
            InputFormat.JSON,
            run -> run.executionConfig(c -> c.formatAssertionsEnabled(true)))
        .stream()
        .map(String::valueOf)
        .toList();
  }

  private static Schema load(String kind) {
    try {
      JsonNode schema =
          new ObjectMapper().readTree(Shared.project("schemas/" + kind + ".schema.json").toFile());
      close(schema);
      return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(schema.toString(), InputFormat.JSON);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void close(JsonNode node) {
    node.forEach(Schemas::close);
    if (node.has("type") && node.has("properties")) {
      ((ObjectNode) node).put("additionalProperties", false);
    }
  }
}
