//! A 64x32 HUB75 panel on a Raspberry Pi Pico, from a timer, with the colours written a word at a time.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

const BITS: usize = 4;

include!("../port_panel.rs");
