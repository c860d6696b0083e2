/** Viscosity laws, their tangents and the Newton-Krylov method. */
open module org.rheoslab.nonlinear {
    requires transitive org.rheoslab.core;

    exports org.rheoslab.nonlinear.fit;
    exports org.rheoslab.nonlinear.law;
    exports org.rheoslab.nonlinear.newton;
    exports org.rheoslab.nonlinear.tangent;
}
