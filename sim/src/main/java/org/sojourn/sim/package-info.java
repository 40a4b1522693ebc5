/** Individual lives, simulated in continuous time. It shares no mathematics with the life tables by formula. */
package org.sojourn.sim;
