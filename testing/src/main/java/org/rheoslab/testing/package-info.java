/**
 * Property tests for your own viscosity law or tangent, with jqwik. Implement a contract in a test class, or write
 * further properties with the generators.
 */
package org.rheoslab.testing;
