package io.specwatch.app.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON object. One that is absent or of the wrong type is refused by name. */
record Fields(JsonNode node) {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  static Fields parse(byte[] json) {
    Fields fields;
    try {
      fields = new Fields(MAPPER.readTree(json));
    } catch (IOException e) {
      throw new IllegalArgumentException("not JSON", e);
    }
    long schema = fields.whole("schema");
    if (schema != EventJson.SCHEMA) {
      throw new IllegalArgumentException(
          "an event of schema " + schema + ", and this version reads schema " + EventJson.SCHEMA);
    }
    return fields;
  }

  boolean has(String name) {
    return node.hasNonNull(name);
  }

  <T> @Nullable T optional(String name, BiFunction<Fields, String, T> reader) {
    return has(name) ? reader.apply(this, name) : null;
  }

  String text(String name) {
    return field(name, JsonNode::isTextual, "text").textValue();
  }

  double number(String name) {
    return field(name, JsonNode::isNumber, "a number").doubleValue();
  }

  long whole(String name) {
    return field(name, JsonNode::isIntegralNumber, "a whole number").longValue();
  }

  int integer(String name) {
    return field(name, JsonNode::isInt, "a whole number").intValue();
  }

  boolean flag(String name) {
    return field(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  Instant time(String name) {
    try {
      return Instant.parse(text(name));
    } catch (DateTimeParseException e) {
      throw wrong(name, "an ISO time");
    }
  }

  <E extends Enum<E>> E constant(String name, Class<E> type) {
    return Enum.valueOf(type, text(name).toUpperCase(Locale.ROOT));
  }

  Fields object(String name) {
    return new Fields(field(name, JsonNode::isObject, "an object"));
  }

  List<Fields> objects(String name) {
    List<Fields> objects = new ArrayList<>();
    field(name, JsonNode::isArray, "a list").forEach(item -> objects.add(new Fields(item)));
    return objects;
  }

  List<Double> numbers(String name) {
    List<Double> numbers = new ArrayList<>();
    for (JsonNode item : field(name, JsonNode::isArray, "a list")) {
      if (!item.isNumber()) {
        throw wrong(name, "a list of numbers");
      }
      numbers.add(item.doubleValue());
    }
    return List.copyOf(numbers);
  }

  /** An object whose values are all of one type, in its own order. */
  <T> Map<String, T> map(String name, BiFunction<Fields, String, T> reader) {
    Fields object = object(name);
    Map<String, T> map = new LinkedHashMap<>();
    object.node.fieldNames().forEachRemaining(key -> map.put(key, reader.apply(object, key)));
    return Collections.unmodifiableMap(map);
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String expected) {
    JsonNode value = node.path(name);
    if (!fits.test(value)) {
      throw wrong(name, expected);
    }
    return value;
  }

  private static IllegalArgumentException wrong(String name, String expected) {
    return new IllegalArgumentException("no specwatch event: '" + name + "' must be " + expected);
  }
}
