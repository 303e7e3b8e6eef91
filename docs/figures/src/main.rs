//! Makes the drawings of the manual. `scripts/test` checks that those in `docs/images` are current.
//!
//! `cargo run -p ledmux-figures -- docs/images`

mod cards;
mod chart;
mod connector;
mod dithering;
mod matrices;
mod svg;
mod time_line;
mod walls;
#[path = "../../../examples/wired/mod.rs"]
mod wired;
mod wiring;

use std::error::Error;
use std::path::PathBuf;

use critical_section as _;
use svg::Svg;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name the folder to write to")?);
    std::fs::create_dir_all(&folder)?;
    let save =
        |name: &str, svg: Svg| std::fs::write(folder.join(format!("{name}.svg")), svg.finish());
    save("connector", connector::draw())?;
    save("time-line", time_line::draw()?)?;
    save("against-c", chart::draw(include_str!("../../performance.md"))?)?;
    save("multiplexing", matrices::multiplexing())?;
    save("bare-matrix", matrices::bare())?;
    save("charlieplex", matrices::charlieplex())?;
    save("registers", matrices::registers())?;
    save("walls", walls::walls())?;
    save("scan-patterns", walls::scan_patterns())?;
    for board in wiring::BOARDS {
        save(&format!("wiring-{}", board.name), board.draw())?;
    }
    dithering::draw()?.save(folder.join("dithering.png"))?;
    cards::save(&folder)
}
