/**
 * Levels, the transfers between them, and the way in which their local matrices reach the parts that are made from them.
 */
package org.rheoslab.multigrid.level;
