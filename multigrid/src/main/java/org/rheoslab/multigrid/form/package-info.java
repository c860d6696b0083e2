/** Weak forms as DG in time and multigrid need them, for equations of any kind. */
package org.rheoslab.multigrid.form;
