/** Space-time multigrid with Vanka smoothing. */
@SuppressWarnings("module") // org.rheoslab.testing is built later
open module org.rheoslab.multigrid {
    requires transitive org.rheoslab.fem;
    requires transitive org.rheoslab.timedg;
    requires it.unimi.dsi.fastutil.core;

    exports org.rheoslab.multigrid;
    exports org.rheoslab.multigrid.coarse;
    exports org.rheoslab.multigrid.cycle;
    exports org.rheoslab.multigrid.direct;
    exports org.rheoslab.multigrid.form;
    exports org.rheoslab.multigrid.galerkin;
    exports org.rheoslab.multigrid.level;
    exports org.rheoslab.multigrid.policy;
    exports org.rheoslab.multigrid.smoothing;
    exports org.rheoslab.multigrid.internal to
            org.rheoslab.testing;
}
