/** Files and ImageJ's types: images in and out, tables, plots, the report and result folders. */
package org.saverct.io;
