/** Reads a TOML case file, with its formulas, into the library's description of a flow. */
package org.rheoslab.cli.casefile;
