/** The problems and studies of arXiv 2603.28706, and the tutorials. */
open module org.rheoslab.examples {
    requires transitive org.rheoslab.flow;
    requires java.management;
    requires org.apache.commons.csv;

    exports org.rheoslab.examples;
    exports org.rheoslab.examples.study;
    exports org.rheoslab.examples.tutorial;
}
