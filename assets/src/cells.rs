//! Finds the LEDs in a picture of a display: square cells with lines between them, as on sites that share icons.

use crate::read::{Sampled, Size};

/// Fewer cells a side could be any picture with a cross in it.
const FEWEST: u32 = 5;

/// Where the cells lie along one axis.
#[derive(Clone, Copy)]
struct Axis {
    first: u32,
    pitch: u32,
    /// A cell's length, without the line after it.
    length: u32,
    count: u32,
}

impl Axis {
    /// From the lines of pixels that hold more than the background.
    fn of(is_drawn: &[bool], board: u32) -> Option<Self> {
        let (mut runs, mut start): (Vec<(u32, u32)>, u32) = (Vec::new(), 0);
        for run in is_drawn.chunk_by(|a, b| a == b) {
            runs.extend(run[0].then_some((start, run.len() as u32)));
            start += run.len() as u32;
        }
        let ((first, length), size) = (*runs.first()?, is_drawn.len() as u32);
        let pitch = runs.windows(2).map(|pair| pair[1].0 - pair[0].0).min()?;
        let is_regular =
            runs.iter().all(|run| run.1 == length && (run.0 - first).is_multiple_of(pitch));
        let first = first % pitch;
        let count = (size - first + pitch - length) / pitch;
        // A line is narrower than a cell.
        (is_regular && 2 * length > pitch && (FEWEST..=board).contains(&count)).then_some(Self {
            first,
            pitch,
            length,
            count,
        })
    }

    fn middle(self, cell: u32) -> u32 {
        self.first + cell * self.pitch + self.length / 2
    }
}

#[derive(Clone, Copy)]
pub struct Cells([Axis; 2]);

impl Cells {
    /// None unless the picture is larger than the board, and is a grid of no more cells than that has LEDs.
    pub fn find(picture: &Sampled, board: Size) -> Option<Self> {
        let (width, height) =
            Some(picture.size).filter(|size| size.0 > board.0 || size.1 > board.1)?;
        let with_background = |background: [u8; 4]| {
            let is_drawn = |x: u32, y: u32| (picture.color)(x, y) != background;
            let columns: Vec<bool> =
                (0..width).map(|x| (0..height).any(|y| is_drawn(x, y))).collect();
            let across = Axis::of(&columns, board.0)?;
            let rows: Vec<bool> = (0..height).map(|y| (0..width).any(|x| is_drawn(x, y))).collect();
            let down = Axis::of(&rows, board.1)?;
            (across.pitch == down.pitch).then_some(Self([across, down]))
        };
        // With no border, the lines' colour is the next one along the diagonal.
        let mut diagonal = (0..width.min(height)).map(|at| (picture.color)(at, at));
        let corner = diagonal.next()?;
        with_background(corner)
            .or_else(|| with_background(diagonal.find(|&color| color != corner)?))
    }

    pub fn size(self) -> Size {
        (self.0[0].count, self.0[1].count)
    }

    /// The picture with one pixel for each cell.
    pub fn sampled(self, picture: Sampled) -> Sampled {
        let [across, down] = self.0;
        Sampled {
            size: self.size(),
            color: Box::new(move |x, y| (picture.color)(across.middle(x), down.middle(y))),
        }
    }
}
