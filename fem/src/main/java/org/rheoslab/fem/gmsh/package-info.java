/** Reads meshes in Gmsh's MSH format. */
package org.rheoslab.fem.gmsh;
