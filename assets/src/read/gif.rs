//! Fixes what browsers forgive in a GIF, and the decoder does not.

use super::Warnings;

const EXTENSION: u8 = 0x21;
const IMAGE: u8 = 0x2C;
const TRAILER: u8 = 0x3B;
const FRAME_CONTROL: u8 = 0xF9;

/// The bytes of the palette that a block's flags announce.
fn palette_length(flags: u8) -> usize {
    if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) }
}

/// Where a run of sub-blocks ends.
fn after_data(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        let length = *bytes.get(at)?;
        at += 1 + usize::from(length);
        if length == 0 {
            return Some(at);
        }
    }
}

/// The file with only its frames and their timing, and a trailer. None if it ends within a block.
pub fn tidy(bytes: &[u8], warnings: &mut Warnings) -> Option<Vec<u8>> {
    let mut at = 13 + palette_length(*bytes.get(10)?);
    let (mut tidied, mut last) = (bytes.get(..at)?.to_vec(), TRAILER);
    let mut strays: usize = 0;
    loop {
        let (end, is_needed) = match bytes.get(at) {
            Some(&EXTENSION) => (after_data(bytes, at + 2)?, bytes[at + 1] == FRAME_CONTROL),
            Some(&IMAGE) => {
                (after_data(bytes, at + 11 + palette_length(*bytes.get(at + 9)?))?, true)
            }
            Some(&TRAILER) => break,
            Some(&byte) => {
                strays += usize::from(byte != 0);
                (at + 1, false)
            }
            None if last == IMAGE => {
                warnings
                    .push("the GIF has no trailer, so frames may be missing from its end".into());
                break;
            }
            None => return None,
        };
        if is_needed {
            tidied.extend(&bytes[at..end]);
            last = bytes[at];
        }
        at = end;
    }
    // The smallest frame is longer than this.
    if strays > 8 {
        warnings.push(format!(
            "{strays} bytes of the GIF belong to no block, so a frame may be missing"
        ));
    }
    tidied.push(TRAILER);
    Some(tidied)
}
