/**
 * The discrete Navier-Stokes equations of one time step, and the Newton-multigrid solver put together for them.
 *
 * <p>Start at {@link org.rheoslab.flow.discrete.FlowSystem}.
 */
package org.rheoslab.flow.discrete;
