package org.rheoslab.cli.report;

import java.util.Base64;
import java.util.List;
import org.rheoslab.cli.chart.Picture;

/** Builds an HTML page. Every text passes through one escape, so names from a user's files stay text. */
final class Page {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; max-width: 1100px; margin: 2em auto; padding: 0 1em }
            h2 { border-bottom: 1px solid #ccc; margin-top: 1.6em }
            p { overflow-wrap: anywhere }
            .converged, .stopped, .warning, .failed { padding: .6em 1em; border-left: 5px solid #009e73; background: #e9f7f2 }
            .stopped, .warning { border-color: #e69f00; background: #fdf5e3 }
            .failed { border-color: #d55e00; background: #fcece0 }
            figure { display: inline-block; vertical-align: top; margin: .5em 0; max-width: 100% }
            figure.half { width: 540px }
            img { max-width: 100% }
            figcaption { font-size: 12px; color: #555; width: 0; min-width: 92%; margin: auto }
            table { display: inline-table; vertical-align: top; border-collapse: collapse; margin: 0 2.5em 1em 0 }
            th, td { text-align: left; padding: .1em 1.4em .1em 0; border-bottom: 1px solid #eee; overflow-wrap: anywhere }
            td { font-variant-numeric: tabular-nums }
            </style>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    Page(String title) {
        element("title", title);
        element("h1", title);
    }

    void heading(String text) {
        element("h2", text);
    }

    void paragraph(String text) {
        element("p", text);
    }

    /** Adds a link to a file by its relative path, which must need no escapes in a URL. */
    void link(String text, String path) {
        html.append("<p><a href=\"./")
                .append(escaped(path))
                .append("\">")
                .append(escaped(text))
                .append("</a></p>\n");
    }

    void banner(String status, String text) {
        html.append("<p class=\"").append(escaped(status)).append("\">");
        html.append(escaped(text)).append("</p>\n");
    }

    void figure(Picture picture, boolean halfWidth) {
        html.append(halfWidth ? "<figure class=\"half\">" : "<figure>");
        html.append("<img alt=\"").append(escaped(picture.caption())).append("\" src=\"data:image/png;base64,");
        html.append(Base64.getEncoder().encodeToString(picture.png())).append("\">");
        element("figcaption", picture.caption());
        html.append("</figure>\n");
    }

    /** Adds a table, unless it has no rows. */
    void table(List<String> header, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            html.append("<table>");
            row("th", header);
            rows.forEach(row -> row("td", row));
            html.append("</table>\n");
        }
    }

    String finish() {
        return html + "</html>\n";
    }

    private void row(String tag, List<String> cells) {
        html.append("<tr>");
        cells.forEach(cell -> element(tag, cell));
        html.append("</tr>");
    }

    private void element(String tag, String text) {
        html.append('<').append(tag).append('>').append(escaped(text));
        html.append("</").append(tag).append(">\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cc}", " ");
    }
}
