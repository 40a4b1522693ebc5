/** Benchmarks. Nothing here is part of the program. */
package org.sojourn.bench;
