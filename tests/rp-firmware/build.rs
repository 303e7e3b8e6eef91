//! Makes each still firmware from its example, so that the two cannot drift apart.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const EXAMPLES: &str = "../../examples/rp/src";
const SCENES: &str = "ledmux_scenes::shows::hub75_deep()";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={EXAMPLES}");
    let chip = if env::var("TARGET")?.starts_with("thumbv6m") { "rp2040" } else { "rp2350" };
    let here = env::var("CARGO_MANIFEST_DIR")?;
    println!("cargo::rustc-link-search={here}/../../examples/rp/memory/{chip}");
    for example in fs::read_dir(EXAMPLES)?.chain(fs::read_dir(Path::new(EXAMPLES).join("bin"))?) {
        let example = example?;
        if example.path().is_dir() {
            continue;
        }
        let source = fs::read_to_string(example.path())?;
        if !source.contains(SCENES) {
            continue;
        }
        // `include!` takes no inner attributes.
        let is_kept = |line: &&str| !["//!", "#!["].iter().any(|start| line.starts_with(start));
        let still = source.lines().filter(is_kept).collect::<Vec<&str>>().join("\n");
        let still = still
            .replace(SCENES, "ledmux_rp_tests::still()")
            .replace("GAMMA: bool = true", "GAMMA: bool = false");
        let file = Path::new(&env::var("OUT_DIR")?).join(example.file_name());
        let lines: Vec<&str> = still.lines().filter(|line| !line.contains(".calibrate(")).collect();
        fs::write(file.with_extension("uncalibrated.rs"), lines.join("\n"))?;
        fs::write(file, still)?;
    }
    Ok(())
}
