/** The saved state of a run, its file format, and a folder that keeps the last two. */
package org.rheoslab.flow.checkpoint;
