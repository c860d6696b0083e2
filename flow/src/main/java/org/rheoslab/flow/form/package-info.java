/** What a term of the flow's equations is written with: the fields, the density and the fluid's stress. */
package org.rheoslab.flow.form;
