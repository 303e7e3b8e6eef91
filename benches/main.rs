//! Drawing and refreshing on the host, beside `hub75` and `hub75-framebuffer`: `cargo bench`.

mod ratios;
mod subjects;

use std::hint::black_box;
use std::path::Path;
use std::time::Duration;

use criterion::Criterion;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use old_graphics::Drawing;

use subjects::{Dma, NoDelay, Picture, old, refresher};

const SCREEN: Rectangle = Rectangle::new(Point::zero(), Size::new(64, 32));
const BOX: Rectangle = Rectangle::new(Point::new(5, 3), Size::new(40, 20));
const ORANGE: Rgb888 = Rgb888::new(255, 140, 30);

type OldPixel = old_graphics::drawable::Pixel<old_graphics::pixelcolor::Rgb565>;

fn picture(area: Rectangle) -> Vec<Pixel<Rgb888>> {
    let channel = |at: Point, index: i32| {
        ((37 * at.x + 101 * at.y + 59 * index + 11 * at.x * at.y) % 251) as u8
    };
    area.points()
        .map(|at| Pixel(at, Rgb888::new(channel(at, 0), channel(at, 1), channel(at, 2))))
        .collect()
}

fn for_old(&Pixel(at, color): &Pixel<Rgb888>) -> OldPixel {
    let at = old_graphics::unsignedcoord::UnsignedCoord::new(at.x as u32, at.y as u32);
    old_graphics::drawable::Pixel(at, (color.r(), color.g(), color.b()).into())
}

enum Work {
    Pixels,
    Image,
    Solid(Rectangle),
}

impl Work {
    fn on(&self, target: &mut impl DrawTarget<Color = Rgb888>, pixels: &[Pixel<Rgb888>]) {
        let _ = match black_box(self) {
            Self::Pixels => target.draw_iter(pixels.iter().copied()),
            Self::Image => target.fill_contiguous(&SCREEN, pixels.iter().map(|pixel| pixel.1)),
            Self::Solid(area) => target.fill_solid(area, black_box(ORANGE)),
        };
    }

    /// That crate can only be given pixels.
    fn as_pixels(&self, pixels: &[Pixel<Rgb888>]) -> Vec<OldPixel> {
        match self {
            Self::Solid(area) => area.points().map(|at| for_old(&Pixel(at, ORANGE))).collect(),
            _ => pixels.iter().map(for_old).collect(),
        }
    }
}

/// Returns the names of the groups.
fn compare<const BITS: usize>(criterion: &mut Criterion) -> Vec<String> {
    let (mut ours, mut dma, mut old) = (Picture::<64, BITS>::new(), Dma::<BITS>::new(), old(BITS));
    let pixels = picture(SCREEN);
    let works = [
        ("fill", Work::Solid(SCREEN)),
        ("rectangle", Work::Solid(BOX)),
        ("image", Work::Image),
        ("pixels", Work::Pixels),
    ];
    let mut names: Vec<String> =
        works.iter().map(|(name, _)| format!("{name}, {BITS}-bit")).collect();
    for ((_, work), name) in works.iter().zip(&names) {
        let (mut group, old_pixels) = (criterion.benchmark_group(name), work.as_pixels(&pixels));
        group.bench_function("ledmux", |bench| {
            bench.iter(|| work.on(black_box(&mut ours), &pixels))
        });
        group.bench_function("hub75-framebuffer", |bench| {
            bench.iter(|| work.on(black_box(&mut dma), &pixels))
        });
        group.bench_function("hub75", |bench| {
            bench.iter(|| black_box(&mut old).draw(old_pixels.iter().copied()))
        });
    }

    names.push(format!("refresh, {BITS}-bit"));
    let (mut group, mut refresh) =
        (criterion.benchmark_group(&names[works.len()]), refresher(ours));
    group.bench_function("ledmux", |bench| bench.iter(&mut refresh));
    group.bench_function("hub75", |bench| bench.iter(|| black_box(&mut old).output(&mut NoDelay)));
    names
}

/// Returns the chain's panels and bytes.
fn chain<const WIDTH: usize>(criterion: &mut Criterion) -> (usize, usize) {
    let (panels, mut ours) = (WIDTH / 64, Picture::<WIDTH, 4>::new());
    let pixels = picture(ours.bounding_box());
    criterion.benchmark_group("chain drawing").bench_function(panels.to_string(), |bench| {
        bench.iter(|| Work::Pixels.on(black_box(&mut ours), &pixels));
    });
    let mut refresh = refresher(ours);
    criterion
        .benchmark_group("chain refresh")
        .bench_function(panels.to_string(), |bench| bench.iter(&mut refresh));
    (panels, size_of::<Picture<WIDTH, 4>>())
}

fn main() {
    // Ratios must come from one run, so earlier results go.
    let results = Path::new(env!("CARGO_TARGET_TMPDIR")).join("criterion");
    let _ = std::fs::remove_dir_all(&results);
    let criterion = &mut Criterion::default()
        .output_directory(&results)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();

    let groups = [compare::<1>(criterion), compare::<4>(criterion)].concat();
    let chains =
        [chain::<64>, chain::<128>, chain::<320>, chain::<640>].map(|chain| chain(criterion));
    ratios::against_others(&results, &groups);
    ratios::by_chain_length(&results, &chains);
}
