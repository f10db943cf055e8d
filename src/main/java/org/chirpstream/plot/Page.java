package org.chirpstream.plot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.chirpstream.input.TextFiles;
import org.jspecify.annotations.Nullable;

/** An HTML page that needs no other file and no network. Every string given to it stays text. */
public final class Page {
  private static final String BODY_START = "<main>\n";
  private static final String BODY_END = "</main>\n";

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private @Nullable String drawingFailure;

  public Page(String title) {
    this.title = title;
  }

  public Page section(String heading) {
    return element("h2", "", heading);
  }

  public Page subsection(String heading) {
    return element("h3", "", heading);
  }

  /** A paragraph that stands out: the answer. */
  public Page lead(String text) {
    return element("p", " class=\"lead\"", text);
  }

  public Page paragraph(String text) {
    return element("p", "", text);
  }

  public Page table(List<String> headings, List<List<String>> rows) {
    body.append("<div class=\"table\"><table>\n<tr>");
    headings.forEach(heading -> element("th", "", heading));
    for (List<String> row : rows) {
      body.append("</tr><tr>");
      row.forEach(cell -> element("td", "", cell));
    }
    body.append("</tr></table></div>\n");
    return this;
  }

  /**
   * Draws the plots now, side by side as far as they fit. Where Java cannot draw, the page says so
   * in their place.
   *
   * @param alt what they show, for a reader who cannot see them
   */
  public Page figure(String caption, String alt, Plot... plots) {
    body.append("<figure><div class=\"pictures\">");
    try {
      for (Plot plot : plots) {
        body.append(
            Text.format(
                "<img width=\"%d\" height=\"%d\" alt=\"%s\" src=\"data:image/png;base64,%s\">",
                plot.width(),
                plot.height(),
                escape(plot.title().isEmpty() ? alt : plot.title() + ": " + alt),
                Base64.getEncoder().encodeToString(plot.png())));
      }
    } catch (IOException e) {
      drawingFailure = e.getMessage();
      paragraph("No picture: " + drawingFailure + ".");
    }
    body.append("</div>");
    element("figcaption", "", caption);
    body.append("</figure>\n");
    return this;
  }

  /** Why the page lacks pictures, if it does. */
  public Optional<String> drawingFailure() {
    return Optional.ofNullable(drawingFailure);
  }

  /** Adds all but the title of a page that {@link #write} wrote. */
  public Page include(Path earlierPage) throws IOException {
    String html = Files.readString(earlierPage);
    int start = html.indexOf(BODY_START);
    int end = html.lastIndexOf(BODY_END);
    if (start < 0 || end < start) {
      throw new BadInputException(earlierPage + ": not a whole report of Chirpstream's");
    }
    body.append(html, start + BODY_START.length(), end);
    return this;
  }

  public void write(Path file) throws IOException {
    Files.write(file, html().getBytes(StandardCharsets.UTF_8));
  }

  public String html() throws IOException {
    String css = TextFiles.resource("/plot/page.css");
    return """
    <!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
    <title>%1$s</title>
    <style>%2$s</style>
    </head><body><h1>%1$s</h1>
    %3$s</body></html>
    """
        .formatted(escape(title), css, BODY_START + body + BODY_END);
  }

  private Page element(String tag, String attributes, String text) {
    body.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\\t\\n]]", "\ufffd");
  }
}
