/** Short drivers that each show one thing. {@code docs/tutorials.md} shows the same sources. */
package org.rheoslab.examples.tutorial;
