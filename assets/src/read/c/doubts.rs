//! Says so where an array could be read in another way too.

use super::Layout;
use super::arrays::File;
use super::reading::Reading;
use crate::read::Size;

/// Why a reading does not fit.
pub fn misfit(reading: &Reading) -> String {
    let ((width, height), total, length) = (reading.size, reading.total(), reading.length);
    let counts = match reading.layout {
        Layout::ZeroOne => {
            format!("{total} values of 0 or 1, and {width}x{height} LEDs take {length}")
        }
        layout if layout.is_one_bit() => {
            format!("{total} bytes, and a bitmap of {width}x{height} takes {length}")
        }
        _ => format!("{total} bytes, and a picture of {width}x{height} takes {length}"),
    };
    let advice = if reading.shape.is_ragged {
        "some of its inner braces hold fewer than others"
    } else {
        "check --size and --layout"
    };
    format!("it has {counts}; {advice}")
}

/// Such as `rowPins[] = {2, 7, 19, 5, 13, 18, 12, 16}`, which has the length of a picture.
pub fn is_list_of_pins(file: &File, reading: &Reading) -> bool {
    let (name, shape) = (reading.array.name.to_lowercase(), &reading.shape);
    let is_named_so =
        ["pin", "row", "col", "anode", "cathode"].iter().any(|word| name.contains(word));
    let is_plain = !shape.has_binary && !shape.has_hexadecimal && shape.bits < 128;
    let taken = || file.values(reading.array).fold(0_u128, |taken, pin| taken | 1 << pin);
    is_named_so && is_plain && taken().count_ones() as usize == shape.count
}

/// Such as `int notes[6][2]`: a grid that is too narrow for a picture, or would have only blue in it.
pub fn is_table(reading: &Reading) -> bool {
    let (shape, (width, height)) = (&reading.shape, reading.size);
    let has_wide_pixels = reading.element > 1 && !reading.layout.is_one_bit() && !shape.has_colors;
    reading.is_grid() && has_wide_pixels && (width.min(height) < 4 || shape.bits < 256)
}

/// Such as `[8][25]`, which is as likely eight frames of 5x5 as one picture. It returns their side.
pub fn square_frames(reading: &Reading) -> Option<u32> {
    let (width, height) = reading.size;
    let is_unusual =
        !width.is_multiple_of(8) || reading.array.name.ends_with("_data") && width > 2 * height;
    let is_in_doubt = reading.is_grid() && reading.frames() == 1 && width > height && is_unusual;
    Some(width.isqrt()).filter(|side| is_in_doubt && *side >= 4 && side * side == width)
}

/// `given` is the user's size, and `stated` are the file's.
pub fn about_size(reading: &Reading, given: Option<Size>, stated: &[Size]) -> Option<String> {
    let (width, height) = reading.size;
    if stated.contains(&reading.size) {
        return None;
    }
    if given.is_some() {
        let (width, height) = stated.first()?;
        return Some(format!("it states a size of {width}x{height}, and is read as --size says"));
    }
    if is_table(reading) {
        return Some(format!(
            "it is read as {width}x{height} by its form, but {:.40} might be a table of numbers: choose with --array and --size",
            reading.array.name
        ));
    }
    // Pictures as wide as this are for panels, and those have a multiple of 8 columns.
    let is_long = width > 4 * height || width > height && width >= 12 && !width.is_multiple_of(8);
    let may_be_frames = reading.frames() == 1 && is_long;
    (may_be_frames || matches!(reading.layout, Layout::UnoR4 | Layout::Packed)).then(|| {
        format!(
            "it states no size, so it is read as {width}x{height} by its form; --size gives another"
        )
    })
}

/// `bytes` are the first picture of a reading whose layout the user has not chosen.
pub fn about(
    file: &File,
    reading: &Reading,
    rival: Option<&Reading>,
    bytes: &[u8],
) -> Option<String> {
    let (shape, is_followed) = (&reading.shape, reading.follows_the_braces());
    let rival = rival.filter(|rival| {
        let is_as_good = rival.follows_the_braces()
            || !is_followed && rival.layout.is_one_bit() && reading.layout.is_one_bit();
        is_as_good && !reading.is_plainly_leds() && !rival.leaves_bits_out()
    });
    let doubt = if reading.missing > 0 {
        format!("its last {} values are missing, and are 0 as in C", reading.missing)
    } else if shape.is_ragged {
        "its inner braces hold different numbers of values: check the preview".into()
    } else if is_list_of_pins(file, reading) {
        format!("{} might be a list of pins: choose with --array and --size", reading.array.name)
    } else if let Some(rival) = rival {
        format!("might be --layout {}", rival.layout.name())
    } else if let Some(inner) = shape.inner().filter(|_| !is_followed) {
        format!(
            "its inner braces hold {inner} values, which is no pixel, row or picture: check --size and --layout"
        )
    } else if reading.leaves_bits_out() {
        "some of its bits lie beyond that width: check --size".into()
    } else if reading.layout == Layout::Argb && reading.is_grid() && reading.frames() == 1 {
        "if each pair of braces is a frame, give --size; if the colours are wrong, --layout abgr or rgba".into()
    } else if reading.layout == Layout::Argb {
        "if the colours are wrong, give --layout abgr or rgba".into()
    } else if reading.layout == Layout::Rows {
        deeper(reading).or_else(|| reordered(file, reading, bytes))?
    } else {
        return None;
    };
    let ((width, height), frames, layout) = (reading.size, reading.frames(), reading.layout.name());
    let plural = if frames == 1 { "" } else { "s" };
    Some(format!(
        "it is read as {frames} frame{plural} of {width}x{height} with --layout {layout}, but {doubt}"
    ))
}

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

/// Several bitmaps might be fewer pictures with more bits.
fn deeper(reading: &Reading) -> Option<String> {
    let deeper = [
        (Layout::Grey, "1 byte a pixel: --layout grey, rgb332 or zero-one"),
        (Layout::MatrixPanel, "the buffer of Adafruit's RGB matrix Panel: --layout matrix-panel"),
        (Layout::Rgb565, "2 bytes a pixel: --layout rgb565 or rgb565-le"),
        (Layout::Rgb888, "3 bytes a pixel: --layout rgb888"),
        (Layout::Rgba, "4 bytes a pixel: --layout rgba"),
    ];
    let (shape, length) = (&reading.shape, |layout: Layout| layout.length(reading.size, 1));
    if reading.frames() == 1 || shape.has_binary {
        return None;
    }
    if shape.bits == 1 {
        return Some("its values are only 0 and 1: for one an LED, check --size".into());
    }
    let whole = deeper.iter().find(|(layout, _)| length(*layout) == reading.total());
    let several =
        deeper[2..].iter().find(|(layout, _)| reading.total().is_multiple_of(length(*layout)));
    let by_length = whole.or(several).filter(|_| !reading.follows_the_braces());
    let (_, other) = if reading.is_grid() { &deeper[0] } else { by_length? };
    Some(format!("might be {other}"))
}

/// A bitmap's bits might be in another order.
fn reordered(file: &File, reading: &Reading, bytes: &[u8]) -> Option<String> {
    let is_calmer = |layout: Layout| {
        bytes.len() >= 8
            && layout.length(reading.size, 1) == bytes.len()
            && 6 * restlessness(layout, reading, bytes)
                < 5 * restlessness(Layout::Rows, reading, bytes)
    };
    if file.notes.is_from_lcd_assistant || is_calmer(Layout::Vertical) {
        Some("its bytes might be vertical: --layout vertical".into())
    } else if reading.array.name.ends_with("_bits") || is_calmer(Layout::Xbm) {
        Some("its bytes might have the left pixel lowest: --layout xbm".into())
    } else {
        None
    }
}
