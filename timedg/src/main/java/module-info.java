/** Discontinuous Galerkin time stepping on Gauss-Radau nodes. */
open module org.rheoslab.timedg {
    requires transitive org.rheoslab.core;

    exports org.rheoslab.timedg;
}
