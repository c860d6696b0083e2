/**
 * What several packages of multigrid share. It may change.
 */
package org.rheoslab.multigrid.internal;
