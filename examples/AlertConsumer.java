package examples;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints alerts: {@code java -cp 'lib/*' examples/AlertConsumer.java HOST:PORT TOPIC}. */
final class AlertConsumer {
  private AlertConsumer() {}

  public static void main(String[] args) throws IOException {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", args.length > 0 ? args[0] : "127.0.0.1:9092",
            "group.id", "alert-consumer-example",
            "auto.offset.reset", "earliest",
            // Without this, a consumer also sees alerts of transactions that were rolled back.
            "isolation.level", "read_committed");
    var json = new ObjectMapper();
    var text = new StringDeserializer();
    try (var consumer = new KafkaConsumer<>(settings, text, text)) {
      consumer.subscribe(List.of(args.length > 1 ? args[1] : "specwatch.alerts"));
      while (true) {
        for (var record : consumer.poll(Duration.ofSeconds(1))) {
          // After a crash of this program a record can come twice: id and state identify it.
          JsonNode alert = json.readTree(record.value());
          System.out.printf(
              "%s %s %s: %s%n",
              alert.path("state").asText(),
              alert.path("series").asText(),
              alert.path("check").asText(),
              alert.path("summary").asText());
        }
      }
    }
  }
}
