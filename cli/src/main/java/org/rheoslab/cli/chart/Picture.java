package org.rheoslab.cli.chart;

/**
 * A drawn chart.
 *
 * @param png the bytes of a PNG file
 * @param caption its title and scales in words
 */
public record Picture(byte[] png, String caption) {}
