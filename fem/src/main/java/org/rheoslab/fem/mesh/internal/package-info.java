/** Reference-cell arithmetic that the packages of this module share. Not part of the API. */
package org.rheoslab.fem.mesh.internal;
