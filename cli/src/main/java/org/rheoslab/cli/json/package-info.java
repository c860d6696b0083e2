/** The one form in which the command line writes JSON. */
package org.rheoslab.cli.json;
