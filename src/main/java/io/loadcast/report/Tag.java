package io.loadcast.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** An HTML or SVG element. Every string given to it is escaped, so a name can never be markup. */
final class Tag {
  private static final Set<String> VOID = Set.of("meta", "link", "input");

  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Object> children = new ArrayList<>();

  private record Markup(String text) {}

  private Tag(String name) {
    this.name = name;
  }

  /**
   * Makes an element.
   *
   * @param selector its name and classes, such as {@code p.caption}
   * @param children tags, text, or collections of either
   */
  static Tag of(String selector, Object... children) {
    String[] parts = selector.split("\\.", 2);
    Tag tag = new Tag(parts[0]).add(children);
    return parts.length == 1 ? tag : tag.with("class", parts[1].replace('.', ' '));
  }

  /**
   * A script or a style sheet, whose content HTML does not unescape. Never give it a user's text.
   */
  static Tag verbatim(String name, String content) {
    return of(name, new Markup(content));
  }

  Tag with(String attribute, Object value) {
    attributes.append(' ').append(attribute).append("=\"").append(escaped(value)).append('"');
    return this;
  }

  Tag add(Object... more) {
    for (Object child : more) {
      if (child instanceof Collection<?> several) {
        add(several.toArray());
      } else {
        children.add(child);
      }
    }
    return this;
  }

  String markup() {
    StringBuilder out = new StringBuilder();
    writeTo(out);
    return out.toString();
  }

  private void writeTo(StringBuilder out) {
    out.append('<').append(name).append(attributes).append('>');
    for (Object child : children) {
      if (child instanceof Tag tag) {
        tag.writeTo(out);
      } else {
        out.append(child instanceof Markup markup ? markup.text() : escaped(child));
      }
    }
    if (!VOID.contains(name)) {
      out.append("</").append(name).append('>');
    }
  }

  private static String escaped(Object text) {
    return text.toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
