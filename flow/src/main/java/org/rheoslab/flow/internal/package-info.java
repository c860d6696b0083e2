/** Helpers that the packages of this module share. They are no part of the API. */
package org.rheoslab.flow.internal;
