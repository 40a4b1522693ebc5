/** The command line. Its commands, flags and exit codes are public; its classes are not. */
package org.sojourn.cli;
