package io.lambdarig.device.serial;

import io.lambdarig.device.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where in a board's lines each sensor's reading is. */
sealed interface LineLayout {
  /** The readings that the line has, by channel. */
  Map<Integer, Reading> read(BoardLine line, long nanos);

  /** The label of a line that has no readings, yet could as well be a sensor's as those taken. */
  default Optional<String> rival(BoardLine line) {
    return Optional.empty();
  }

  /** All sensors are in each line that is shaped and labelled like the example. */
  record ByField(List<LineChannel> channels, BoardLine example) implements LineLayout {
    @Override
    public Map<Integer, Reading> read(BoardLine line, long nanos) {
      Map<Integer, Reading> readings = new HashMap<>();
      if (line.fields().size() == example.fields().size()
          && otherLabel(line).isEmpty()
          && !line.turnsToFahrenheit(example, channels)) {
        for (int index = 0; index < channels.size(); index++) {
          readings.put(index, channels.get(index).decode(line.fields(), nanos));
        }
      }
      return readings;
    }

    @Override
    public Optional<String> rival(BoardLine line) {
      return line.fields().size() == example.fields().size() && !line.inFahrenheit()
          ? otherLabel(line)
          : Optional.empty();
    }

    private Optional<String> otherLabel(BoardLine line) {
      for (LineChannel channel : channels) {
        String field = line.fields().get(channel.field() - 1);
        String usual = example.fields().get(channel.field() - 1);
        if (LineFields.number(field).isPresent()
            && LineFields.number(usual).isPresent()
            && !LineFields.label(field).equals(LineFields.label(usual))) {
          return Optional.of(LineFields.label(field));
        }
      }
      // A bare word before the value may be a state, such as HEAT or IDLE; T1 is none.
      boolean named = line.text().matches(".*[:=].*") || line.subject().matches(".*\\d.*");
      return named && !example.subject().isEmpty() && !line.subject().isEmpty()
          ? Optional.of(line.subject()).filter(subject -> !subject.equals(example.subject()))
          : Optional.empty();
    }
  }

  /** Each sensor is wherever its label is. */
  record ByLabel(List<LineChannel> channels, List<String> labels) implements LineLayout {
    @Override
    public Map<Integer, Reading> read(BoardLine line, long nanos) {
      Map<Integer, Reading> readings = new HashMap<>();
      for (int index = 0; index < channels.size(); index++) {
        for (LineLabels.Value value : line.values()) {
          if (value.answersTo(labels.get(index)) && !value.fahrenheit()) {
            readings.put(index, decode(channels.get(index), value, nanos));
          }
        }
      }
      return readings;
    }

    /** Decodes the value as if it stood in the channel's field of an otherwise empty line. */
    private static Reading decode(LineChannel channel, LineLabels.Value value, long nanos) {
      List<String> fields = new ArrayList<>(Collections.nCopies(channel.lastField(), ""));
      fields.set(channel.field() - 1, value.text());
      Reading reading = channel.decode(fields, nanos);
      return reading instanceof Reading.Fault fault
          ? new Reading.Fault(
              fault.cause().replace("in field " + channel.field(), "after " + value.label()))
          : reading;
    }
  }
}
