package io.lambdarig.protocol.mqtt;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/**
 * What is sent of a result that a broker will not take whole: its single values, its warnings and
 * the further quantities. The other lists that the schema requires are empty.
 */
final class ShortResult {
  private static final JsonFactory JSON = new JsonFactory();

  private ShortResult() {}

  static String of(String result) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonParser in = JSON.createParser(result);
        JsonGenerator out = JSON.createGenerator(text)) {
      in.nextToken();
      out.writeStartObject();
      for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
        if (in.nextToken().isScalarValue() || key.equals("warnings") || key.equals("also")) {
          out.writeFieldName(key);
          out.copyCurrentStructure(in);
        } else {
          in.skipChildren();
        }
      }
      for (String key : List.of("budget", "sensors")) {
        out.writeArrayFieldStart(key);
        out.writeEndArray();
      }
      out.writeNumberField("shortened", 1);
      out.writeEndObject();
    }
    return text.toString();
  }
}
