//! Sets the results of one run side by side.

use std::path::Path;

/// The quickest sample's time. A shared machine only ever adds to it, and sways a median twofold.
fn best_ns(results: &Path, group: &str, name: &str) -> Option<f64> {
    let text = std::fs::read(results.join(group).join(name).join("new/sample.json")).ok()?;
    let samples: serde_json::Value = serde_json::from_slice(&text).ok()?;
    let pairs = samples["times"].as_array()?.iter().zip(samples["iters"].as_array()?);
    pairs.filter_map(|(time, passes)| Some(time.as_f64()? / passes.as_f64()?)).reduce(f64::min)
}

pub fn against_others(results: &Path, groups: &[String]) {
    println!(
        "\n| Work | ledmux | hub75 / ledmux | hub75-framebuffer / ledmux |\n|---|---|---|---|"
    );
    for group in groups {
        let Some(ours) = best_ns(results, group, "ledmux") else { continue };
        let ratio = |name: &str| {
            best_ns(results, group, name)
                .map_or("none".into(), |theirs| format!("{:.2}", theirs / ours))
        };
        println!(
            "| {group} | {:.2} µs | {} | {} |",
            ours / 1e3,
            ratio("hub75"),
            ratio("hub75-framebuffer")
        );
    }
}

/// `chains` has each chain's panels and bytes.
pub fn by_chain_length(results: &Path, chains: &[(usize, usize)]) {
    println!("\n| Panels | Bytes | Drawing / one panel | Refresh / one panel |\n|---|---|---|---|");
    for (panels, bytes) in chains {
        let ratio = |group: &str| {
            Some(best_ns(results, group, &panels.to_string())? / best_ns(results, group, "1")?)
        };
        if let (Some(drawing), Some(refresh)) = (ratio("chain drawing"), ratio("chain refresh")) {
            println!("| {panels} | {bytes} | {drawing:.1} | {refresh:.1} |");
        }
    }
}
