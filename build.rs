//! Finds out whether the chip is an AVR that the tuned wires would write nonsense to.

use std::env::var;

/// Their ports, SPI unit or timer 1 are not where the ATmega328P has them.
const OLDER_MEGAS: [&str; 13] =
    ["8", "16", "32", "64", "103", "128", "161", "162", "163", "323", "8515", "8535", "406"];
const NEWER_MEGAS: [&str; 8] = ["808", "809", "1608", "1609", "3208", "3209", "4808", "4809"];
/// These tinies are like the ATmega328P.
const LARGE_TINIES: [&str; 4] = ["48", "88", "87", "167"];

fn has_other_registers(chip: &str) -> bool {
    match (chip.strip_prefix("atmega"), chip.strip_prefix("attiny")) {
        (Some(mega), _) => {
            OLDER_MEGAS.contains(&mega.trim_end_matches('a')) || NEWER_MEGAS.contains(&mega)
        }
        (_, Some(tiny)) => !LARGE_TINIES.contains(&tiny),
        // The second kind is such as avr128da48, not an architecture such as avr5.
        _ => chip.starts_with("atxmega") || chip.starts_with("avr") && chip.contains(['d', 'e']),
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(avr_other_registers)");
    let (flags, target) =
        (var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default(), var("TARGET").unwrap_or_default());
    let named = flags.rsplit('\x1f').find_map(|flag| Some(flag.split_once("target-cpu=")?.1));
    if target.starts_with("avr")
        && has_other_registers(named.unwrap_or(target.trim_start_matches("avr-")))
    {
        println!("cargo::rustc-cfg=avr_other_registers");
    }
}
