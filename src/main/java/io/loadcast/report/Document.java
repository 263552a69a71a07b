package io.loadcast.report;

import io.loadcast.core.Version;
import io.loadcast.state.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Wraps a page's body in everything that it needs to stand alone: styles, uPlot and our scripts.
 */
final class Document {
  /** The POM names this version too. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final List<String> STYLES =
      List.of(
          UPLOT + "dist/uPlot.min.css",
          "theme.css",
          "page.css",
          "charts.css",
          "tables.css",
          "print.css");
  private static final List<String> SCRIPTS =
      List.of(
          "density.js",
          UPLOT + "dist/uPlot.iife.min.js",
          "dom.js",
          "numbers.js",
          "clock.js",
          "look.js",
          "axes.js",
          "layers.js",
          "annotations.js",
          "tooltip.js",
          "toolbar.js",
          "chart.js",
          "charts.js",
          "fleet.js");

  private Document() {}

  static String of(String title, List<Tag> body) {
    String script = "/*! uPlot\n" + resource(UPLOT + "LICENSE") + "*/\n" + joined(SCRIPTS);
    // A second line of defence: the browser runs this one script, and fetches nothing.
    String policy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-"
            + hash(script)
            + "'";
    Tag head =
        Tag.of(
            "head",
            Tag.of("meta").with("charset", "utf-8"),
            Tag.of("meta").with("http-equiv", "Content-Security-Policy").with("content", policy),
            Tag.of("meta")
                .with("name", "viewport")
                .with("content", "width=device-width, initial-scale=1"),
            Tag.of("link").with("rel", "icon").with("href", "data:,"),
            Tag.of("title", title),
            Tag.verbatim("style", joined(STYLES)));
    Tag page =
        Tag.of(
            "body",
            Tag.of(
                "noscript", "The charts need JavaScript: save this file and open it in a browser."),
            body,
            Tag.of("footer", "Made with Loadcast " + Version.current() + "."),
            Tag.verbatim("script", script));
    return "<!DOCTYPE html>\n" + Tag.of("html", head, page).with("lang", "en").markup() + "\n";
  }

  private static String joined(List<String> names) {
    return names.stream().map(Document::resource).collect(Collectors.joining("\n"));
  }

  /** A browser drops carriage returns before it hashes a script, so they are dropped here too. */
  private static String resource(String name) {
    try (InputStream in = Document.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    byte[] bytes = script.getBytes(StandardCharsets.UTF_8);
    return Base64.getEncoder().encodeToString(Sha256.start().digest(bytes));
  }
}
