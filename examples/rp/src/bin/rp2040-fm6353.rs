//! A 64x32 HUB75 panel with FM6353 chips, which make their own PWM. It is wired as for `rp2040-pio`.
#![no_std]
#![no_main]

const CHIP: hub75::Chip = hub75::Chip::FM6353;

include!("../pwm_panel.rs");
