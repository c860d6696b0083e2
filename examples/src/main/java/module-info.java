/** The problems and studies of arXiv 2603.28706, and the tutorials. */
open module org.rheoslab.examples {
    requires transitive org.rheoslab.flow;

    exports org.rheoslab.examples;
    exports org.rheoslab.examples.tutorial;
}
