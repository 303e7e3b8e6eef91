//! Works a recording's sample step out from its times.

/// In picoseconds. `gaps` lie between its first samples, and `unit` is what they are rounded to.
pub fn estimate(gaps: &[u64], unit: f64) -> f64 {
    let common = gaps.iter().fold(0, |common, &gap| greatest_divisor(common, gap)) as f64;
    let shortest = gaps.iter().min().map_or(0.0, |&gap| gap as f64);
    if common > unit || shortest == 0.0 {
        return common;
    }
    // A step such as 24 MHz gives no whole number of units, so its gaps only come near multiples.
    let up_to =
        |longest: f64| gaps.iter().map(|&gap| gap as f64).filter(move |&gap| gap <= longest);
    let mean = up_to(shortest + unit).sum::<f64>() / up_to(shortest + unit).count() as f64;
    let fits = |&step: &f64| {
        let is_near =
            |gap: f64| (gap - (gap / step).round() * step).abs() <= unit * (1.0 + gap / mean / 2.0);
        step >= 12.0 * unit && up_to(4.0 * mean).all(is_near)
    };
    (1..=4).map(|samples| mean / f64::from(samples)).find(fits).map_or(common, |step| step + unit)
}

fn greatest_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_divisor(b, a % b) }
}
