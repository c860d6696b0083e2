/** Vectors, operators, FGMRES, quadrature, threads and SIMD kernels. */
@SuppressWarnings("requires-transitive-automatic") // EJML and Commons Math are known by the names of their jars
open module org.rheoslab.core {
    requires transitive commons.math3;
    requires transitive ejml.core;
    requires transitive ejml.ddense;
    requires static transitive org.jspecify;
    requires it.unimi.dsi.fastutil.core;
    requires org.objectweb.asm;

    exports org.rheoslab.core;
    exports org.rheoslab.core.math;
    exports org.rheoslab.core.simd;
    exports org.rheoslab.core.solver;
    exports org.rheoslab.core.text;

    uses org.rheoslab.core.Communicator.Provider;
}
