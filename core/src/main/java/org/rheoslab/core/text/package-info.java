/** Reading text as people save it, and replacing files so that a crash never leaves half of one. */
package org.rheoslab.core.text;
