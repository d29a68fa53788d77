/** The keys: what each means, and how their text becomes typed settings. */
package org.saverct.command.option;
