package io.lambdarig.protocol.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Writes a JSON object's keys so that any consumer can read them: the same bytes in every locale,
 * and no key at all for a value that is empty, NaN or infinite.
 */
public final class JsonWriter {
  // Jackson's own number writer gives the shortest digits on every JDK; Java 17's does not.
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final JsonGenerator out;

  private interface Step {
    void run() throws IOException;
  }

  private JsonWriter(JsonGenerator out) {
    this.out = out;
  }

  /** An object on one line. */
  public static String compact(Consumer<JsonWriter> keys) {
    return write(keys, generator -> {});
  }

  /** An object laid out for reading, with a final line end. */
  public static String indented(Consumer<JsonWriter> keys) {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
    return write(keys, generator -> generator.setPrettyPrinter(layout)) + "\n";
  }

  private static String write(Consumer<JsonWriter> keys, Consumer<JsonGenerator> layout) {
    StringWriter text = new StringWriter(256);
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      layout.accept(generator);
      new JsonWriter(generator).enclose(keys);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public JsonWriter text(String key, String value) {
    return step(() -> out.writeStringField(key, value));
  }

  public JsonWriter text(String key, Optional<String> value) {
    return value.isPresent() ? text(key, value.get()) : this;
  }

  /** A constant's name in lower case, such as "poor_fit". */
  public JsonWriter word(String key, Enum<?> value) {
    return text(key, value.name().toLowerCase(Locale.ROOT));
  }

  public JsonWriter integer(String key, long value) {
    return step(() -> out.writeNumberField(key, value));
  }

  /** 1 or 0, because Telegraf drops true and false. */
  public JsonWriter flag(String key, boolean value) {
    return integer(key, value ? 1 : 0);
  }

  public JsonWriter number(String key, double value) {
    return Double.isFinite(value) ? step(() -> out.writeNumberField(key, value)) : this;
  }

  public JsonWriter number(String key, OptionalDouble value) {
    return number(key, value.orElse(Double.NaN));
  }

  public JsonWriter texts(String key, List<String> values) {
    String[] array = values.toArray(String[]::new);
    return step(
        () -> {
          out.writeFieldName(key);
          out.writeArray(array, 0, array.length);
        });
  }

  /** A list of numbers; left out whole if one is not finite. */
  public JsonWriter numbers(String key, double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return this;
    }
    return step(
        () -> {
          out.writeFieldName(key);
          out.writeArray(values, 0, values.length);
        });
  }

  /** A list of rows of numbers; left out whole if one is not finite. */
  JsonWriter matrix(String key, List<List<Double>> rows) {
    if (!rows.stream().flatMap(List::stream).allMatch(Double::isFinite)) {
      return this;
    }
    return step(
        () -> {
          out.writeArrayFieldStart(key);
          for (List<Double> row : rows) {
            out.writeArray(row.stream().mapToDouble(Double::doubleValue).toArray(), 0, row.size());
          }
          out.writeEndArray();
        });
  }

  public JsonWriter object(String key, Consumer<JsonWriter> keys) {
    return step(
        () -> {
          out.writeFieldName(key);
          enclose(keys);
        });
  }

  /** A list with one object for each item. */
  public <T> JsonWriter objects(String key, List<T> items, BiConsumer<T, JsonWriter> keys) {
    return step(
        () -> {
          out.writeArrayFieldStart(key);
          for (T item : items) {
            enclose(json -> keys.accept(item, json));
          }
          out.writeEndArray();
        });
  }

  private void enclose(Consumer<JsonWriter> keys) throws IOException {
    out.writeStartObject();
    keys.accept(this);
    out.writeEndObject();
  }

  private JsonWriter step(Step step) {
    try {
      step.run();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
