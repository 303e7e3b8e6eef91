//! Finds the grid on which a pixel font was drawn.
//!
//! Such a font is made of dots, whose middles lie on the grid, or of squares, whose edges do. Each of those
//! *marks* is an angle within its pixel. At the right pitch the angles agree, and at any other they cancel.

use std::f32::consts::TAU;

use super::outline::{Outline, Point};

/// The ems that are tried, in pixels, and the step between two. A larger em is no use on an LED matrix.
const SMALLEST: f32 = 3.9;
const LARGEST: f32 = 64.0;
const STEP: f32 = 0.02;
/// How well the angles must agree, from 0 to 1. That allows marks to stray by about a twelfth of a pixel.
const AGREEMENT: f32 = 0.85;
/// The share of an outline's length that must be upright or level. Fonts with curves have far less.
const STRAIGHT: f32 = 0.7;
/// No pixel font has more marks in a glyph, and the search would take long.
const MOST_MARKS: usize = 2_048;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Dots of several contours that overlap, such as rings or four quarters.
    JoinedDots,
    Dots,
    Squares,
}

/// A place on one axis, and how much it counts.
type Mark = (f32, f32);

impl Kind {
    fn marks(self, outline: &Outline, axis: usize) -> Vec<Mark> {
        let across = |&[from, to]: &[Point; 2]| {
            let length = (to[1 - axis] - from[1 - axis]).abs();
            (10.0 * (to[axis] - from[axis]).abs() < length)
                .then_some((from[axis].midpoint(to[axis]), length))
        };
        match self {
            Self::Squares => outline.edges().iter().filter_map(across).collect(),
            _ => self
                .dots(outline)
                .iter()
                .map(|dot| (dot[axis].0.midpoint(dot[axis].1), 1.0))
                .collect(),
        }
    }

    /// The box around each dot.
    fn dots(self, outline: &Outline) -> Vec<[(f32, f32); 2]> {
        let mut dots: Vec<[(f32, f32); 2]> = Vec::new();
        for contour in outline.contours().take(MOST_MARKS + 1) {
            // Dots that only touch stay apart.
            let overlap =
                |a: (f32, f32), b: (f32, f32)| a.1.min(b.1) - a.0.max(b.0) > (b.1 - b.0) / 50.0;
            let joins = |dot: &&mut [(f32, f32); 2]| {
                overlap(dot[0], contour[0]) && overlap(dot[1], contour[1])
            };
            match dots.iter_mut().filter(|_| self == Self::JoinedDots).find(joins) {
                Some(dot) => {
                    *dot = [0, 1].map(|axis| {
                        (dot[axis].0.min(contour[axis].0), dot[axis].1.max(contour[axis].1))
                    })
                }
                None => dots.push(contour),
            }
        }
        dots
    }

    /// Where in its pixel a mark belongs.
    fn home(self) -> f32 {
        if self == Self::Squares { 0.0 } else { 0.5 }
    }
}

/// The sum of the marks as arrows, if a unit of theirs has `scale` pixels.
fn arrow(marks: &[Mark], scale: f32) -> Point {
    marks.iter().fold([0.0; 2], |[x, y], (place, weight)| {
        let (sine, cosine) = (TAU * place * scale).sin_cos();
        [x + weight * cosine, y + weight * sine]
    })
}

/// From -0.5 to 0.5 of a pixel. Half a pixel counts as lying to the right or above.
fn wrapped(pixels: f32) -> f32 {
    pixels - (pixels - 0.51).ceil()
}

#[derive(Clone, Copy)]
pub struct Grid {
    /// The em in the font's own pixels. It need not be a whole number.
    pub em: f32,
    kind: Kind,
    /// How far the font's pixels lie from whole coordinates.
    offset: Point,
}

impl Grid {
    /// `draw` gives some of the font's glyphs at an em of that many pixels.
    pub fn find(draw: impl Fn(f32) -> Vec<Outline>) -> Option<Self> {
        let sample = draw(LARGEST);
        [Kind::JoinedDots, Kind::Dots, Kind::Squares]
            .into_iter()
            .filter(|&kind| is_made_of(kind, &sample))
            .find_map(|kind| {
                let marks = [0, 1].map(|axis| {
                    sample
                        .iter()
                        .map(|outline| kind.marks(outline, axis))
                        .collect::<Vec<Vec<Mark>>>()
                });
                marks.iter().flatten().all(|marks| marks.len() <= MOST_MARKS).then_some(())?;
                let marks = [marks[0].clone(), vec![marks[1].concat()]];
                let ems = (0..)
                    .map(|step: u16| SMALLEST + f32::from(step) * STEP)
                    .take_while(|&em| em <= LARGEST + STEP);
                let scores: Vec<(f32, f32)> =
                    ems.map(|em| (em, agreement(&marks, em / LARGEST))).collect();
                let peaks =
                    scores.windows(3).filter(|it| it[1].1 >= AGREEMENT.max(it[0].1).max(it[2].1));
                let mut grids = peaks.map(|peak| Self::at(peak[1].0, kind, &marks));
                grids.find(|grid| grid.suits(draw(grid.em)))
            })
    }

    fn at(em: f32, kind: Kind, marks: &[Vec<Vec<Mark>>; 2]) -> Self {
        let em = if (em - em.round()).abs() < em / 200.0 { em.round() } else { em };
        let offset = marks.each_ref().map(|marks| {
            let [x, y] = arrow(&marks.concat(), em / LARGEST);
            wrapped(y.atan2(x) / TAU - kind.home())
        });
        Self { em, kind, offset }
    }

    /// Whether a dot is about a pixel large, or squares fill their pixels. Thin strokes can agree by chance.
    fn suits(self, sample: Vec<Outline>) -> bool {
        let fits: Vec<bool> = match self.kind {
            Kind::JoinedDots | Kind::Dots => {
                let dots = sample.iter().flat_map(|outline| self.kind.dots(outline));
                dots.map(|[(left, right), (low, high)]| {
                    (0.2..1.6).contains(&(right - left).max(high - low))
                })
                .collect()
            }
            Kind::Squares => {
                let covers = sample
                    .into_iter()
                    .flat_map(|outline| self.placed(outline, 1.0).cover().into_values());
                covers.filter(|&cover| cover > 0.25).map(|cover| cover > 0.7).collect()
            }
        };
        20 * fits.iter().filter(|&&fits| !fits).count() < fits.len()
    }

    /// Moves a glyph that is drawn at `times` the font's own size onto the pixels. Each may have its own bearing.
    pub fn placed(self, outline: Outline, times: f32) -> Outline {
        let [x, y] = arrow(&self.kind.marks(&outline, 0), 1.0 / times);
        let own =
            if x == 0.0 && y == 0.0 { self.offset[0] } else { y.atan2(x) / TAU - self.kind.home() };
        let across = self.offset[0] + wrapped(own - self.offset[0]);
        outline.moved([-across * times, -self.offset[1] * times])
    }
}

fn is_made_of(kind: Kind, sample: &[Outline]) -> bool {
    let edges = sample.iter().flat_map(Outline::edges);
    let length: f32 = edges.map(|[from, to]| (to[0] - from[0]).hypot(to[1] - from[1])).sum();
    let marks =
        sample.iter().flat_map(|outline| [0, 1].map(|axis| kind.marks(outline, axis))).flatten();
    let weight: f32 = marks.map(|(_, weight)| weight).sum();
    match kind {
        // Each dot is a mark on both axes, and a letter has four dots at least.
        Kind::JoinedDots | Kind::Dots => !sample.is_empty() && weight >= 8.0 * sample.len() as f32,
        Kind::Squares => weight > STRAIGHT * length,
    }
}

/// That of the worse axis. Each group of marks has an angle of its own: across, that is each glyph.
fn agreement(marks: &[Vec<Vec<Mark>>; 2], scale: f32) -> f32 {
    let of_axis = |groups: &Vec<Vec<Mark>>| {
        let agreed: f32 =
            groups.iter().map(|marks| arrow(marks, scale)).map(|[x, y]| x.hypot(y)).sum();
        agreed
            / groups.iter().flatten().map(|(_, weight)| weight).sum::<f32>().max(f32::MIN_POSITIVE)
    };
    match of_axis(&marks[1]) {
        poor if poor < AGREEMENT => poor,
        down => down.min(of_axis(&marks[0])),
    }
}
