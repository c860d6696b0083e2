/** Adaptive meshes: what a run asks for, how the error of each cell is found, and which cells change. */
package org.rheoslab.flow.adapt;
