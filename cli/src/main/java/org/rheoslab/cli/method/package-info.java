/** The names that flags, case files and summaries give to the solver's choices. */
package org.rheoslab.cli.method;
