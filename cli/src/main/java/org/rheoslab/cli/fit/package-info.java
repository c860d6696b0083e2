/** The {@code fit} command and its reader for flow curves as rheometers and spreadsheets save them. */
package org.rheoslab.cli.fit;
