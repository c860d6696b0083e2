/** Generators and contracts for testing your own parts with jqwik. */
open module org.rheoslab.testing {
    requires transitive net.jqwik.api;
    requires transitive org.rheoslab.multigrid;
    requires transitive org.rheoslab.nonlinear;

    exports org.rheoslab.testing;
}
