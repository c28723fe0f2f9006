package io.lambdarig.app.serve.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;

/**
 * The values of a form, sent as one JSON object. A key that the form does not have is refused, so a
 * sender is never left believing that it was obeyed.
 */
public final class Fields {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final JsonNode values;
  private final Map<String, String> labels;

  /** {@code labels} has every key, with what the page calls it. */
  public Fields(String json, Map<String, String> labels) {
    this.labels = labels;
    try {
      values = JSON.readTree(json);
    } catch (JacksonException e) {
      throw new BadInput("The form is not JSON with each key once. Send one object.", e);
    }
    if (!values.isObject()) {
      throw new BadInput("The form is not a JSON object. Send one, such as {}.");
    }
    for (Map.Entry<String, JsonNode> entry : values.properties()) {
      String key = entry.getKey();
      if (!labels.containsKey(key)) {
        throw new BadInput(
            "The form has no \""
                + key
                + "\"; limits and drivers come from the rig file alone. "
                + Spelling.advice(key, new TreeSet<>(labels.keySet())));
      }
    }
  }

  boolean has(String key) {
    return values.hasNonNull(key);
  }

  OptionalDouble number(String key, double least, double most) {
    return has(key)
        ? OptionalDouble.of(number(key, values.get(key), least, most))
        : OptionalDouble.empty();
  }

  List<Double> numbers(String key, double least, double most) {
    List<Double> numbers = new ArrayList<>();
    list(key).forEach(item -> numbers.add(number(key, item, least, most)));
    return numbers;
  }

  /** Text, with line ends of one kind and without the control characters that nobody can read. */
  public Optional<String> text(String key, int mostChars) {
    if (!has(key)) {
      return Optional.empty();
    }
    if (!values.get(key).isTextual() || values.get(key).textValue().length() > mostChars) {
      throw wrong(key, "give text of at most " + mostChars + " characters");
    }
    String text = values.get(key).textValue().replaceAll("\\R", "\n");
    return Optional.of(text.replaceAll("[\\p{Cc}\\p{Cs}&&[^\n]]", " ").strip());
  }

  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (JsonNode item : list(key)) {
      if (!item.isTextual()) {
        throw wrong(key, "give a list of texts");
      }
      texts.add(item.textValue());
    }
    return texts;
  }

  Optional<String> choice(String key, Collection<String> choices) {
    Optional<String> given = text(key, 255);
    if (given.isPresent() && !choices.contains(given.get())) {
      throw wrong(key, "choose one of " + String.join(", ", choices));
    }
    return given;
  }

  /** Refuses a value that means nothing without another. */
  void requireWith(String key, String other) {
    if (has(key) && !has(other)) {
      throw wrong(other, "give this too, or leave " + key + " out");
    }
  }

  /** Refuses two values that say the same thing. */
  void refuseBoth(String key, String other) {
    if (has(key) && has(other)) {
      throw wrong(key, "give this or " + other + ", not both");
    }
  }

  BadInput wrong(String key, String remedy) {
    return new BadInput(labels.get(key) + " (" + key + "): " + remedy + ".");
  }

  private JsonNode list(String key) {
    if (has(key) && !values.get(key).isArray()) {
      throw wrong(key, "give a list");
    }
    return values.path(key);
  }

  private double number(String key, JsonNode value, double least, double most) {
    if (value.isNumber() && value.doubleValue() >= least && value.doubleValue() <= most) {
      return value.doubleValue();
    }
    throw wrong(
        key,
        "give a number from "
            + Figures.significant(least, 6)
            + " to "
            + Figures.significant(most, 6));
  }
}
