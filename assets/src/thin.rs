//! Makes an animation smaller: by fewer frames, or by fewer colours.

use std::collections::BTreeMap;

use image::RgbaImage;

use crate::color::{BLACK, CLEAR};
use crate::encode::Frame;

/// Keeps every nth picture for as long as it and those left out after it would show.
pub fn every_nth(pictures: &[(RgbaImage, u32)], nth: usize) -> Vec<Frame> {
    let mut frames = Vec::new();
    for group in pictures.chunks(nth) {
        let mut left: u64 = group.iter().map(|(_, ms)| u64::from(*ms)).sum();
        // A delay beyond 16 bits is kept by repeating the frame.
        for _ in 0..left.div_ceil(u16::MAX.into()).max(1) {
            let delay_ms = left.min(u16::MAX.into()) as u16;
            frames.push(Frame { picture: group[0].0.clone(), delay_ms });
            left -= u64::from(delay_ms);
        }
    }
    frames
}

/// A colour, and how many pixels have it.
type Counted = ([u8; 4], u64);

fn mean(colors: &[Counted], channel: usize) -> f64 {
    let sum: u64 = colors.iter().map(|(color, count)| u64::from(color[channel]) * count).sum();
    sum as f64 / colors.iter().map(|(_, count)| count).sum::<u64>() as f64
}

/// The channel in which the colours differ most, and by how much.
fn widest(colors: &[Counted]) -> (u64, usize) {
    let spread = |channel: usize| {
        let mean = mean(colors, channel);
        let squares = colors
            .iter()
            .map(|(color, count)| (f64::from(color[channel]) - mean).powi(2) * *count as f64);
        (squares.sum::<f64>().ceil() as u64, channel)
    };
    (0..3).map(spread).max().unwrap_or_default()
}

/// Splits the colours into a number of groups, and gives each group its commonest.
///
/// Transparent pixels stay so, and do not count. It says whether there were more colours.
pub fn fewer_colors(pictures: &mut [(RgbaImage, u32)], most: usize) -> bool {
    let mut counts: BTreeMap<[u8; 4], u64> = BTreeMap::new();
    pictures
        .iter()
        .flat_map(|(picture, _)| picture.pixels())
        .for_each(|pixel| *counts.entry(pixel.0).or_default() += 1);
    counts.remove(&CLEAR);
    if counts.len() <= most {
        return false;
    }
    let rated = |colors: Vec<Counted>| (widest(&colors), colors);
    let mut groups = vec![rated(counts.into_iter().collect())];
    while groups.len() < most {
        groups.sort_by_key(|group| group.0);
        let Some(((_, channel), colors)) = groups.pop_if(|group| group.1.len() > 1) else { break };
        let mean = mean(&colors, channel);
        let (low, high) =
            colors.into_iter().partition(|(color, _)| f64::from(color[channel]) < mean);
        groups.extend([low, high].map(rated));
    }
    let mut replacements: BTreeMap<[u8; 4], [u8; 4]> = [(CLEAR, CLEAR)].into();
    for (_, colors) in groups {
        let commonest =
            colors.iter().max_by_key(|(_, count)| count).map_or(BLACK, |counted| counted.0);
        replacements.extend(colors.iter().map(|(color, _)| (*color, commonest)));
    }
    pictures
        .iter_mut()
        .flat_map(|(picture, _)| picture.pixels_mut())
        .for_each(|pixel| pixel.0 = replacements[&pixel.0]);
    true
}
