//! Sets the medians of one run side by side.

use std::path::Path;

fn median_ns(results: &Path, group: &str, name: &str) -> Option<f64> {
    let text = std::fs::read(results.join(group).join(name).join("new/estimates.json")).ok()?;
    serde_json::from_slice::<serde_json::Value>(&text).ok()?["median"]["point_estimate"].as_f64()
}

pub fn against_others(results: &Path, groups: &[String]) {
    println!(
        "\n| Work | ledmux | hub75 / ledmux | hub75-framebuffer / ledmux |\n|---|---|---|---|"
    );
    for group in groups {
        let Some(ours) = median_ns(results, group, "ledmux") else { continue };
        let ratio = |name: &str| {
            median_ns(results, group, name)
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
            Some(median_ns(results, group, &panels.to_string())? / median_ns(results, group, "1")?)
        };
        if let (Some(drawing), Some(refresh)) = (ratio("chain drawing"), ratio("chain refresh")) {
            println!("| {panels} | {bytes} | {drawing:.1} | {refresh:.1} |");
        }
    }
}
