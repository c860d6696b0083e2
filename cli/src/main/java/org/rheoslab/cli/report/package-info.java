/** The self-contained page that shows a run, and its pictures. */
package org.rheoslab.cli.report;
