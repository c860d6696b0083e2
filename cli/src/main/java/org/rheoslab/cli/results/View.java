package org.rheoslab.cli.results;

/**
 * The box that the pictures of the fields show.
 *
 * @param from its least coordinates
 * @param to its greatest
 */
public record View(double[] from, double[] to) {}
