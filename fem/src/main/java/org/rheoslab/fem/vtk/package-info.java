/** Writes fields for ParaView and other VTK readers: one VTU file a time, and a PVD file that lists them. */
package org.rheoslab.fem.vtk;
