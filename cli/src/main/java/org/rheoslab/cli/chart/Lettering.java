package org.rheoslab.cli.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** The fonts of all pictures, and whether this machine can draw them. A bare server often cannot. */
final class Lettering {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
    static final boolean AVAILABLE = probe();

    private Lettering() {}

    static double width(String text, Font font) {
        return font.getStringBounds(text, new FontRenderContext(null, true, false))
                .getWidth();
    }

    private static boolean probe() {
        try {
            return width("0", TEXT) > 0;
        } catch (RuntimeException | LinkageError | InternalError e) {
            System.getLogger(Lettering.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "Java finds no fonts, so the pictures have no lettering; the report's captions give"
                                    + " their scales. On Debian, install fontconfig, fonts-dejavu-core and"
                                    + " libharfbuzz0b.");
            return false;
        }
    }
}
