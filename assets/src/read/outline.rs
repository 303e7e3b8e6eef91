//! Turns a glyph's outline into pixels that are either on or off.
//!
//! A pixel is on if its centre lies within the outline. A stroke that passes between two centres would
//! vanish, so it gets the nearer pixel. TrueType calls that the control of drop-outs.

use std::collections::{BTreeMap, BTreeSet};

use skrifa::outline::OutlinePen;

/// In pixels, with y upwards.
pub type Point = [f32; 2];
type Pixel = [i64; 2];

/// The straight pieces that a curve becomes.
const PIECES: u8 = 12;
/// The lines in each pixel along which its cover is measured.
const SAMPLES: u8 = 8;
/// A narrower drop-out is only the tip of a curve, unless it holds a stroke together.
const NARROWEST: f32 = 0.3;

#[derive(Default)]
pub struct Outline {
    edges: Vec<[Point; 2]>,
    /// The first edge of each contour.
    starts: Vec<usize>,
    /// The lines and curves that it was drawn with.
    pub strokes: usize,
    first: Point,
    pen: Point,
}

impl Outline {
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    pub fn edges(&self) -> &[[Point; 2]] {
        &self.edges
    }

    /// The box around each contour, as the least and the most of x and of y.
    pub fn contours(&self) -> impl Iterator<Item = [(f32, f32); 2]> {
        let ends = self.starts.iter().copied().skip(1).chain([self.edges.len()]);
        let contours = self.starts.iter().zip(ends).map(|(&start, end)| &self.edges[start..end]);
        contours
            .filter(|edges| edges.len() > 2)
            .map(|edges| [0, 1].map(|axis| span_of(edges, axis)))
    }

    pub fn moved(mut self, [dx, dy]: Point) -> Self {
        self.edges.as_flattened_mut().iter_mut().for_each(|[x, y]| (*x, *y) = (*x + dx, *y + dy));
        self
    }

    /// The least and the most of x or of y.
    pub fn span(&self, axis: usize) -> (f32, f32) {
        span_of(&self.edges, axis)
    }

    fn pixels_along(&self, axis: usize) -> std::ops::Range<i64> {
        self.span(axis).0.floor() as i64..self.span(axis).1.ceil() as i64
    }

    /// The stretches that lie within the outline, of a line along `axis` whose other coordinate is `at`.
    fn stretches(&self, axis: usize, at: f32) -> Vec<(f32, f32)> {
        let crossing = |&[from, to]: &[Point; 2]| {
            let (a, b) = (from[1 - axis], to[1 - axis]);
            let place = from[axis] + (to[axis] - from[axis]) * (at - a) / (b - a);
            ((a <= at) != (b <= at)).then_some((place, if a < b { 1 } else { -1 }))
        };
        let mut crossings: Vec<(f32, i32)> = self.edges.iter().filter_map(crossing).collect();
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut stretches, mut winding, mut begin) = (Vec::new(), 0, 0.0);
        for (place, turn) in crossings {
            if winding == 0 {
                begin = place;
            }
            winding += turn;
            stretches.extend((winding == 0 && place > begin).then_some((begin, place)));
        }
        stretches
    }

    /// How much of each pixel lies within the outline.
    pub fn cover(&self) -> BTreeMap<Pixel, f32> {
        let mut cover: BTreeMap<Pixel, f32> = BTreeMap::new();
        for (y, sample) in self.pixels_along(1).flat_map(|y| (0..SAMPLES).map(move |it| (y, it))) {
            let at = y as f32 + (f32::from(sample) + 0.5) / f32::from(SAMPLES);
            for (begin, end) in self.stretches(0, at) {
                for x in begin.floor() as i64..end.ceil() as i64 {
                    let inside = end.min(x as f32 + 1.0) - begin.max(x as f32);
                    *cover.entry([x, y]).or_default() += inside / f32::from(SAMPLES);
                }
            }
        }
        cover
    }

    /// The pixels that are on. An outline with any area has one at least.
    pub fn ink(&self) -> BTreeSet<Pixel> {
        let (mut ink, mut drop_outs) = (BTreeSet::new(), Vec::new());
        for axis in [0, 1] {
            for line in self.pixels_along(1 - axis) {
                let pixel = |along: i64| if axis == 0 { [along, line] } else { [line, along] };
                for (begin, end) in self.stretches(axis, line as f32 + 0.5) {
                    let (first, last) = ((begin - 0.5).ceil() as i64, (end - 0.5).floor() as i64);
                    ink.extend((first..=last).filter(|_| axis == 0).map(pixel));
                    let nearest = ((begin + end) / 2.0).floor() as i64;
                    // Along a column, a stretch may also just touch a centre that its row has missed.
                    if first > last || axis == 1 && first == last {
                        drop_outs.push((end - begin, pixel(nearest), [first, last].map(pixel)));
                    }
                }
            }
        }
        drop_outs.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (width, pixel, sides) in drop_outs {
            let is_needed = width >= NARROWEST || groups_around(&ink, pixel) != 1;
            if is_needed && !sides.iter().any(|side| ink.contains(side)) {
                ink.insert(pixel);
            }
        }
        if ink.is_empty() {
            ink.extend(self.cover().into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0));
        }
        ink
    }

    fn curve(&mut self, controls: &[Point]) {
        let from = self.pen;
        for piece in 1..=PIECES {
            let (mut points, share) =
                ([&[from], controls].concat(), f32::from(piece) / f32::from(PIECES));
            let between = |pair: &[Point]| {
                [0, 1].map(|axis| pair[0][axis] * (1.0 - share) + pair[1][axis] * share)
            };
            while points.len() > 1 {
                points = points.windows(2).map(between).collect();
            }
            self.line_to(points[0][0], points[0][1]);
        }
        self.strokes -= usize::from(PIECES) - 1;
    }
}

fn span_of(edges: &[[Point; 2]], axis: usize) -> (f32, f32) {
    let all = edges.as_flattened().iter().map(|point| (point[axis], point[axis]));
    all.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}

/// How many groups of lit pixels touch this one, and not each other.
fn groups_around(ink: &BTreeSet<Pixel>, [x, y]: Pixel) -> usize {
    let ring = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
    let is_lit = |at: usize| ink.contains(&[x + ring[at % 8][0], y + ring[at % 8][1]]);
    (0..8).step_by(2).filter(|&at| !is_lit(at) && (is_lit(at + 1) || is_lit(at + 2))).count()
}

impl OutlinePen for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        (self.first, self.pen) = ([x, y], [x, y]);
        self.starts.push(self.edges.len());
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edges.push([std::mem::replace(&mut self.pen, [x, y]), [x, y]]);
        self.strokes += 1;
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.curve(&[[cx, cy], [x, y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve(&[[cx0, cy0], [cx1, cy1], [x, y]]);
    }

    fn close(&mut self) {
        self.line_to(self.first[0], self.first[1]);
    }
}
