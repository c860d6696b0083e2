/**
 * Incompressible flow of generalised Newtonian fluids. Describe a {@link org.rheoslab.flow.problem.FlowProblem}, then
 * run it with a {@link org.rheoslab.flow.Simulation}.
 */
package org.rheoslab.flow;
