/** The command line: one class for each command, on the library's public API. */
package org.rheoslab.cli;
