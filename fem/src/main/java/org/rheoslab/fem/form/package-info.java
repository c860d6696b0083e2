/**
 * Weak forms. A {@link org.rheoslab.fem.form.Term} states its residual once, over named {@link
 * org.rheoslab.fem.form.Field}s. A {@link org.rheoslab.fem.form.WeakForm} derives the Jacobian, its transpose and the local
 * matrices from that, and runs all of them on SIMD kernels.
 *
 * <pre>{@code
 * Field.OfScalar u = Field.scalar("u");
 * Term heat = Term.inCells(q -> {
 *     q.test(u, q.rate(u));
 *     q.testGradient(u, q.gradient(u).times(q.value(u).exp()));
 * });
 * }</pre>
 */
package org.rheoslab.fem.form;
