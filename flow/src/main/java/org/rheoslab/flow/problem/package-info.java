/** What is to be solved: a mesh, a fluid, boundary conditions, a body force and an initial velocity. */
package org.rheoslab.flow.problem;
