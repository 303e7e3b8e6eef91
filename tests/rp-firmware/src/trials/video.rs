//! A frame of RGB bytes through `fill_contiguous`, under a mark for each kind of panel.

use core::hint::black_box;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ledmux::hub75::{Panel, Wiring, scan};
use ledmux::{Canvas, Config, Rotation, SingleBuffer};
use ledmux_rp_tests::{CPU_HZ, Rgb, marked};

#[inline(never)]
fn draw<C: Rgb>(canvas: &mut Canvas<C, 1>, frame: &[u8]) {
    let colors = frame.chunks_exact(3).map(|rgb| Rgb888::new(rgb[0], rgb[1], rgb[2]));
    let Ok(()) = canvas.fill_contiguous(&black_box(canvas.bounding_box()), colors);
}

/// The picture is on the stack, since the RAM has no room for all of them.
#[inline(never)]
fn time<C: Rgb>(frame: &[u8]) {
    let picture = SingleBuffer::<C>::new();
    let mut canvas = picture.take().unwrap().0;
    marked(|| draw(black_box(&mut canvas), black_box(frame)));
}

macro_rules! time {
    ($frame:ident, $layout:ty { $($config:item)* }) => {{
        struct Setup;

        impl Config for Setup {
            type Layout = $layout;
            const CPU_HZ: u32 = CPU_HZ;
            $($config)*
        }

        time::<Setup>(&$frame);
    }};
}

macro_rules! outdoor {
    ($frame:ident, $layout:ty) => {
        time!($frame, $layout { const GAMMA: bool = true; const WIRING: Wiring = WALL; })
    };
}

const WALL: Wiring = Wiring::new().tiles(2, 2).serpentine(true);

/// In the order of the rig's table.
pub fn draw_frames() -> ! {
    let frame: [u8; 3 * 128 * 64] = core::array::from_fn(|index| (index * 37) as u8);
    type Plain = Panel<128, 64, 8>;
    time!(frame, Plain {});
    time!(frame, Plain { const GAMMA: bool = true; });
    time!(
        frame,
        Panel < 128,
        64,
        11 > {
            const CIE_CURVE: bool = true;
            const WHITE_BALANCE: [u8; 3] = [255, 220, 190];
        }
    );
    time!(frame, Plain { const GAMMA: bool = true; const WIRING: Wiring = WALL; });
    time!(frame, Plain { const GAMMA: bool = true; const ROTATION: Rotation = Rotation::Deg90; });
    outdoor!(frame, Panel<128, 64, 8, scan::ZStripe>);
    outdoor!(frame, Panel<128, 64, 8, scan::Stripe>);
    outdoor!(frame, Panel<128, 64, 8, scan::Checkered>);
    outdoor!(frame, Panel<128, 64, 8, scan::Spiral>);
    outdoor!(frame, Panel<128, 64, 8, scan::MirroredZStripe>);
    outdoor!(frame, Panel<128, 64, 8, scan::Stacked<scan::Zigzag<8, 4, true, 0b01>>>);
    outdoor!(frame, Panel<80, 40, 8, scan::Turned<scan::Zigzag<8, 5, true, 0b01>>>);
    outdoor!(frame, Panel<80, 40, 8, scan::Zigzag<4, 5, false>>);
    crate::network::receive_frames();
    time!(
        frame,
        Panel < 128,
        64,
        4 > {
            const GAMMA: bool = true;
        }
    );
    time!(
        frame,
        Panel < 128,
        64,
        4 > {
            const GAMMA: bool = true;
            const DITHER: bool = true;
        }
    );
    time!(frame, Plain { const GAMMA: bool = true; const DITHER: bool = true; });
    crate::fades::fade_frames(&frame);
    loop {
        cortex_m::asm::wfi();
    }
}
