/** The inexact Newton-Krylov method, with its forcing terms, line searches and stopping tests. */
package org.rheoslab.nonlinear.newton;
