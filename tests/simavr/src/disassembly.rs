//! Follows calls through a firmware's disassembly.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use crate::firmware::path_of;

/// Stands for a call through a pointer, which could lead anywhere.
const INDIRECT: &str = "an indirect call, which may panic";

/// For each function, those that it calls or jumps to.
fn calls(firmware: &str) -> BTreeMap<String, BTreeSet<String>> {
    let output = Command::new("avr-objdump").arg("-d").arg(path_of(firmware)).output();
    let listing = String::from_utf8(output.expect("avr-objdump runs").stdout).expect("text");
    let mut calls: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    let mut function = String::new();
    for line in listing.lines() {
        let symbol = line.rsplit_once('<').and_then(|(_, rest)| rest.split(['+', '>']).next());
        let callee = match (line.split('\t').nth(2).map(str::trim), symbol) {
            (None, Some(symbol)) => {
                function = symbol.into();
                continue;
            }
            (Some("call" | "rcall" | "jmp" | "rjmp"), Some(symbol)) => symbol,
            (Some("icall" | "eicall"), _) => INDIRECT,
            _ => continue,
        };
        calls.entry(function.clone()).or_default().insert(callee.into());
    }
    calls
}

/// The panic code that can be reached from the functions whose names start with `prefix`.
pub fn panics_behind(firmware: &str, prefix: &str) -> Vec<String> {
    let calls = calls(firmware);
    let mut open: Vec<&String> = calls.keys().filter(|name| name.starts_with(prefix)).collect();
    assert!(!open.is_empty(), "{firmware} has no function {prefix}");
    let mut reached = BTreeSet::new();
    while let Some(function) = open.pop() {
        if reached.insert(function) {
            open.extend(calls.get(function).into_iter().flatten());
        }
    }
    reached.into_iter().filter(|name| name.contains("panic")).cloned().collect()
}
