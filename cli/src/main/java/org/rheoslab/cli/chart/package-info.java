/** Line charts and field pictures as PNG, drawn by JFreeChart, also on a machine that has no fonts. */
package org.rheoslab.cli.chart;
