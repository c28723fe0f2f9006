package io.lambdarig.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One table of a rig file, as an immutable value. */
record KeyValues(Map<String, Object> byKey) {
  static final KeyValues NONE = new KeyValues(Map.of());

  KeyValues with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(byKey);
    more.put(key, Objects.requireNonNull(value, key));
    return new KeyValues(more);
  }
}
