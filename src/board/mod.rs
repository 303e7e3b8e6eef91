//! The boards: for each, where its pixels lie and the order of blank, shift, latch and select.

pub mod bicolor;
mod chain;
pub mod colorduino;
pub mod decade;
mod driver;
pub mod hub75;
pub mod rgb595;

use crate::memory::SharedByte;

/// The `index`th line of a buffer. The test is one that cannot fail, in place of a panic.
#[inline(always)]
fn line(bytes: &[SharedByte], index: usize, length: usize) -> Option<&[SharedByte]> {
    if index < bytes.len() / length {
        bytes.get(index * length..(index + 1) * length)
    } else {
        None
    }
}
