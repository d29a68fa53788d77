// Asks of a measured sinogram what a tenth of its rays would have given under three policies.
// It takes the active image, or the argument "SINOGRAM|OUTPUT".
options = "span=180 center=auto size=64 rays=10% policies=edge,sobol,golden solver=tv trials=1";
if (getArgument() != "") {
    paths = split(replace(getArgument(), "'", "''"), "|");
    options += " image='" + paths[0] + "' output='" + paths[1] + "'";
}
run("SAVER Replay", options);
