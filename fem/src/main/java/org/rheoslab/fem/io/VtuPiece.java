package org.rheoslab.fem.io;

/**
 * A piece of a VTU file whose points and elements have been read. Each element is labelled by its place in the piece.
 *
 * @param ends for each dimension, the number of elements up to the end of this piece
 */
record VtuPiece(VtkArrays arrays, VtkXml.Tag tag, int firstNode, int[] ends) {}
