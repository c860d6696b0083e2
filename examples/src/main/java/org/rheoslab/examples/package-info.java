/** The experiments of arXiv 2603.28706, and flows with exact solutions. */
package org.rheoslab.examples;
