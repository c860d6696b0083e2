/** Finite element spaces on a mesh: the numbering of unknowns, transfers between spaces, and evaluation at points. */
package org.rheoslab.fem.space;
