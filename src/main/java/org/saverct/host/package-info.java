/** Where commands are run from: ImageJ's menus and macros, SciJava, and the command line. */
package org.saverct.host;
