/** The output folder of a run: its lock, its tables, its fields and its summary. */
package org.rheoslab.cli.results;
