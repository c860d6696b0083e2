/** Short programs that each show one thing. The pages in {@code docs/tutorials} list and explain them. */
package org.rheoslab.examples.tutorial;
