/** The flexible GMRES method, the norms it minimises, and the way every solver says why it stopped. */
package org.rheoslab.core.solver;
