/** The SciJava commands. Their parameters define the dialogs, macro keys, flags and help. */
package org.saverct.command;
