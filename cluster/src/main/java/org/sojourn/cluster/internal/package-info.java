/** Runs Sojourn's units of work as tasks of Apache Spark. */
package org.sojourn.cluster.internal;
