package io.lambdarig.app.report;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A report's first sheet: what was measured, by whom, with what result and on what assumptions. To
 * keep to one sheet it cuts long texts short, and gives them in full at the top of the next. The
 * room for each is what fits both A4 and Letter.
 */
final class Certificate {
  private static final int MOST_ROWS = 7;
  private static final int MOST_NOTICES = 4;
  private static final char NO_BREAK_SPACE = '\u00a0';

  // In characters.
  private static final int NAME_ROOM = 100;
  private static final int LINE_ROOM = 200;
  private static final int NOTICES_ROOM = 1100;
  private static final int ROOM_IN_FULL_SIZE = 900;

  /** What a text's own box and its last, part-filled line cost. */
  private static final int ROOM_AROUND_A_TEXT = 60;

  private final Rig rig;
  private final Provenance provenance;
  private final Estimate estimate;
  private final Optional<UsableCurve> usable;
  private final List<String> cutShort = new ArrayList<>();

  private Certificate(Rig rig, Provenance provenance, Estimate estimate) {
    this.rig = rig;
    this.provenance = provenance;
    this.estimate = estimate;
    usable = UsableCurve.of(estimate);
  }

  /** A page that holds the certificate, for the details to follow. */
  static Page begin(Rig rig, Provenance provenance, Estimate estimate) {
    return new Certificate(rig, provenance, estimate).page();
  }

  private Page page() {
    String simulated = provenance.isSimulated() ? "Simulated: " : "";
    Page page =
        new Page(
            simulated + "Thermal conductivity: " + provenance.about().specimen().orElse(rig.id()),
            usable.isPresent()
                ? "Certificate of thermal conductivity"
                : "Thermal conductivity: no result to certify",
            within(LINE_ROOM, "Source: ", provenance.origin()));
    page.open(
        "certificate"
            + (provenance.isSimulated() ? " of-simulation" : "")
            + (isCrowded() ? " crowded" : ""));
    if (provenance.isSimulated()) {
      page.classed("simulated", "SIMULATED. No specimen was measured: the readings were computed.");
    }
    specimen(page);
    usable.ifPresent(curve -> headline(page, curve.found()));
    notices(page);
    usable.ifPresent(curve -> curve(page, curve.found()));
    conditions(page);
    if (usable.isPresent()) {
      page.open("signing").paragraph("Signature").paragraph("Date").close();
      page.classed(
          "small",
          "U95 is half the width of the 95 % interval. This is the operator's own record, not an"
              + " accredited test. The following sheets give the details.");
    }
    page.close();
    if (!cutShort.isEmpty()) {
      page.heading("In full");
      cutShort.forEach(text -> page.classed("as-typed", text));
    }
    return page;
  }

  /** Whether the texts whose length varies need smaller type on paper. */
  private boolean isCrowded() {
    About about = provenance.about();
    List<String> texts = warnings();
    texts.addAll(List.of(provenance.origin(), estimate.message()));
    Stream.of(about.specimen(), about.operator(), about.notes(), provenance.fault())
        .forEach(text -> text.ifPresent(texts::add));
    return texts.stream().mapToInt(text -> text.length() + ROOM_AROUND_A_TEXT).sum()
        > ROOM_IN_FULL_SIZE;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(provenance.remarks());
    warnings.addAll(estimate.warnings());
    return warnings;
  }

  private void specimen(Page page) {
    About about = provenance.about();
    page.open("facts");
    fact(page, "Specimen", about.specimen().orElse("Not named"), NAME_ROOM);
    fact(page, "Operator", about.operator().orElse("Not named"), NAME_ROOM);
    page.fact("Measured", provenance.date().orElse("Date not recorded"));
    about.notes().ifPresent(notes -> fact(page, "Notes", notes, LINE_ROOM));
    page.close();
  }

  /** The point that a result's JSON gives as lambda_mid_w_mk. */
  private void headline(Page page, Conductivity found) {
    double middle = found.range().at(0.5);
    Optional<Conductivity.Point> nearest =
        found.points().stream()
            .min(Comparator.comparingDouble(point -> Math.abs(point.celsius() - middle)));
    page.open(isSound() ? "headline" : "headline doubtful");
    nearest.ifPresent(
        point ->
            page.classed(
                    "figure",
                    "λ = "
                        + Figures.plusMinus(point.wattsPerMK(), point.u95WattsPerMK())
                        + " W/(m·K)")
                .paragraph(
                    "At "
                        + ResultTables.celsius(point.celsius())
                        + " °C, ± U95. The curve holds from "
                        + ResultTables.celsius(found.range().minCelsius())
                        + " to "
                        + ResultTables.celsius(found.range().maxCelsius())
                        + " °C, where U95 is at most "
                        + Figures.percent(
                                found.worstShare(found.range(), Conductivity.Point::u95WattsPerMK))
                            .replace(' ', NO_BREAK_SPACE)
                        + "."));
    page.close();
  }

  private void notices(Page page) {
    List<String> warnings = warnings();
    List<String> shown = warnings.subList(0, Math.min(warnings.size(), MOST_NOTICES));
    Optional<String> trip = provenance.fault().map(reason -> "The run tripped. " + reason);

    List<String> all = new ArrayList<>(shown);
    all.add(estimate.message());
    trip.ifPresent(all::add);
    int room = roomForEach(all);

    trip.ifPresent(text -> page.classed("warning trip", within(room, "", text)));
    boolean goodButTripped = estimate.verdict() == Verdict.OK && trip.isPresent();
    page.verdict(
        goodButTripped ? "tripped" : estimate.verdict().name().toLowerCase(Locale.ROOT),
        goodButTripped ? "from a run that tripped" : words(estimate.verdict()),
        within(room, "", estimate.message()));
    shown.forEach(text -> page.warning(within(room, "", text)));
    if (shown.size() < warnings.size()) {
      page.warning("The next sheet has further warnings.");
      cutShort.addAll(warnings.subList(shown.size(), warnings.size()));
    }
  }

  /** The greatest length to which the texts may run, if together they are to fit their room. */
  private static int roomForEach(List<String> texts) {
    int[] lengths = texts.stream().mapToInt(String::length).sorted().toArray();
    int left = NOTICES_ROOM;
    for (int k = 0; k < lengths.length; k++) {
      int share = left / (lengths.length - k);
      if (lengths[k] > share) {
        return share;
      }
      left -= lengths[k];
    }
    return NOTICES_ROOM;
  }

  private static String words(Verdict verdict) {
    return switch (verdict) {
      case OK -> "good fit";
      case POOR_FIT -> "poor fit";
      case COLLECTING -> "no result yet";
      case NOT_IDENTIFIABLE -> "the readings do not determine λ";
      case NOT_CONVERGED -> "the fit did not converge";
    };
  }

  private void curve(Page page, Conductivity found) {
    List<Conductivity.Point> round = ResultText.fewPoints(found);
    int stride = round.size() > MOST_ROWS ? 2 : 1;
    ResultTables.Table table =
        ResultTables.curve(
            IntStream.range(0, round.size())
                .filter(k -> k % stride == 0 || k == round.size() - 1)
                .mapToObj(round::get)
                .toList());
    page.open("curve")
        .plot(RunPlots.conductivity(found).width(460).height(230), "λ(T) with its 95 % interval.")
        .table(
            table.headings().subList(0, 3),
            table.rows().stream().map(row -> row.subList(0, 3)).toList())
        .close();
  }

  private void conditions(Page page) {
    Conditions conditions = new Conditions(rig, estimate);
    page.open("facts");
    if (usable.isPresent()) {
      estimate.repeats().ifPresent(all -> page.fact("Repeatability", repeatability(all)));
    }
    page.fact("Thickness", conditions.thickness());
    page.fact("Heat capacity", conditions.heatCapacity());
    fact(page, "Calibration", conditions.calibration(), LINE_ROOM);
    page.fact("Method", conditions.method());
    page.fact("Rig", rig.id() + "; report by LambdaRig " + Version.current());
    page.close();
  }

  private String repeatability(Estimate.Repeats all) {
    return all.runs().size()
        + " runs, fitted together. "
        + ResultTables.repeatability(estimate).orElse("They cannot show how well they repeat.");
  }

  private boolean isSound() {
    return estimate.verdict() == Verdict.OK && provenance.fault().isEmpty();
  }

  private void fact(Page page, String label, String text, int room) {
    page.fact(label, within(room, label + ": ", text));
  }

  /** The text, or else its beginning, with the whole kept under a label for the next sheet. */
  private String within(int room, String label, String text) {
    if (text.codePointCount(0, text.length()) <= room) {
      return text;
    }
    cutShort.add(label + text);
    int end = text.offsetByCodePoints(0, room);
    int space = text.lastIndexOf(' ', end);
    return text.substring(0, space > end / 2 ? space : end) + " … (see next sheet)";
  }
}
