/** Linearisations of the viscous stress: the exact derivative, and stand-ins for it that converge from farther off. */
package org.rheoslab.nonlinear.tangent;
