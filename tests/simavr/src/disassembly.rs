//! Searches a firmware's disassembly for panic code, and for a known fault of the compiler.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use crate::firmware::path_of;

/// Stands for a call through a pointer, which could lead anywhere.
const INDIRECT: &str = "an indirect call, which may panic";

fn listing(firmware: &str) -> String {
    let output = Command::new("avr-objdump").arg("-d").arg(path_of(firmware)).output();
    String::from_utf8(output.expect("avr-objdump runs").stdout).expect("text")
}

/// The instructions that use r0 as a product after the compiler has saved SREG in it.
///
/// LLVM does that to reach beyond 63 bytes of stack frame, even while r0 is in use.
pub fn lost_products(firmware: &str) -> Vec<String> {
    lost_products_in(&listing(firmware))
}

fn lost_products_in(listing: &str) -> Vec<String> {
    let (mut lost, mut holds_status) = (Vec::new(), false);
    for line in listing.lines() {
        match line.split('\t').map(str::trim).collect::<Vec<&str>>()[..] {
            [_, _, "in", "r0, 0x3f", ..] => holds_status = true,
            [_, _, "out", ..] => {}
            [_, _, name, operands, ..] if name.contains("mul") || operands.starts_with("r0,") => {
                holds_status = false
            }
            [_, _, _, operands, ..] if holds_status && operands.ends_with(", r0") => {
                lost.push(line.into())
            }
            [""] => holds_status = false,
            _ => {}
        }
    }
    lost
}

/// For each function, those that it calls or jumps to.
fn calls(firmware: &str) -> BTreeMap<String, BTreeSet<String>> {
    let listing = listing(firmware);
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

#[test]
fn a_lost_product_is_found() {
    let (product, save, add) =
        ("0:\t\tmul\tr31, r20\n", "2:\t\tin\tr0, 0x3f\n", "4:\t\tadd\tr18, r0\n");
    assert_eq!(lost_products_in(&[product, save, add].concat()).len(), 1);
    assert_eq!(lost_products_in(&[save, product, add].concat()).len(), 0);
}
