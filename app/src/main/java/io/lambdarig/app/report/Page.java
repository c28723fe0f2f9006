package io.lambdarig.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.Output;
import io.lambdarig.app.cli.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/**
 * One printable HTML file that runs no script and fetches nothing. Every string is shown as text,
 * but for the markup given to {@link #drawing}.
 */
public final class Page {
  static final String OPENING = "<!DOCTYPE html>\n<!-- LambdaRig report -->\n";

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** A page under this title, with a line below it that says what was measured or solved. */
  public Page(String title, String subtitle) {
    this(title, title, subtitle);
  }

  /** With a heading other than the title, by which a browser names its tab and a PDF. */
  Page(String title, String heading, String subtitle) {
    this.title = title;
    body.append("<header>");
    element("h1", heading).element("p", subtitle);
    body.append("</header>\n<main>\n<section>\n");
  }

  /** The text as it may stand in an element or in a quoted attribute. */
  public static String escape(String text) {
    return Output.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** The outcome, boxed; {@code word} is a verdict as results spell it, such as "poor_fit". */
  public Page verdict(String word, String message) {
    return verdict(word, word, message);
  }

  /** The same, coloured as {@code style} and named by {@code words}. */
  Page verdict(String style, String words, String message) {
    return open("verdict " + style)
        .element("strong", "Verdict: " + words)
        .element("p", message)
        .close();
  }

  /** Begins a block with these classes of the style sheet, which {@link #close} ends. */
  Page open(String classes) {
    body.append("<div class=\"").append(escape(classes)).append("\">");
    return this;
  }

  Page close() {
    body.append("</div>\n");
    return this;
  }

  /** A label with its text beside it. */
  Page fact(String label, String text) {
    body.append("<dl>");
    element("dt", label).element("dd", text);
    body.append("</dl>\n");
    return this;
  }

  public Page warning(String text) {
    return classed("warning", text);
  }

  /** Begins a section, which print keeps on one sheet if it can. */
  public Page heading(String text) {
    body.append("</section>\n<section>\n");
    return element("h2", text);
  }

  public Page paragraph(String text) {
    return element("p", text);
  }

  /** An equation or a headline figure, set large. */
  public Page formula(String text) {
    return classed("formula", text);
  }

  /** Text whose lines and spaces matter, such as a rig file. */
  public Page listing(String text) {
    return element("pre", text);
  }

  /** Columns under their headings, all but the first set flush right; nothing without rows. */
  public Page table(List<String> headings, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return this;
    }
    body.append("<div class=\"table\"><table>\n<thead>");
    row("th", headings);
    body.append("</thead>\n<tbody>\n");
    rows.forEach(cells -> row("td", cells));
    body.append("</tbody></table></div>\n");
    return this;
  }

  /** A plot with its legend; nothing if it has no point. */
  public Page plot(Plot plot, String caption) {
    return plot.isEmpty() ? this : drawing(plot.markup(caption), caption);
  }

  /** An SVG element of the caller's own making, whose text has been through {@link #escape}. */
  public Page drawing(String markup, String caption) {
    body.append("<figure>").append(markup);
    element("figcaption", caption);
    body.append("</figure>\n");
    return this;
  }

  /** A link that saves a file held in the page itself. It is not printed. */
  Page download(String label, String fileName, String text) {
    body.append("<p class=\"download\"><a download=\"")
        .append(escape(fileName))
        .append("\" href=\"data:")
        .append(fileName.endsWith(".csv") ? "text/csv" : "application/octet-stream")
        .append(";base64,")
        .append(Base64.getEncoder().encodeToString(text.getBytes(UTF_8)))
        .append("\">")
        .append(escape(label))
        .append("</a></p>\n");
    return this;
  }

  /** The whole file, which ends with LambdaRig's version. */
  public String html() {
    return OPENING
        + """
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        """
        + ("<title>" + escape(title) + "</title>\n")
        + ("<style>\n" + style() + "</style>\n</head>\n<body>\n")
        + body
        + "</section>\n</main>\n"
        + ("<footer>LambdaRig " + escape(Version.current()) + "</footer>\n</body>\n</html>\n");
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private Page element(String tag, String text) {
    body.append('<').append(tag).append('>').append(escape(text));
    body.append("</").append(tag).append('>');
    return this;
  }

  /** A paragraph with these classes of the style sheet. */
  Page classed(String name, String text) {
    body.append("<p class=\"").append(name).append("\">").append(escape(text)).append("</p>\n");
    return this;
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
