/** Random moves by the probabilities of each step. */
package org.sojourn.sim.internal.steps;
