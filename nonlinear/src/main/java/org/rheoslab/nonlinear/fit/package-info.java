/** Finds the parameters of a viscosity law from a measured flow curve. */
package org.rheoslab.nonlinear.fit;
