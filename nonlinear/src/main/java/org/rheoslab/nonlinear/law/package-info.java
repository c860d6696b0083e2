/**
 * Viscosity laws of generalised Newtonian fluids: the stress is {@code 2 mu(g) D}, where {@code D} is the symmetric
 * velocity gradient and {@code g = sqrt(2 D:D)} the shear rate.
 */
package org.rheoslab.nonlinear.law;
