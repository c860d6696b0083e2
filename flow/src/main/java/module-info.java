/** Incompressible flow of generalised Newtonian fluids. A program that solves flows requires this module alone. */
open module org.rheoslab.flow {
    requires transitive org.rheoslab.multigrid;
    requires transitive org.rheoslab.nonlinear;
    requires it.unimi.dsi.fastutil.core;

    exports org.rheoslab.flow;
    exports org.rheoslab.flow.adapt;
    exports org.rheoslab.flow.checkpoint;
    exports org.rheoslab.flow.discrete;
    exports org.rheoslab.flow.form;
    exports org.rheoslab.flow.problem;
    exports org.rheoslab.flow.result;
}
