//! Says so where an array could be read in another way too.

use super::Layout;
use super::choice::Reading;
use super::preprocess::Notes;

/// How often neighbours differ in the picture's top left part. Scrambled pictures are restless.
fn restlessness(layout: Layout, reading: &Reading, bytes: &[u8]) -> u32 {
    let (width, height) = (reading.size.0.min(256), reading.size.1.min(256));
    let color =
        |x: u32, y: u32| layout.color(bytes, reading.size, x.min(width - 1), y.min(height - 1));
    let edges = |x: u32, y: u32| {
        u32::from(color(x, y) != color(x + 1, y)) + u32::from(color(x, y) != color(x, y + 1))
    };
    (0..height).flat_map(|y| (0..width).map(move |x| edges(x, y))).sum()
}

/// `bytes` are the first picture of a reading whose layout the user has not chosen.
pub fn about(reading: &Reading, bytes: &[u8], notes: &Notes) -> Option<String> {
    match reading.layout {
        Layout::Argb => return Some("its pixels are read as 0xAARRGGBB; if the colours are wrong, give --layout abgr or rgba".into()),
        Layout::Rows => {}
        _ => return None,
    }
    let deeper = [
        (Layout::Grey, "1 byte a pixel: --layout grey or rgb332"),
        (Layout::MatrixPanel, "the buffer of Adafruit's RGB matrix Panel: --layout matrix-panel"),
        (Layout::Rgb565, "2 bytes a pixel: --layout rgb565 or rgb565-le"),
        (Layout::Rgb888, "3 bytes a pixel: --layout rgb888"),
        (Layout::Rgba, "4 bytes a pixel: --layout rgba"),
    ];
    let length = |layout: Layout| layout.length(reading.size, 1);
    let frames = reading.total / reading.length;
    let whole = deeper.iter().find(|(layout, _)| length(*layout) == reading.total);
    let several =
        deeper[2..].iter().find(|(layout, _)| reading.total.is_multiple_of(length(*layout)));
    if let Some((_, other)) = whole.or(several).filter(|_| frames > 1) {
        return Some(format!(
            "it is read as {frames} frames of 1 bit (--layout rows), but might be {other}"
        ));
    }
    let is_calmer = |layout: Layout| {
        length(layout) == bytes.len()
            && 6 * restlessness(layout, reading, bytes)
                < 5 * restlessness(Layout::Rows, reading, bytes)
    };
    let other = if notes.is_from_lcd_assistant || is_calmer(Layout::Vertical) {
        "be vertical: --layout vertical"
    } else if reading.array.name.ends_with("_bits") || is_calmer(Layout::Xbm) {
        "have the left pixel lowest: --layout xbm"
    } else {
        return None;
    };
    Some(format!("it is read row by row (--layout rows), but its bytes might {other}"))
}
