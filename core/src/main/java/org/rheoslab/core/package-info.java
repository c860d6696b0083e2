/** Vectors, operators, threads and the other pieces that every Rheoslab module builds on. */
package org.rheoslab.core;
