/** Quadrature rules and polynomial bases on the unit interval. */
package org.rheoslab.core.math;
