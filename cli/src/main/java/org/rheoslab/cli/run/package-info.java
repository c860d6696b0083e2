/** Takes a simulation from start or checkpoint to its end, and records it in a result folder. */
package org.rheoslab.cli.run;
