// The paper's main experiment: eight phantoms, eight policies, ten trials.
// The argument, if given, is the result folder.
output = getArgument();
if (output == "") {
    output = getDirectory("Folder for the results");
}
run("SAVER Study", "output='" + replace(output, "'", "''") + "'");
