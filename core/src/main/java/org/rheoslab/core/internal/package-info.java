/** Helpers shared by the packages of this module. Not part of the API. */
package org.rheoslab.core.internal;
