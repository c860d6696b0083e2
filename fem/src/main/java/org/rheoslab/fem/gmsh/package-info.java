/** The former entry to Gmsh's files. {@link org.rheoslab.fem.io.MeshFile} reads them, and other formats too. */
package org.rheoslab.fem.gmsh;
