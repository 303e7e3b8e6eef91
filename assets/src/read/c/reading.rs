//! The ways in which one array can be read as pictures.

use std::rc::Rc;

use super::Layout;
use super::arrays::{Array, File};
use super::shape::Shape;
use crate::read::Size;

/// The LEDs of an Arduino Uno R4.
const UNO_R4: Size = (12, 8);
const MOST_DECLARED: u64 = 1 << 22;

#[derive(Clone)]
pub struct Reading<'a> {
    pub array: &'a Array<'a>,
    pub shape: Rc<Shape>,
    pub size: Size,
    pub layout: Layout,
    /// The bytes of an element, and of a picture.
    pub element: usize,
    pub length: usize,
    /// The zeroes with which C fills the array up to its declared length, if they complete its last picture.
    pub missing: usize,
}

impl<'a> Reading<'a> {
    pub fn new(array: &'a Array<'a>, shape: Rc<Shape>, size: Size, layout: Layout) -> Self {
        let element = match layout {
            Layout::ZeroOne => 1,
            Layout::Grey | Layout::Rgb332 | Layout::Rgb888 | Layout::Rgba
                if shape.bits < 256 && !shape.has_colors =>
            {
                1
            }
            _ => element(array, &shape, layout),
        };
        // Rows that are narrower than an element of 64 bits share it.
        let length = layout.length(size, if element == 8 && size.0 <= 32 { 1 } else { element });
        let missing = match array.dimensions[..] {
            [Some(declared @ ..MOST_DECLARED)]
                if (declared as usize * element).is_multiple_of(length) =>
            {
                Some((declared as usize).saturating_sub(shape.count))
                    .filter(|missing| missing * element < length)
                    .unwrap_or(0)
            }
            _ => 0,
        };
        Self { array, shape, size, layout, element, length, missing }
    }

    /// The bytes of the whole array.
    pub fn total(&self) -> usize {
        self.element * (self.shape.count + self.missing)
    }

    pub fn frames(&self) -> usize {
        self.total() / self.length
    }

    pub fn fits(&self) -> bool {
        self.total().is_multiple_of(self.length)
    }

    /// Zeroes and ones that are written as such leave no doubt.
    pub fn is_plainly_leds(&self) -> bool {
        self.layout == Layout::ZeroOne && !self.shape.has_hexadecimal
    }

    /// Whether the array's last two dimensions are the picture's rows and columns.
    pub fn is_grid(&self) -> bool {
        self.shape.dimensions.ends_with(&[self.size.1 as usize, self.size.0 as usize])
    }

    /// Whether the innermost braces hold a pixel, a row or a picture.
    pub fn follows_the_braces(&self) -> bool {
        let (width, height) = (self.size.0 as usize, self.size.1 as usize);
        self.shape.inner().is_some_and(|inner| {
            let bytes = inner * self.element;
            let is_pixel = !self.layout.is_one_bit() && bytes * width * height == self.length;
            is_pixel || bytes * height == self.length || bytes == self.length
        })
    }

    /// The bits that are left over where each element is one row, if some value has one of them set.
    fn used_padding(&self) -> Option<u32> {
        let is_row =
            self.layout == Layout::Rows && self.length == self.element * self.size.1 as usize;
        let padding = (8 * self.element as u32).checked_sub(self.size.0).filter(|_| is_row)?;
        (self.shape.bits.trailing_zeros() < padding).then_some(padding)
    }

    /// Rows such as `B10001`, five wide, lie in the low bits of their elements.
    fn shift(&self) -> Option<u32> {
        self.used_padding().filter(|_| self.shape.bits >> self.size.0 == 0)
    }

    pub fn leaves_bits_out(&self) -> bool {
        self.used_padding().is_some() && self.shift().is_none()
    }

    pub fn bytes<'f>(&self, file: &'f File<'f>) -> impl Iterator<Item = u8> + use<'f>
    where
        'a: 'f,
    {
        let (element, layout, shift) = (self.element, self.layout, self.shift().unwrap_or(0));
        file.values(self.array).chain(std::iter::repeat_n(0, self.missing)).flat_map(move |value| {
            let value = if layout == Layout::ZeroOne { value.min(1) } else { value << shift };
            let place = move |at: usize| if layout == Layout::Xbm { at } else { element - 1 - at };
            (0..element).map(move |at| value.to_le_bytes()[place(at)])
        })
    }
}

/// The bytes of an element. Where the type does not tell, the values and the layout do.
fn element(array: &Array, shape: &Shape, layout: Layout) -> usize {
    let least = [1, 2, 4].into_iter().find(|bytes| shape.bits >> (8 * bytes) == 0).unwrap_or(8);
    match array.element_bytes() {
        _ if shape.has_colors => 4,
        Some(bytes) => bytes,
        None if layout == Layout::UnoR4 => 4,
        None if least == 1 => 1,
        None => least.max(layout.length((1, 1), 1).next_power_of_two()),
    }
}

/// The layouts that the file itself suggests, the likeliest first.
pub fn layouts(file: &File, array: &Array, shape: &Shape) -> Vec<Layout> {
    let is_defined = |name: String| file.notes.constants.contains_key(&name);
    if array.name.strip_suffix("_bits").is_some_and(|stem| is_defined(format!("{stem}_width"))) {
        return vec![Layout::Xbm];
    }
    let is_piskel = file.notes.is_from_piskel
        || is_defined(array.name.to_uppercase().replace("_DATA", "_FRAME_COUNT"));
    let by_type: &[Layout] = match element(array, shape, Layout::Rows) {
        _ if shape.has_colors => return vec![Layout::Xrgb],
        1 => &[Layout::Rows],
        2 | 4 if shape.has_binary => &[Layout::Rows, Layout::Rgb565, Layout::UnoR4, Layout::Packed],
        2 => &[Layout::Rgb565, Layout::Rows],
        4 if is_piskel => &[Layout::Abgr],
        4 if shape.bits >> 24 == 0 => &[Layout::Xrgb, Layout::Rows, Layout::UnoR4, Layout::Packed],
        4 => &[Layout::Argb, Layout::Rows, Layout::UnoR4, Layout::Packed],
        _ => &[Layout::Xbm],
    };
    let by_values = [
        (shape.bits == 1 && !shape.has_binary).then_some(Layout::ZeroOne),
        (shape.bits < 256 && shape.inner() == Some(3)).then_some(Layout::Rgb888),
        (shape.bits < 256 && shape.inner() == Some(4)).then_some(Layout::Rgba),
    ];
    by_values.into_iter().flatten().chain(by_type.iter().copied()).collect()
}

/// Whether a layout that nobody has asked for is worth a thought at this size.
pub fn is_likely(reading: &Reading) -> bool {
    match reading.layout {
        Layout::Rgb565 => reading.element == 2,
        Layout::UnoR4 | Layout::Packed => {
            let is_alone = reading.shape.inner().is_none() && reading.size == UNO_R4;
            let is_padded = !reading.size.0.is_multiple_of(32);
            reading.element == 4 && is_padded && (is_alone || reading.follows_the_braces())
        }
        _ => true,
    }
}

/// The size that an array's own form gives, if its likeliest layout is this.
pub fn size_by_form(array: &Array, shape: &Shape, layout: Layout) -> Option<Size> {
    let size = |width: usize, height: usize| width.try_into().ok().zip(height.try_into().ok());
    let is_per_pixel = layout == Layout::ZeroOne || !layout.is_one_bit();
    match (layout, element(array, shape, layout), &shape.dimensions[..]) {
        // LED Matrix Editor has a whole 8x8 picture in each element.
        (_, 8, _) => Some((8, 8)),
        (Layout::Rgb888 | Layout::Rgba, _, &[.., height, width, 3 | 4]) => size(width, height),
        (Layout::Rgb888 | Layout::Rgba, ..) => None,
        (Layout::UnoR4, ..) => Some(UNO_R4),
        (_, 4, [3 | 4] | [_, 3 | 4]) if shape.bits > 255 && !shape.has_colors => Some(UNO_R4),
        (_, _, &[.., height, width]) if is_per_pixel => size(width, height),
        _ => None,
    }
}
