package io.lambdarig.app.solve;

import io.lambdarig.app.cli.ResultTables;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.report.Page;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** A result for people, written once for both the terminal and the report. */
public final class Account {
  private final ResultText text = new ResultText();
  private final Page page;
  private final boolean illustrated;

  Account(
      String title, String subtitle, Solved solved, List<String> warnings, boolean illustrated) {
    this.illustrated = illustrated;
    String verdict = solved.verdict().name().toLowerCase(Locale.ROOT);
    page = new Page(title, subtitle).verdict(verdict, solved.message());
    text.paragraph("Verdict: " + verdict);
    text.paragraph(solved.message());
    for (String warning : warnings) {
      text.paragraph("Warning: " + warning);
      page.warning(warning);
    }
    solved.describe(this);
    ResultTables.takenAsExact(solved.summary().takenAsExact())
        .ifPresent(words -> heading("What the error bars leave out").paragraph(words));
  }

  /** Begins a section of the report. The terminal does without headings. */
  public Account heading(String words) {
    page.heading(words);
    return this;
  }

  public Account paragraph(String words) {
    text.paragraph("");
    text.paragraph(words);
    page.paragraph(words);
    return this;
  }

  /** An equation, which is not wrapped. */
  Account formula(String words) {
    text.paragraph("");
    text.line(words);
    page.formula(words);
    return this;
  }

  public Account table(List<String> headings, List<List<String>> rows) {
    text.table(new ResultTables.Table(headings, rows));
    page.table(headings, rows);
    return this;
  }

  /** Adds plots and pictures to the report. Without {@code --report} they are not even made. */
  public Account illustrate(Consumer<Page> figures) {
    if (illustrated) {
      figures.accept(page);
    }
    return this;
  }

  ResultText text() {
    return text;
  }

  Page page() {
    return page;
  }
}
