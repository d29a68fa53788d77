// Uses every key of the first release. It must keep running unchanged. Argument: "SAMPLE-DATA|SCRATCH".
paths = split(getArgument(), "|");
data = paths[0] + "/";
out = paths[1] + "/";
setBatchMode(true);

solving = " solver=tikhonov,tv,fbp noise=0.01 prior=0.2 weight=0.05 iterations=5 filter=hann";
scanning = " rays=64 unit=ray roi=20,20,30,30 positions=halton anneal=0.1 tstart=2 tmin=0.2 seed=7";
comparing = " trials=2 checkpoints=16,32 target=0.3 baseline=golden";
reading = " fit=pad values=normalize invert";
scanner = " rotation=5,10 step=10 subrays=2 oversample=2 photons=1e4 attenuation=0.1";
measured = " data=transmission span=180 center=66.5 slices=1 layout=rows endpoint=excluded angles=[" + out
    + "angles.txt] flat=[" + out + "flat.tif] dark=[" + out + "dark.tif] image=[" + data + "sinogram.tif]";
policies = " policies=random,airs,saver,saver-a,saver-o,saver-ao,max-v,min-v,uniform,golden,sobol,ucb,a-optimal,d-optimal,edge";

angles = "";
for (i = 0; i < 120; i++) angles += "" + (1.5 * i) + "\n";
File.saveString(angles, out + "angles.txt");
newImage("dark", "32-bit black", 128, 1, 1);
saveAs("Tiff", out + "dark.tif");
run("Add...", "value=1");
saveAs("Tiff", out + "flat.tif");

run("SAVER Phantom", "phantom=hollow-square rotation=10" + saving("phantom"));
run("SAVER Sinogram", "image=[" + data + "foam-stack.tif] slices=2 rotation=3 step=10 subrays=1" + reading + saving("sinogram"));
run("SAVER Simulate", "image=[" + data + "foam-stack.tif] slices=1,3" + policies + solving + scanning + comparing + reading + scanner + saving("simulate"));
run("SAVER Simulate", "phantom=cross unit=view settings=[" + out + "simulate] roi=4,4,8,8 policies=edge" + saving("again"));
run("SAVER Replay", "policies=edge" + measured + solving + scanning + comparing + saving("replay"));
run("SAVER Reconstruct", measured + solving + saving("reconstruct"));
run("SAVER Reconstruct", "image=[" + out + "simulate/rays.csv] policies=edge trial=2" + saving("rays"));
run("SAVER Study", "phantom=cross,stripes policies=golden shard=1/2 slurm=[] sbatch=[] size=16 output=[" + out + "shard]");
open(data + "foam-stack.tif");
run("SAVER Study", "active slices=2-3 policies=saver" + solving + scanning + comparing + reading + scanner + saving("study"));
print("All keys accepted.");

function saving(name) {
    return " size=16 threads=2 overwrite output=[" + out + name + "]";
}
