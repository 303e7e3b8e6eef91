//! Turns the picture on the panel.

/// How far the picture is turned on the panel, clockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    Deg0,
    /// The picture's top lies along the panel's right edge. Width and height swap.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top lies along the panel's left edge. Width and height swap.
    Deg270,
}

impl Rotation {
    /// The size of the picture on a panel of this size.
    pub(crate) const fn size(self, width: usize, height: usize) -> (usize, usize) {
        match self {
            Self::Deg0 | Self::Deg180 => (width, height),
            Self::Deg90 | Self::Deg270 => (height, width),
        }
    }

    /// The rotation that turns this one back.
    #[inline(always)]
    pub(crate) const fn undone(self) -> Self {
        match self {
            Self::Deg90 => Self::Deg270,
            Self::Deg270 => Self::Deg90,
            own_inverse => own_inverse,
        }
    }

    /// Where a pixel of the picture lies on a panel of this size.
    #[inline(always)]
    pub(crate) const fn apply(
        self,
        x: usize,
        y: usize,
        width: usize,
        height: usize,
    ) -> (usize, usize) {
        match self {
            Self::Deg0 => (x, y),
            Self::Deg90 => (width - 1 - y, x),
            Self::Deg180 => (width - 1 - x, height - 1 - y),
            Self::Deg270 => (y, height - 1 - x),
        }
    }
}
