//! Walls of panels, however their cable runs. Each virtual wall is a list of panels along the cable.

mod common;

use common::wired::{hub75_pins_with, mono_pins, p10_pins, paced};
use common::*;
use embedded_graphics::pixelcolor::{Gray8, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::hub75::{Panel, Wiring};
use ledmux::wire::{Binary, Direct, NoPin};
use ledmux::{ColorOrder, Config, Corner, Hub75, Layout, Mono, Rotation, mono};
use ledmux_sim::{Board, MonoRows};

/// Draws by pixels, by a rectangle and by rows, which each take their own path.
#[track_caller]
fn check<C: Config<Layout: Layout<Color: From<Rgb888> + Into<Rgb888>>>>(mut rig: Rig<C>) {
    let mut wanted = rig.paint(speckles);
    rig.assert_shows(&wanted);
    let all = rig.canvas.bounding_box();
    let (inner, orange) = (all.offset(-3), Rgb888::new(255, 170, 0).into());
    let turned = |at: Point| speckles(at.y as u32, at.x as u32).into();
    let strip = Rectangle::new(Point::new(1, 2), Size::new(all.size.width - 2, 3));
    rig.canvas.fill_solid(&inner, orange).unwrap();
    rig.canvas.fill_contiguous(&strip, strip.points().map(turned)).unwrap();
    for (at, color) in
        inner.points().map(|at| (at, orange)).chain(strip.points().map(|at| (at, turned(at))))
    {
        wanted[at.y as usize][at.x as usize] = levels_of::<C::Layout>(color);
    }
    rig.assert_shows(&wanted);
}

fn on<C: Config<Layout = Panel<32, 16, 2>>>(board: Board) -> Rig<C> {
    Rig::with(paced(board), |board, frames| {
        let rows = Binary((board.pin("A"), board.pin("B")));
        Hub75::new(hub75_pins_with(board, rows), frames, board.delay())
    })
}

const TWO_BY_TWO: Wiring = Wiring::new().tiles(2, 2);
const UP: bool = false;
const DOWN: bool = true;

macro_rules! wall {
    ($wiring:expr, $cable:expr) => {{
        setup!(Wall: Panel<32, 16, 2>, WIRING: Wiring = $wiring);
        check(on::<Wall>(Board::hub75_of(ledmux_sim::Hub75::new(16, 8).cable(&$cable))));
    }};
}

#[test]
fn the_cable_enters_at_any_corner_and_snakes_or_not() {
    const SNAKE: Wiring = TWO_BY_TWO.serpentine(true);
    use Corner::*;
    wall!(TWO_BY_TWO, [(1, 1, UP), (0, 1, UP), (1, 0, UP), (0, 0, UP)]);
    wall!(TWO_BY_TWO.entry(TopRight), [(1, 0, UP), (0, 0, UP), (1, 1, UP), (0, 1, UP)]);
    wall!(TWO_BY_TWO.entry(TopLeft), [(0, 0, DOWN), (1, 0, DOWN), (0, 1, DOWN), (1, 1, DOWN)]);
    wall!(TWO_BY_TWO.entry(BottomLeft), [(0, 1, DOWN), (1, 1, DOWN), (0, 0, DOWN), (1, 0, DOWN)]);
    wall!(SNAKE, [(0, 1, DOWN), (1, 1, DOWN), (1, 0, UP), (0, 0, UP)]);
    wall!(SNAKE.entry(BottomRight), [(1, 1, UP), (0, 1, UP), (0, 0, DOWN), (1, 0, DOWN)]);
    wall!(SNAKE.entry(TopRight), [(1, 0, UP), (0, 0, UP), (0, 1, DOWN), (1, 1, DOWN)]);
    wall!(SNAKE.entry(TopLeft), [(0, 0, DOWN), (1, 0, DOWN), (1, 1, UP), (0, 1, UP)]);
    wall!(
        SNAKE.entry(TopRight).upside_down(true, false),
        [(1, 0, DOWN), (0, 0, DOWN), (0, 1, UP), (1, 1, UP)]
    );
}

macro_rules! listed {
    ($width:literal, $height:literal, [$(($x:literal, $y:literal, $turn:ident)),+]) => {{
        setup!(Wall: Panel<$width, $height, 2>,
            WIRING: Wiring = Wiring::new().cable((16, 8), &[$(($x, $y, Rotation::$turn)),+]));
        let panels = ledmux_sim::Hub75::new(16, 8).placed(&[$(($x, $y, Rotation::$turn as u8)),+]);
        check(Rig::<Wall>::with(paced(Board::hub75_of(panels)), |board, frames| {
            let rows = Binary((board.pin("A"), board.pin("B")));
            Hub75::new(hub75_pins_with(board, rows), frames, board.delay())
        }));
    }};
}

#[test]
fn a_wall_may_be_listed_panel_by_panel() {
    // Down one column and up the next; with one upright; and all on their sides.
    listed!(32, 16, [(0, 0, Deg0), (0, 8, Deg180), (16, 8, Deg0), (16, 0, Deg180)]);
    listed!(24, 16, [(16, 0, Deg90), (0, 8, Deg0), (0, 0, Deg180)]);
    listed!(16, 16, [(0, 0, Deg270), (8, 0, Deg90)]);
}

#[test]
fn one_panel_may_have_other_colours() {
    const ORDERS: &[ColorOrder] = &[ColorOrder::Rgb, ColorOrder::Rbg];
    setup!(Mixed: Panel<32, 16, 2>, WIRING: Wiring = TWO_BY_TWO.panel_color_orders(ORDERS));
    // The cable's second panel is the bottom left one.
    let odd = |x, y, line: usize| (x, y, if x < 16 && y >= 8 { [0, 2, 1][line] } else { line });
    let mut rig =
        on::<Mixed>(Board::hub75_of(ledmux_sim::Hub75::new(16, 8).tiles(2, 2)).rewired(odd));
    rig.canvas.clear(Rgb888::GREEN).unwrap();
    rig.assert_shows(&vec![vec![[0, 3, 0]; 32]; 16]);
    check(rig);
}

macro_rules! p10 {
    ($across:literal, $down:literal) => {{
        setup!(Sign: mono::Panel<{ 32 * $across }, { 16 * $down }, 1, mono::P10>,
            WIRING: mono::Wiring = mono::Wiring::P10.tiles($across, $down));
        assert_eq!(size_of::<ledmux::Framebuffer<Sign>>(), 64 * $across * $down);
        check(Rig::<Sign>::with(paced(Board::p10($across, $down)), |board, frames| {
            Mono::new(p10_pins(board), frames, board.delay())
        }));
    }};
}

#[test]
fn p10_modules_chain_and_stack_at_one_bit_a_led() {
    p10!(1, 1);
    p10!(3, 1);
    p10!(2, 3);
}

/// Every level of grey, on rows of any kind.
macro_rules! greys {
    ($bits:literal, $kind:expr, |$board:ident| $pins:expr) => {{
        setup!(Grey: mono::Panel<32, 8, $bits>, FRAME_HZ: u32 = 60);
        let board = paced(Board::mono(32, 8, $kind));
        let mut rig = Rig::<Grey>::with(board, |$board, frames| Mono::new($pins, frames, $board.delay()));
        let all = rig.canvas.bounding_box();
        rig.canvas.fill_contiguous(&all, (0..=255).map(Gray8::new)).unwrap();
        let light = rig.frame();
        let wanted = (0..8).map(|y| (0..32).map(|x| [(32 * y + x) >> (8 - $bits), 0, 0]).collect());
        assert_levels::<<Grey as Config>::Layout>(&light, &wanted.collect(), 0.3);
        assert_eq!((light.stray_ns(), rig.board.violations()), (0.0, vec![]));
    }};
}

#[test]
fn a_single_colour_board_has_greys_on_any_rows() {
    greys!(2, MonoRows::First, |board| {
        let board = &board.clone().grounded_enable();
        mono_pins(board, mono::RowsFirst, NoPin)
    });
    greys!(8, MonoRows::Last, |board| mono_pins(board, mono::RowsLast, board.pin("OE_N")));
    greys!(5, MonoRows::Binary, |board| {
        let [a, b, c] = board.pins(["A", "B", "C"]);
        mono_pins(board, Binary((a, b, c)), board.pin("OE_N"))
    });
    greys!(3, MonoRows::Direct, |board| {
        let rows: (_, _, _, _, _, _, _, _) =
            std::array::from_fn(|row| board.pin(&format!("ROW{row}"))).into();
        mono_pins(board, Direct(rows), board.pin("OE_N"))
    });
}
