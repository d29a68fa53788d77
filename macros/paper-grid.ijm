// The paper's whole grid: both noise levels and all four annealing rates. Policies that do not
// anneal are computed once per noise level. The argument, if given, is the result folder.
output = getArgument();
if (output == "") {
    output = getDirectory("Folder for the results");
}
run("SAVER Study", "noise=1e-6,1e-2 anneal=0.01,0.1,1,10 output='" + replace(output, "'", "''") + "'");
