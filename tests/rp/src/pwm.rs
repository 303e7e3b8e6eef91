//! A 128x64 panel at 10 bits with each family of PWM chips, on the RP2040.

use ledmux_rp_rig::{Pico, firmware};
use ledmux_sim::{Board, Hub75, PwmChip};

const MEASURED_MS: u64 = 20;
const PICTURES: f64 = 120.0;
const CPU_PERCENT: f64 = 1.0;
/// With the scans a second that each must reach.
const CHIPS: [(&str, PwmChip, f64); 3] = [
    ("fm6353", PwmChip::Fm6353, 2_300.0),
    ("fm6363", PwmChip::Fm6363, 3_840.0),
    ("fm6373", PwmChip::Fm6373, 3_840.0),
];

/// Pictures and scans a second, and the processor's share.
fn measure(name: &str, chip: PwmChip) -> Result<[f64; 3], String> {
    let board = Board::hub75_of(Hub75::new(128, 64).pwm_chip(chip));
    let mut pico = Pico::start(&firmware("rp2040-trials"), &format!("large-{name}"), board)?;
    pico.run_through_mark()?;
    let until_a_picture = |pico: &mut Pico| {
        let pictures = pico.board.pwm_pictures();
        pico.run_until(|pico| pico.board.pwm_pictures() > pictures)?;
        Ok::<_, String>((pico.cycle, pico.busy, pico.board.pwm_pictures()))
    };
    let before = until_a_picture(&mut pico)?;
    let scans = pico.run_for_ms(MEASURED_MS)?.frame_rate();
    let after = until_a_picture(&mut pico)?;
    if let Some(violation) = pico.board.violations().first() {
        return Err(format!("{name}: {violation}"));
    }
    let cycles = (after.0 - before.0) as f64;
    let pictures = (after.2 - before.2) as f64 * 1_000.0 * pico.cycles_per_ms as f64 / cycles;
    Ok([pictures, scans, 100.0 * (after.1 - before.1) as f64 / cycles])
}

pub fn report() -> Result<(), String> {
    println!("\n| 128x64, 10 bits | Pictures | Scans | CPU % | Budget |");
    println!("|-----------------|----------|-------|-------|--------|");
    let mut missed = String::new();
    for (name, chip, least_scans) in CHIPS {
        let [pictures, scans, cpu] = measure(name, chip)?;
        println!(
            "| {name:15} | {pictures:8.0} | {scans:5.0} | {cpu:5.2} | {PICTURES}, {least_scans}, {CPU_PERCENT} |"
        );
        let holds = pictures >= PICTURES && scans >= least_scans && cpu < CPU_PERCENT;
        missed.extend((!holds).then(|| format!("\n  {name}")));
    }
    println!(
        "\nansiwen's Hub75SPWM claims, on an RP2350 with two PIO blocks, 60 pictures a second for about 3% of the CPU."
    );
    if missed.is_empty() { Ok(()) } else { Err(format!("out of budget:{missed}")) }
}
