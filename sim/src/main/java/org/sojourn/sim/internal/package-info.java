/** The simulator's machinery. Not for outside programs: it may change in any release. */
package org.sojourn.sim.internal;
