/**
 * Reads mesh files. Each format has a parser that fills one neutral description of nodes, elements and groups, and one
 * converter makes the mesh from it.
 */
package org.rheoslab.fem.io;
