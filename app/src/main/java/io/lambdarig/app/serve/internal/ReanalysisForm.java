package io.lambdarig.app.serve.internal;

import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.message.internal.About;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What to change before saved readings are fitted again. What it leaves out stays as it was. */
public final class ReanalysisForm {
  private static final String FORM = "conductivity";
  private static final String WINDOW = "window_s";
  private static final String OTHERS = "with";
  private static final List<String> FORMS = List.of("constant", "linear", "quadratic", "table");

  private final Fields form;

  public ReanalysisForm(String json) {
    form =
        new Fields(
            json,
            SpecimenFields.labelsWith(
                Map.of(FORM, "Form of λ", WINDOW, "Window", OTHERS, "Further runs")));
  }

  /** The further runs to fit together with the first. */
  public List<String> others() {
    return form.texts(OTHERS);
  }

  /** Fits these folders by the settings of the first, with this form's changes. */
  public Analysis.Saved save(List<Path> folders) {
    Rig rig = new SavedRun(folders.get(0)).rig();
    Section identify = rig.section("identify");
    Map<String, Object> keys = new LinkedHashMap<>();
    SpecimenFields.addTo(keys, form, rig);
    form.choice(FORM, FORMS).ifPresent(choice -> keys.put("identify." + FORM, choice));
    List<Double> window = form.numbers(WINDOW, -1e12, 1e12);
    if (window.size() == 2 && window.get(0) < window.get(1)) {
      keys.put("identify." + WINDOW, window);
    } else if (!window.isEmpty()) {
      throw form.wrong(WINDOW, "give a time and a later one, or none for the whole run");
    } else if (form.has(WINDOW) && identify.has(WINDOW)) {
      keys.put("identify." + WINDOW, Optional.empty());
    }
    return Analysis.save(rig.with(keys), folders, About.Kind.REANALYSIS);
  }
}
