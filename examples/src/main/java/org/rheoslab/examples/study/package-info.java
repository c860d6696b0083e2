/** The tables and figures of arXiv 2603.28706, computed anew beside the published numbers. */
package org.rheoslab.examples.study;
