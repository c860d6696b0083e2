/**
 * When a multigrid set-up is rebuilt, when a stronger cycle takes over, and how much memory each part may take.
 */
package org.rheoslab.multigrid.policy;
