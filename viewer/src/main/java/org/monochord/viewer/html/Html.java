package org.monochord.viewer.html;

/** Makes text safe to stand in a page. */
final class Html {
  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  /** The attributes are markup, with a space in front. */
  static String link(String text, String target, String attributes) {
    return "<a" + attributes + " href=\"" + escape(target) + "\">" + escape(text) + "</a>";
  }
}
