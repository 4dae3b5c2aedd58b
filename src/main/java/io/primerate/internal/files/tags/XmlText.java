package io.primerate.internal.files.tags;

import java.util.function.UnaryOperator;

/**
 * Edits single elements of XML, and leaves every other byte as it is. Recorders write XML that a
 * parser would refuse, and their makers' programs are particular about what they get back.
 */
final class XmlText {
  private XmlText() {}

  /** Changes the content of every element of this name. */
  static String change(String xml, String name, UnaryOperator<String> change) {
    return replace(
        xml, name, content -> "<" + name + ">" + change.apply(content) + "</" + name + ">");
  }

  /** Takes out every element of these names. */
  static String remove(String xml, String... names) {
    String rest = xml;
    for (String name : names) {
      rest = replace(rest, name, content -> "");
    }
    return rest;
  }

  /** The content of the first element of this name without spaces around it, or nothing. */
  static String content(String xml, String name) {
    int open = xml.indexOf("<" + name + ">");
    int close = open < 0 ? -1 : xml.indexOf("</" + name + ">", open);
    return close < 0 ? "" : xml.substring(open + name.length() + 2, close).trim();
  }

  /** Replaces whole elements by what a function makes of their content. */
  static String replace(String xml, String name, UnaryOperator<String> replacement) {
    String opening = "<" + name + ">";
    String closing = "</" + name + ">";
    StringBuilder edited = new StringBuilder();
    int done = 0;
    while (true) {
      int open = xml.indexOf(opening, done);
      int close = open < 0 ? -1 : xml.indexOf(closing, open);
      if (close < 0) {
        return edited.append(xml, done, xml.length()).toString();
      }
      edited.append(xml, done, open);
      edited.append(replacement.apply(xml.substring(open + opening.length(), close)));
      done = close + closing.length();
    }
  }
}
