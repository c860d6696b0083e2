/** The command that runs the studies of {@link org.rheoslab.examples.study}, and draws their charts. */
package org.rheoslab.cli.study;
