/** Meshes, finite element spaces, weak forms and their matrix-free evaluation. */
open module org.rheoslab.fem {
    requires transitive org.rheoslab.core;
    requires it.unimi.dsi.fastutil.core;
    requires java.xml;

    exports org.rheoslab.fem.form;
    exports org.rheoslab.fem.gmsh;
    exports org.rheoslab.fem.io;
    exports org.rheoslab.fem.matrixfree;
    exports org.rheoslab.fem.mesh;
    exports org.rheoslab.fem.space;
    exports org.rheoslab.fem.vtk;
}
